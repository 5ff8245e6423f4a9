import {
  type Complex,
  complexAdd,
  complexMultiply,
  complexScale,
  complexSqrt,
  modulus,
  type Pencil,
} from "@polyeig/core";
import { addScaled, assign, Block, copyIn } from "@polyeig/dense/workspace";
import type { PadeApproximant } from "./approximant.js";
import type { LowRankFactors } from "./low-rank.js";

/** An eigenvalue μ this near a pole, relatively, belongs to the pencil and not to the quadratic. */
const AT_POLE = 1e-8;

/** The change of variable μ = λ²/σ² − 1 with its approximant and scaling (Lu, Huang, Bai and Su, 2015). */
export class PadeSubstitution {
  /** ζ, which multiplies the leading blocks of the pencil. */
  readonly scaling: number;
  /** √ζ·σ₁ and √ζ·σ₂ with σ₁σ₂ = σ. The first is real, so that a real σ of either sign keeps a real problem real. */
  readonly upper: number;
  readonly lower: Complex;

  /** @param norms Of K, C and M. */
  constructor(
    readonly shift: Complex,
    readonly approximant: PadeApproximant,
    [k, c, m]: readonly number[],
    scaling?: number,
  ) {
    const size = modulus(shift);
    this.scaling = scaling ?? 1 / (Math.max(size * (size * m), 2 * approximant.order * size * c, k) || 1);
    this.upper = Math.sqrt(this.scaling) * Math.sqrt(size);
    this.lower = complexScale(shift, this.upper / size);
  }

  /** λ = σ√(1 + μ), or undefined if μ is not finite or lies at a pole. */
  toEigenvalue(mu: Complex): Complex | undefined {
    const atPole = (node: number): boolean => modulus({ re: 1 + node * mu.re, im: node * mu.im }) <= AT_POLE;
    if (!(modulus(mu) < Infinity) || this.approximant.nodes.some(atPole)) return undefined;
    return complexMultiply(this.shift, complexSqrt(complexAdd({ re: 1, im: 0 }, mu)));
  }
}

/** The trimmed pencil A − μB of order n + ℓm, in the current scope. The Padé index runs fastest. */
export function padePencil(
  [k, c, m]: readonly Block[],
  factors: LowRankFactors,
  { shift, approximant, scaling, upper, lower }: PadeSubstitution,
): Pencil<Block> {
  const [e, f] = [copyIn(factors.e), copyIn(factors.f)];
  const n = k.rows;
  const order = n + e.cols * approximant.order;
  const complex = shift.im !== 0 || [k, c, m, e, f].some((block) => block.complex);
  const [a, b] = [Block.identity(order, complex), Block.zeros(order, order, complex)];
  const [stiffness, mass] = [a.part(0, 0, n, n), b.part(0, 0, n, n)];
  addScaled(mass, m, complexMultiply(shift, complexScale(shift, -scaling)));
  assign(stiffness, mass, -1);
  addScaled(stiffness, k, scaling);
  addScaled(stiffness, c, complexScale(shift, scaling * approximant.constant));
  for (let i = 0, at = n; i < e.cols; i++) {
    for (const [j, weight] of approximant.weights.entries()) {
      addScaled(a.part(0, at, n, 1), e.column(i), upper * weight);
      addScaled(a.part(at, 0, 1, n), f.column(i).transpose(), complexScale(lower, weight));
      b.set(at, at++, -approximant.nodes[j]);
    }
  }
  return { a, b };
}
