import { type Random, UNIT_ROUNDOFF } from "@polyeig/core";
import { addScaled, assign, Block, divide, fill, frobeniusNorm, heap } from "@polyeig/dense/workspace";
import { addCombination, addProjection, forEachStrip, leading } from "./tall.js";

/** Whether what is left of a vector is rounding error beside the coefficients taken from it. */
export function isNegligible(length: number, coefficients: Block): boolean {
  return !(length > 2 * UNIT_ROUNDOFF * coefficients.rows * frobeniusNorm(coefficients));
}

/**
 * Classical Gram-Schmidt of w against orthonormal columns, with a second pass if the first cancels (Daniel, Gragg,
 * Kaufman and Stewart, 1976). The last subtraction, w ← w − Q·owed, is left to the caller, who can join it to another
 * pass over Q.
 * @returns The length that w then has, or 0 if it lies in the span. `coefficients` receives the sum of both passes.
 */
export function orthogonalizeDeferred(q: Block, w: Block, coefficients: Block, owed: Block): number {
  const before = frobeniusNorm(w);
  fill(coefficients, 0);
  fill(owed, 0);
  addProjection(coefficients, q, w);
  const again = frobeniusNorm(coefficients) > Math.SQRT1_2 * before;
  forEachStrip(q, (strip) => {
    addCombination(strip(w), strip(q), coefficients, -1);
    if (again) addProjection(owed, strip(q), strip(w));
  });
  addScaled(coefficients, owed);
  const after = frobeniusNorm(w);
  const share = frobeniusNorm(owed) / after;
  if (!(share < Math.SQRT1_2) || q.cols >= q.rows) return 0;
  const length = after * Math.sqrt(1 - share * share);
  return isNegligible(length, coefficients) ? 0 : length;
}

/** Makes w a unit vector orthogonal to Q and returns the length that it had. If that is 0, w holds only noise. */
export function orthonormalize(q: Block, w: Block, coefficients?: Block): number {
  return heap.scoped(() => {
    const owed = Block.allocate(q.cols, 1, w.complex);
    const length = orthogonalizeDeferred(q, w, coefficients ?? Block.allocate(q.cols, 1, w.complex), owed);
    if (length === 0) return 0;
    if (frobeniusNorm(owed) > 0) addCombination(w, q, owed, -1);
    divide(w, length);
    return length;
  });
}

/**
 * Overwrites the leading columns of `a` with an orthonormal basis of its range, and returns them.
 * @param tolerance A column is dropped if no more than this share of it is new.
 */
export function orthonormalizeColumns(a: Block, tolerance = 0): Block {
  let rank = 0;
  for (let j = 0; j < a.cols; j++) {
    const w = a.column(rank);
    if (j > rank) {
      assign(w, a.column(j));
    }
    const before = frobeniusNorm(w);
    if (orthonormalize(leading(a, rank), w) > tolerance * before) rank++;
  }
  return leading(a, rank);
}

/** Entries uniform in (−1, 1), in a new block of the current scope. */
export function randomBlock(rows: number, cols: number, complex: boolean, random: Random): Block {
  const x = Block.allocate(rows, cols, complex);
  const f64 = heap.f64;
  for (let j = 0; j < cols; j++) {
    for (let at = x.position(0, j), end = at + rows; at < end; at++) {
      f64[at] = 2 * random.uniform() - 1;
      if (complex) f64[at + x.gap] = 2 * random.uniform() - 1;
    }
  }
  return x;
}
