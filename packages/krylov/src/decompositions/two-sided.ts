import {
  type Complex,
  complexDivide,
  complexScale,
  complexSqrt,
  complexSubtract,
  conjugate,
  createRandom,
  modulus,
  UNIT_ROUNDOFF,
} from "@polyeig/core";
import {
  addScaled,
  assign,
  Block,
  clone,
  dot,
  fill,
  findEigenpairs,
  frobeniusNorm,
  heap,
  scale,
} from "@polyeig/dense/workspace";
import { randomBlock } from "../basis/gram-schmidt.js";
import { addCombination, addProjection, leading } from "../basis/tall.js";
import type { KrylovOperator } from "./decomposition.js";

export const TWO_SIDED_SCALINGS = ["balanced", "unit-subdiagonal", "symmetric", "unit-vectors"] as const;

/** How the product βγ of T's off-diagonal entries is split: |β| = |γ|; β = 1; β = γ; or so that every qⱼ has length 1. */
export type TwoSidedScaling = (typeof TWO_SIDED_SCALINGS)[number];

/** "benign": a new vector vanished, so a subspace is invariant. "serious": the two new vectors are orthogonal. */
export type Breakdown = "benign" | "serious";

export interface TwoSidedSettings {
  readonly scaling?: TwoSidedScaling;
  /** Whether each new pair is made biorthogonal to all the earlier ones. True by default. */
  readonly rebiorthogonalize?: boolean;
  /** Whether a benign breakdown is passed with a random vector and a zero coupling. True by default. */
  readonly continueAfterBreakdown?: boolean;
}

export interface TwoSidedOperator extends KrylovOperator {
  /** target ← Sᴴu. */
  applyAdjoint(target: Block, u: Block): void;
}

export interface TwoSidedRitzPair {
  readonly theta: Complex;
  readonly paired: boolean;
  /** The eigenvectors of T. */
  readonly right: Block;
  readonly left: Block;
}

const ONE: Complex = { re: 1, im: 0 };
/** Ritz values this close, beside ‖T‖, are copies of each other. */
const COPY_DISTANCE = 1e-9;

/** The two-sided Lanczos process: SQ = QT + reₖᵀ and SᴴP = PTᴴ + seₖᵀ, with PᴴQ = I and T tridiagonal. */
export class TwoSidedLanczos {
  order = 0;
  /** What stopped the process, if anything has. */
  breakdown: Breakdown | undefined;
  /** Σ 1/cos∠(pⱼ, qⱼ), an estimate of the condition number of Q with unit columns. It is no strict bound. */
  conditionEstimate = 0;
  /** Column `order` of each holds the residual, r or s. */
  readonly q: Block;
  readonly p: Block;
  private readonly storage: Block;

  /** Allocates in the current scope. */
  constructor(
    private readonly operator: TwoSidedOperator,
    capacity: number,
    right: Block,
    left: Block,
    private readonly settings: TwoSidedSettings = {},
  ) {
    const complex = operator.complex || right.complex || left.complex || settings.scaling === "symmetric";
    this.q = Block.allocate(operator.size, capacity + 1, complex);
    this.p = Block.allocate(operator.size, capacity + 1, complex);
    this.storage = Block.zeros(capacity, capacity, complex);
    assign(this.q.column(0), right);
    assign(this.p.column(0), left);
    this.inspect(0);
  }

  get t(): Block {
    return this.storage.part(0, 0, this.order, this.order);
  }

  /** One step. False if there has been a breakdown, in it or before it. */
  step(): boolean {
    if (this.breakdown) return false;
    const { order: k, q, p, storage } = this;
    this.normalize();
    const [r, s] = [q.column(k + 1), p.column(k + 1)];
    this.operator.apply(r, q.column(k));
    this.operator.applyAdjoint(s, p.column(k));
    const sizes = [frobeniusNorm(r), frobeniusNorm(s)];
    const alpha = dot(p.column(k), r);
    storage.set(k, k, alpha.re, alpha.im);
    for (let j = Math.max(0, k - 1); j <= k; j++) {
      addScaled(r, q.column(j), complexScale(storage.get(j, k), -1));
      addScaled(s, p.column(j), complexScale(conjugate(storage.get(k, j)), -1));
    }
    this.order++;
    if (this.settings.rebiorthogonalize ?? true) this.biorthogonalize();
    for (const [i, v] of [r, s].entries()) if (frobeniusNorm(v) <= 4 * (k + 1) * UNIT_ROUNDOFF * sizes[i]) fill(v, 0);
    this.inspect(k + 1);
    return !this.breakdown;
  }

  /** The eigentriples of T in the current scope. Without rebiorthogonalization, copies and spurious values are left out. */
  ritzPairs(): TwoSidedRitzPair[] {
    const { values, right, left } = findEigenpairs({ a: clone(this.t) }, { left: true, right: true, balance: true });
    const pairs = values.map(({ alpha, paired }, j) => ({
      theta: alpha,
      paired,
      right: (right as Block).column(j),
      left: (left as Block).column(j),
    }));
    if ((this.settings.rebiorthogonalize ?? true) || this.order < 2) return pairs;
    // The test of Cullum and Willoughby: a simple value that does not depend on the start vector is spurious.
    const others = findEigenpairs({ a: clone(this.t.part(1, 1)) }, { balance: true }).values;
    const limit = COPY_DISTANCE * Math.max(...pairs.map(({ theta }) => modulus(theta)));
    const close = (a: Complex, b: Complex): boolean => modulus(complexSubtract(a, b)) <= limit;
    return pairs.filter((pair) => {
      const copies = pairs.filter(({ theta }) => close(theta, pair.theta));
      if (copies.length === 1) return !others.some(({ alpha }) => close(alpha, pair.theta));
      const tails = copies.map(({ right }) => right.magnitude(this.order - 1, 0));
      return copies[tails.indexOf(Math.min(...tails))] === pair;
    });
  }

  private inspect(k: number): void {
    const [r, s] = [this.q.column(k), this.p.column(k)];
    const lengths = frobeniusNorm(r) * frobeniusNorm(s);
    if (k === r.rows || (lengths === 0 && !(this.settings.continueAfterBreakdown ?? true))) this.breakdown = "benign";
    else if (lengths !== 0 && !(modulus(dot(s, r)) > Math.sqrt(2 * UNIT_ROUNDOFF) * lengths))
      this.breakdown = "serious";
  }

  /** Turns the residuals into the next pair of vectors. One that vanished is replaced, with a zero entry in T. */
  private normalize(): void {
    const k = this.order;
    const [r, s] = [this.q.column(k), this.p.column(k)];
    const vanished = [r, s].map((v) => frobeniusNorm(v) === 0);
    for (const [i, v] of [r, s].entries()) {
      if (vanished[i]) heap.scoped(() => assign(v, randomBlock(v.rows, 1, false, createRandom(k))));
    }
    if (vanished.includes(true)) for (let pass = 0; pass < 2; pass++) this.biorthogonalize();
    const omega = dot(s, r);
    this.conditionEstimate += (frobeniusNorm(r) * frobeniusNorm(s)) / modulus(omega);
    const { scaling = "balanced" } = this.settings;
    const size = scaling === "balanced" ? Math.sqrt(modulus(omega)) : scaling === "unit-vectors" ? frobeniusNorm(r) : 1;
    const beta = scaling === "symmetric" ? complexSqrt(omega) : { re: size, im: 0 };
    const gamma = complexDivide(omega, beta);
    scale(r, complexDivide(ONE, beta));
    scale(s, complexDivide(ONE, conjugate(gamma)));
    if (k > 0 && !vanished[0]) this.storage.set(k, k - 1, beta.re, beta.im);
    if (k > 0 && !vanished[1]) this.storage.set(k - 1, k, gamma.re, gamma.im);
  }

  private biorthogonalize(): void {
    const k = this.order;
    for (const [own, other] of [
      [this.q, this.p],
      [this.p, this.q],
    ]) {
      heap.scoped(() => {
        const coefficients = Block.zeros(k, 1, own.complex);
        addProjection(coefficients, leading(other, k), own.column(k));
        addCombination(own.column(k), leading(own, k), coefficients, -1);
      });
    }
  }
}
