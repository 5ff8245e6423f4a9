import {
  type Complex,
  complexAdd,
  complexDivide,
  complexMultiply,
  complexScale,
  complexSubtract,
  modulus,
} from "@polyeig/core";
import {
  addScaled,
  assign,
  Block,
  type BlockSolver,
  fill,
  frobeniusNorm,
  heap,
  multiply,
  product,
  scale,
} from "@polyeig/dense/workspace";
import { multiplySparse, SparseBlock } from "@polyeig/sparse/workspace";
import { addCombination } from "../basis/tall.js";
import type { CompanionOperator } from "../decompositions/decomposition.js";
import type { OperatorPolynomial } from "./operator-polynomial.js";

const ORIGIN: Complex = { re: 0, im: 0 };

/**
 * What the blocks of an eigenvector are. "pencil" linearizes first and shifts the pencil, which gives the blocks
 * φₖ(λ)x. "power" shifts the polynomial and then linearizes, which gives θᵏx and the operator [0 I; B A] that the
 * second-order methods need.
 */
export type Form = "pencil" | "power";

export interface Substitution {
  /** σ in θ = ρ/(λ − σ). Without a pole, θ = λ/ρ. */
  readonly pole?: Complex;
  /** ρ: about how far the wanted eigenvalues lie from the pole, or without one from 0. It also scales the blocks. */
  readonly radius: number;
}

/** The operator whose dominant eigenvalues θ belong to the wanted λ. Each product costs one solve of order n. */
export class Transformation implements CompanionOperator {
  readonly size: number;
  readonly blocks: number;
  readonly complex: boolean;
  readonly coupling: Block;
  /** The new direction is −F⁻¹ Σₖ Aₖ·v·(column k of this), where F is the factored matrix. */
  private readonly mixing: Block;
  /** What each block is divided by in the pencil form. */
  private readonly scales: readonly number[];

  /** @param solver For P at the pole, or without one for the leading coefficient. */
  constructor(
    readonly p: OperatorPolynomial,
    readonly solver: BlockSolver,
    readonly substitution: Substitution,
    readonly form: Form,
    complex = false,
  ) {
    const { pole } = substitution;
    this.size = p.size;
    this.blocks = p.degree;
    this.complex = complex || p.complex || solver.complex || (pole !== undefined && pole.im !== 0);
    this.coupling = Block.zeros(p.degree + 1, p.degree, this.complex);
    this.mixing = Block.zeros(p.degree, p.degree + 1, this.complex);
    this.scales = blockScales(p, substitution);
    if (form === "power") this.describePowers();
    else if (pole) this.describeInverse(pole);
    else this.describeProduct();
  }

  /** λ, which is (∞, 0) for θ = 0 under a pole. */
  toEigenvalue(theta: Complex): Complex {
    const { pole, radius } = this.substitution;
    if (!pole) return complexScale(theta, radius);
    const lambda = complexAdd(pole, complexDivide({ re: radius, im: 0 }, theta));
    return Number.isFinite(lambda.re) && Number.isFinite(lambda.im) ? lambda : { re: Infinity, im: 0 };
  }

  toTheta(lambda: Complex): Complex {
    const { pole, radius } = this.substitution;
    if (!pole) return complexScale(lambda, 1 / radius);
    return lambda.re === Infinity ? ORIGIN : complexDivide({ re: radius, im: 0 }, complexSubtract(lambda, pole));
  }

  /** The multiples of x that make up the eigenvector for a finite λ. */
  blockWeights(lambda: Complex): Complex[] {
    if (this.form === "pencil") {
      return this.p
        .weightsOf(lambda)
        .slice(0, -1)
        .map((value, k) => complexScale(value, 1 / this.scales[k]));
    }
    const powers = [{ re: 1, im: 0 }];
    for (let k = 1; k < this.blocks; k++) powers.push(complexMultiply(powers[k - 1], this.toTheta(lambda)));
    return powers;
  }

  /** The longest block of the eigenvector, in which rounding errors weigh least. */
  bestBlock(theta: Complex): number {
    if (this.form === "power") return modulus(theta) > 1 ? this.blocks - 1 : 0;
    const lambda = this.toEigenvalue(theta);
    const sizes = lambda.re === Infinity ? [] : this.blockWeights(lambda).map(modulus);
    const best = sizes.indexOf(Math.max(...sizes));
    return best < 0 ? this.blocks - 1 : best;
  }

  direction(t: Block, v: Block): void {
    fill(t, 0);
    for (const [k, a] of this.p.coefficients.entries()) {
      const weights = this.mixing.column(k);
      if (frobeniusNorm(weights) === 0) continue;
      heap.scoped(() => {
        const { x, factor } = mix(v, weights);
        if (a instanceof SparseBlock) multiplySparse(t, a, x, -factor, 1);
        else addScaled(t, a.multiply(x), -factor);
      });
    }
    this.solver.solve(t);
  }

  apply(target: Block, v: Block): void {
    heap.scoped(() => {
      const t = Block.allocate(this.size, 1, target.complex);
      this.direction(t, v);
      fill(target, 0);
      addCombination(target, v, this.coupling.part(0, 0, this.blocks));
      addCombination(target, t, this.coupling.row(this.blocks));
    });
  }

  /** target ← Sᴴu. */
  applyAdjoint(target: Block, u: Block): void {
    heap.scoped(() => {
      const y = this.leftVector(u);
      multiply(target, u, this.coupling.part(0, 0, this.blocks).adjoint());
      for (const [k, a] of this.p.coefficients.entries()) {
        const weights = this.mixing.column(k);
        if (frobeniusNorm(weights) > 0) multiply(target, a.multiplyAdjoint(y), weights.adjoint(), -1, 1);
      }
    });
  }

  /** The left eigenvector of P that belongs to the left eigenvector u of S, in a new block. */
  leftVector(u: Block): Block {
    const y = product(u, this.coupling.row(this.blocks).adjoint());
    this.solver.solveAdjoint(y);
    return y;
  }

  /** From (λ − σ)wₖ = vₖ and the recurrence, every wₖ is φₖ(σ)w₀ plus blocks of v. Then Σ Aₖwₖ = 0 gives w₀. */
  private describeInverse(pole: Complex): void {
    const { blocks: d, mixing, scales } = this;
    const { alpha, beta, gamma } = this.p.recurrence;
    for (let k = 0; k < d; k++) {
      const next = mixing.column(k + 1);
      next.set(k, 0, this.substitution.radius * scales[k]);
      addScaled(next, mixing.column(k), complexSubtract(pole, beta[k]));
      if (k > 0) addScaled(next, mixing.column(k - 1), complexScale(gamma[k], -1));
      scale(next, complexDivide({ re: 1, im: 0 }, alpha[k]));
    }
    const values = this.p.weightsOf(pole);
    for (let k = 0; k < d; k++) {
      assign(this.coupling.part(0, k, d, 1), mixing.column(k), 1 / scales[k]);
      put(this.coupling, d, k, values[k], 1 / scales[k]);
    }
  }

  /** The recurrence itself, with the block φ_d·x taken from P(λ)x = 0. */
  private describeProduct(): void {
    const { blocks: d, scales } = this;
    const { alpha, beta, gamma } = this.p.recurrence;
    const factor = 1 / this.substitution.radius;
    for (let k = 0; k < d; k++) {
      put(this.coupling, k + 1, k, alpha[k], (scales[k + 1] / scales[k]) * factor);
      put(this.coupling, k, k, beta[k], factor);
      if (k > 0) put(this.coupling, k - 1, k, gamma[k], (scales[k - 1] / scales[k]) * factor);
      this.mixing.set(k, k, scales[k] / scales[d]);
    }
  }

  /** The companion matrix of the Taylor expansion of P, reversed under a pole. */
  private describePowers(): void {
    const d = this.blocks;
    const { pole, radius } = this.substitution;
    const highest = this.p.taylor(ORIGIN, d)[d];
    for (let j = 0; j < d; j++) {
      this.coupling.set(j + 1, j, 1);
      for (const [k, term] of this.p.taylor(pole ?? ORIGIN, pole ? d - j : j).entries()) {
        if (pole) put(this.mixing, j, k, term, radius ** (d - j));
        else put(this.mixing, j, k, complexDivide(term, highest), radius ** (j - d));
      }
    }
  }
}

function put(a: Block, i: number, j: number, value: Complex, factor: number): void {
  a.set(i, j, value.re * factor, value.im * factor);
}

/** v·weights as a real multiple of one vector, which where possible is a block of v itself. */
function mix(v: Block, weights: Block): { x: Block; factor: number } {
  const used = [...Array(v.cols).keys()].filter((j) => weights.magnitude(j, 0) !== 0);
  if (used.length === 1 && weights.imaginary(used[0], 0) === 0)
    return { x: v.column(used[0]), factor: weights.real(used[0], 0) };
  const x = Block.zeros(v.rows, 1, v.complex || weights.complex);
  addCombination(x, v, weights);
  return { x, factor: 1 };
}

/** The size of each φₖ where the wanted eigenvalues lie. The neighbouring term keeps it from vanishing at a root. */
export function blockScales(p: OperatorPolynomial, { pole = ORIGIN, radius }: Substitution): number[] {
  const { alpha, gamma } = p.recurrence;
  const offsets = [ORIGIN, { re: radius, im: 0 }, { re: -radius, im: 0 }, { re: 0, im: radius }];
  const samples = offsets.map((offset) => p.weightsOf(complexAdd(pole, offset)).map(modulus));
  return samples[0].map((_, k) => {
    const neighbour = k > 0 && k < p.degree ? Math.sqrt(modulus(gamma[k]) / modulus(alpha[k])) * samples[0][k - 1] : 0;
    return Math.max(neighbour, ...samples.map((sizes) => sizes[k])) || 1;
  });
}
