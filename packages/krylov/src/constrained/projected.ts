// Minimizing xᴴHx − 2 Re gᴴx on or in the unit sphere, within a small space where H is diagonal.
import { UNIT_ROUNDOFF } from "@polyeig/core";
import { assign, Block, clone, divide, factorQr, frobeniusNorm, heap } from "@polyeig/dense/workspace";

/** The projection on the Ritz vectors of H in a space Qₖ, with H of norm about 1. */
export interface Projected {
  /** Ascending. */
  readonly values: readonly number[];
  /** The coordinates of g. */
  readonly h: Block;
  /** W: what H adds outside the space, in the coordinates of the next few basis vectors. */
  readonly tail: Block;
}

export interface SmallSolution {
  /** θ in (H − θI)x = g. */
  readonly theta: number;
  /** In the Ritz vectors, followed by the next basis vectors. */
  readonly z: Block;
  readonly interior: boolean;
  /** ‖y‖ for the eigenvector of the quadratic with x = (H − θI)y, if the solution came from one. */
  readonly eigenvectorLength?: number;
}

/** The least distance from θ to an eigenvalue that rounding leaves meaningful. */
const LEAST_GAP = 4 * UNIT_ROUNDOFF;
const ROOT_STEPS = 200;

/**
 * The leftmost real Ritz pair of θ²I − 2θH + H² − ggᴴ (Li and Ye, 2003), as x = (H − θI)y. Undefined unless θ lies below
 * the Ritz values of H, as that of a minimizer must.
 *
 * The projected quadratic is GᴴG − hhᴴ with G = [Λ − θI; W], so it is singular where the shortest solution of Gᴴz = h
 * has length 1, and that z is x. The length rises with θ, which makes this a scalar equation. It takes O(k) for each
 * value instead of the O(k³) of the QR algorithm, does not square H, and meets the constraint without a refinement.
 */
export function leftmostRitzPair(problem: Projected, ball: boolean): SmallSolution | undefined {
  const { values, h } = problem;
  const least = leastGap(values, ball);
  const length = (gap: number): number => heap.scoped(() => frobeniusNorm(shortestSolution(problem, gap)));
  if (!(length(least) > 1)) return undefined;
  const gap = findUnitLength(length, least, least + frobeniusNorm(h));
  const z = shortestSolution(problem, gap);
  divide(z, frobeniusNorm(z));
  const eigenvectorLength = heap.scoped(() => frobeniusNorm(dividedByGaps(z.part(0, 0, h.rows), values, gap)));
  return { theta: values[0] - gap, z, interior: false, eigenvectorLength };
}

/** The minimizer within the space itself. This covers an interior solution and the hard case. */
export function minimizeWithin({ values, h: given, tail }: Projected, ball: boolean): SmallSolution {
  const h = clone(given);
  const noise = 2 * LEAST_GAP * frobeniusNorm(h);
  for (let i = 0; i < h.rows && values[i] - values[0] <= 2 * LEAST_GAP; i++)
    if (h.magnitude(i, 0) <= noise) h.set(i, 0, 0);
  const least = leastGap(values, ball);
  const length = (gap: number): number => heap.scoped(() => frobeniusNorm(dividedByGaps(h, values, gap)));
  const short = length(least) <= 1;
  const gap = short ? least : findUnitLength(length, least, least + frobeniusNorm(h));
  const z = Block.zeros(h.rows + tail.rows, 1, h.complex);
  assign(z.part(0, 0, h.rows), dividedByGaps(h, values, gap));
  if (short && ball && values[0] >= -2 * LEAST_GAP) return { theta: 0, z, interior: true };
  if (short) {
    // The lowest eigenvector makes up the length, in the direction that g favours, if any.
    const first = z.get(0, 0);
    const size = Math.hypot(first.re, first.im);
    const missing = Math.sqrt(Math.max(0, 1 - frobeniusNorm(z.part(1, 0)) ** 2));
    z.set(0, 0, size > 0 ? (first.re / size) * missing : missing, size > 0 ? (first.im / size) * missing : 0);
  }
  divide(z, frobeniusNorm(z));
  return { theta: values[0] - gap, z, interior: false };
}

/** θ lies below every Ritz value, and for a ball it is not positive. */
function leastGap(values: readonly number[], ball: boolean): number {
  return Math.max(LEAST_GAP, ball ? values[0] : 0);
}

/** (Λ − θI)⁻¹X for θ = λ₁ − gap. Working with the gap keeps its digits when θ is all but λ₁. */
function dividedByGaps(x: Block, values: readonly number[], gap: number): Block {
  const y = clone(x);
  for (let j = 0; j < y.cols; j++) {
    for (let i = 0; i < y.rows; i++) {
      const divisor = values[i] - values[0] + gap;
      y.set(i, j, y.real(i, j) / divisor, y.imaginary(i, j) / divisor);
    }
  }
  return y;
}

/** The solutions of Gᴴz = h are [D⁻¹h; 0] plus the range of [−D⁻¹Wᴴ; I], and the shortest is orthogonal to that. */
function shortestSolution({ values, h, tail }: Projected, gap: number): Block {
  const [k, extra] = [h.rows, tail.rows];
  const z = Block.zeros(k + extra, 1, h.complex);
  assign(z.part(0, 0, k), dividedByGaps(h, values, gap));
  if (extra === 0) return z;
  const free = Block.allocate(k + extra, extra, h.complex);
  assign(free.part(0, 0, k), dividedByGaps(tail.adjoint(), values, gap), -1);
  assign(free.part(k, 0), Block.identity(extra, false));
  const qr = factorQr(free, "sorted-rows");
  qr.applyQAdjoint(z);
  for (let i = 0; i < extra; i++) z.set(i, 0, 0);
  qr.applyQ(z);
  return z;
}

/** Where a falling length passes 1. Its reciprocal is nearly linear, so secants serve, with geometric halving between. */
function findUnitLength(length: (gap: number) => number, from: number, to: number): number {
  const at = (gap: number): { gap: number; excess: number } => ({ gap, excess: 1 / length(gap) - 1 });
  let [low, high] = [at(from), at(to)];
  for (let step = 0; step < ROOT_STEPS && high.excess > LEAST_GAP && high.gap > low.gap * (1 + LEAST_GAP); step++) {
    const secant = low.gap + ((high.gap - low.gap) * low.excess) / (low.excess - high.excess);
    const usable = step % 2 === 1 && secant > low.gap && secant < high.gap;
    const next = at(usable ? secant : Math.sqrt(low.gap * high.gap));
    if (next.excess < -LEAST_GAP) low = next;
    else high = next;
  }
  return high.gap;
}
