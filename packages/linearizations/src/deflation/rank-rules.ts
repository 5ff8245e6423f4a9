import { hypot } from "@polyeig/core";
import { type Block, frobeniusNorm } from "@polyeig/dense/workspace";

export const RANK_RULES = ["equilibrated", "drop-off", "norm", "largest-norm"] as const;

/**
 * Where a rank-revealing factorization is cut. The three rules of Šain Glibić (2018, section 3.3) cut at the first
 * pivot that is at most τ times the pivot before it ("drop-off"), the Frobenius norm of the matrix ("norm"), or the
 * largest such norm among the coefficients ("largest-norm"). "equilibrated" cuts only where the rest is negligible
 * beside the 2-norm, the pivots show a gap, and no scaling of rows and columns that is tried makes the defect vanish.
 */
export type RankRule = (typeof RANK_RULES)[number];

/** A place where a factorization could be cut. */
export interface Cut {
  /** How many pivots come before it. */
  readonly rank: number;
  /** The moduli of the pivots on its two sides; `previous` is 0 at the start. */
  readonly previous: number;
  readonly pivot: number;
  /** The Frobenius norm of all that would be dropped. */
  readonly rest: number;
}

/** Whether to cut here. A test that holds must also hold for a smaller pivot and rest. */
export type RankTest = (cut: Cut) => boolean;

/** Pivots that sink smoothly through the tolerance define no rank; they must fall by three digits at once. */
const GAP = 2 ** -10;

export function knownRank(rank: number): RankTest {
  return (cut) => cut.rank >= rank;
}

export function restBelow(tolerance: number): RankTest {
  return ({ rest }) => rest <= tolerance;
}

export function pivotBelow(tolerance: number): RankTest {
  return ({ pivot }) => pivot <= tolerance;
}

export function dropOff(ratio: number): RankTest {
  return ({ pivot, previous }) => pivot <= ratio * previous;
}

/** @param floor The last pivot that is kept must exceed this. A gap among pivots that are all negligible shows nothing. */
export function gapBelow(tolerance: number, floor = 0): RankTest {
  return ({ rank, rest, pivot, previous }) =>
    rest <= tolerance && (rank === 0 || (pivot <= GAP * previous && previous > floor));
}

/** The same test, but finding a rank of at least `least`. */
export function atLeastRank(least: number, test: RankTest): RankTest {
  return (cut) => cut.rank >= least && test(cut);
}

/** The first cut of an upper trapezoid that passes the test, or its full rank. Nothing under the diagonal is read. */
export function findRank(upper: Block, test: RankTest): number {
  const count = Math.min(upper.rows, upper.cols);
  const rests = new Float64Array(count + 1);
  for (let k = count - 1; k >= 0; k--) rests[k] = hypot(rests[k + 1], frobeniusNorm(upper.part(k, k, 1)));
  for (let rank = 0, previous = 0; rank < count; rank++) {
    const pivot = hypot(upper.real(rank, rank), upper.imaginary(rank, rank));
    if (rests[rank] === 0 || test({ rank, previous, pivot, rest: rests[rank] })) return rank;
    previous = pivot;
  }
  return count;
}
