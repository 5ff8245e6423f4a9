import { nearestPowerOfTwo } from "@polyeig/core";
import { scale } from "../basic/entrywise.js";
import { largestPart, scaleToUnit } from "../basic/norms.js";
import { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";
import { factorizationKernels } from "../storage/kernels.js";

/**
 * Multiplies the rows of a plain block, and then its columns, by powers of two that bring the largest entry of each
 * near 1. Returns the two columns of multipliers, in the current scope.
 */
export function equilibrate(a: Block): { readonly rows: Block; readonly columns: Block } {
  const rows = Block.allocate(a.rows, 1, false);
  const columns = Block.allocate(a.cols, 1, false);
  factorizationKernels().largestInRows(a.rows, a.cols, a.re, a.across, a.gap, rows.re);
  for (let i = 0; i < a.rows; i++) rows.set(i, 0, 1 / nearestPowerOfTwo(rows.real(i, 0)));
  scaleRows(a, rows);
  for (let j = 0; j < a.cols; j++) columns.set(j, 0, 1 / scaleToUnit(a.column(j)));
  return { rows, columns };
}

/** Multiplies each row by its entry in a real, contiguous column. */
export function scaleRows(a: Block, factors: Block): void {
  const { f64 } = heap;
  const { rows, down } = a;
  for (let j = 0; j < a.cols; j++) {
    for (let part = 0, at = a.position(0, j); part < (a.complex ? 2 : 1); part++, at += a.gap) {
      for (let i = 0; i < rows; i++) f64[at + i * down] *= f64[factors.re + i];
    }
  }
}

/**
 * Moves a block away from the ends of the exponent range, and returns the power of two that it was multiplied by.
 * Scaling all the way to 1 would flush the small entries of a graded matrix.
 */
export function leaveHeadroom(a: Block): number {
  const largest = largestPart(a);
  const factor = largest > 1e280 ? 2 ** -100 : largest < 1e-280 ? 2 ** 200 : 1;
  if (factor !== 1) scale(a, factor);
  return factor;
}
