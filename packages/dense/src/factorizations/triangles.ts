import { hypot } from "@polyeig/core";
import { clone, fill, keepUpper } from "../basic/entrywise.js";
import { multiply } from "../basic/multiply.js";
import { frobeniusNorm } from "../basic/norms.js";
import type { Block } from "../storage/block.js";
import { factorizationKernels } from "../storage/kernels.js";
import { splitPoint } from "./layout.js";

const LEAF = 16;

/** The upper trapezoid with zeros under it, in a new block of the current scope. */
export function upperPart(a: Block): Block {
  const upper = clone(a);
  keepUpper(upper);
  return upper;
}

/** The lower trapezoid with zeros over it, in a new block of the current scope. */
export function lowerPart(a: Block, unitDiagonal = false): Block {
  const lower = clone(a);
  keepUpper(lower.transpose());
  if (unitDiagonal) fill(lower.diagonal(), 1);
  return lower;
}

/** The fewest leading rows of an upper trapezoid that leave a rest with Frobenius norm at most `tolerance`. */
export function rowsAboveTolerance(upper: Block, tolerance: number): number {
  let dropped = 0;
  for (let k = Math.min(upper.rows, upper.cols) - 1; k >= 0; k--) {
    dropped = hypot(dropped, frobeniusNorm(upper.part(k, k, 1)));
    if (dropped > tolerance) return k + 1;
  }
  return 0;
}

/**
 * C ← C − ABᵀ on and under the diagonal of C, which is at least as tall as wide. C and A are parts of one plain block;
 * B has contiguous columns and may be conjugated.
 */
export function subtractFromLower(c: Block, a: Block, b: Block): void {
  const n = c.cols;
  if (n === 0) return;
  const width = c.rows > n ? n : splitPoint(n);
  if (c.rows === n && n <= LEAF) {
    factorizationKernels().subtractFromTriangle(n, a.cols, c.re, a.re, c.across, c.gap, b.re, b.across, b.gap, b.sign);
    return;
  }
  const left = b.part(0, 0, width);
  subtractFromLower(c.part(0, 0, width, width), a.part(0, 0, width), left);
  multiply(c.part(width, 0, c.rows - width, width), a.part(width, 0), left.transpose(), -1, 1);
  subtractFromLower(c.part(width, width), a.part(width, 0), b.part(width, 0));
}
