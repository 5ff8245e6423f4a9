import { scale } from "../basic/entrywise.js";
import type { Block } from "../storage/block.js";
import { scaleBandToUnit } from "./band.js";
import { iterateTridiagonal } from "./implicit-ql.js";
import { mergeHalves } from "./merge.js";
import { sortWithColumns } from "./ordering.js";

const LEAF = 24;

/** Eigenpairs of a Hermitian problem, in the scope of the call that made them. */
export interface HermitianBlocks {
  /** A real column, ascending. */
  readonly values: Block;
  /** One column for each value, if they were asked for. */
  readonly vectors: Block | undefined;
  /** False if an iteration reached its cap; the pairs are then not to be trusted. */
  readonly converged: boolean;
}

/**
 * The eigenpairs of a real symmetric tridiagonal matrix, in place: its contiguous diagonal d becomes the values, its
 * off-diagonal e is destroyed, and a real identity `q` becomes the vectors. Vectors come from divide and conquer
 * (Cuppen, 1981; Gu and Eisenstat, 1995), values alone from implicit QL.
 */
export function diagonalizeTridiagonal(d: Block, e: Block, q: Block | undefined): boolean {
  const size = scaleBandToUnit(d, e);
  const converged = q ? divideAndConquer(d, e, q) : iterateTridiagonal(d, e);
  sortWithColumns(d, "ascending", q ? [q] : []);
  scale(d, size);
  return converged;
}

function divideAndConquer(d: Block, e: Block, q: Block): boolean {
  const n = d.rows;
  if (n <= LEAF) return iterateTridiagonal(d, e, q);
  // Whole tiles of the matrix product are the fastest.
  const half = 4 * Math.round(n / 8);
  const beta = e.real(half - 1, 0);
  d.set(half - 1, 0, d.real(half - 1, 0) - Math.abs(beta));
  d.set(half, 0, d.real(half, 0) - Math.abs(beta));
  const top = divideAndConquer(d.part(0, 0, half), e.part(0, 0, half - 1), q.part(0, 0, half, half));
  const bottom = divideAndConquer(d.part(half, 0), e.part(half, 0), q.part(half, half));
  return mergeHalves(d, q, half, beta) && top && bottom;
}
