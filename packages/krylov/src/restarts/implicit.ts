import { type Complex, complexSubtract, UNIT_ROUNDOFF } from "@polyeig/core";
import {
  assign,
  Block,
  divide,
  frobeniusNorm,
  multiply,
  type Rotation,
  rotateRows,
  rotationFor,
} from "@polyeig/dense/workspace";
import { leading } from "../basis/tall.js";
import type { Restart } from "../decompositions/decomposition.js";
import { restoreHessenberg } from "./schur.js";

/** How many columns the shifts cost. In a real decomposition a complex shift stands for its conjugate too. */
export function shiftDegree(shifts: readonly Complex[], complex: boolean): number {
  return shifts.reduce((sum, { im }) => sum + (complex || im === 0 ? 1 : 2), 0);
}

/**
 * The implicit restart (Sorensen, 1992): a QR sweep for each shift multiplies the start vector by S − μI, and costs
 * one column. Locked columns take no part.
 */
export function implicitRestart(matrix: Block, shifts: readonly Complex[]): Restart {
  const k = matrix.cols;
  const { z, h } = restoreHessenberg(matrix);
  for (const shift of shifts) {
    for (let first = 0, end = 1; first < k; first = end++) {
      while (end < k && !splitsAt(h, end)) end++;
      if (end - first > 1) sweep(h, z, first, end, shift);
    }
  }
  const p = k - shiftDegree(shifts, h.complex);
  // The residual has a term along vector p and one along vector k. Neither is zero in floating point.
  const mixture = Block.zeros(k + 1, 1, h.complex);
  for (const i of new Set([p, k])) assign(mixture.row(i), h.part(i, p - 1, 1, 1));
  const length = frobeniusNorm(mixture);
  if (length > 0) divide(mixture, length);
  else mixture.set(k, 0, 1);
  const last = Block.allocate(k + 1, 1, h.complex);
  multiply(last, z, mixture);
  assign(z.column(p), last);
  h.set(p, p - 1, length);
  return { z: leading(z, p + 1), h: h.part(0, 0, p + 1, p) };
}

function splitsAt(h: Block, i: number): boolean {
  if (h.magnitude(i, i - 1) > UNIT_ROUNDOFF * (h.magnitude(i, i) + h.magnitude(i - 1, i - 1))) return false;
  h.set(i, i - 1, 0);
  return true;
}

/** Chases the bulge of one shift, or of a conjugate pair in a real H, through the rows from `first` up to `end`. */
function sweep(h: Block, z: Block, first: number, end: number, shift: Complex): void {
  const rotate = (i: number, g: Rotation): void => {
    rotateRows(h, i, i + 1, g);
    rotateRows(h.adjoint(), i, i + 1, g);
    rotateRows(z.adjoint(), i, i + 1, g);
  };
  const width = shiftDegree([shift], h.complex);
  const column = firstColumn(h.part(first, first, end - first, end - first), shift, width);
  for (let i = column.rows - 2; i >= 0; i--) {
    const g = rotationFor(column.get(i, 0), column.get(i + 1, 0));
    rotateRows(column, i, i + 1, g);
    rotate(first + i, g);
  }
  for (let j = first; j < end - 2; j++) {
    for (let i = Math.min(j + width, end - 2); i > j; i--) {
      rotate(i, rotationFor(h.get(i, j), h.get(i + 1, j)));
      h.set(i + 1, j, 0);
    }
  }
}

/** The nonzeros of (H − μI)e₀, or of (H − μI)(H − μ̄I)e₀ divided by a size that keeps the squares in range. */
function firstColumn(h: Block, shift: Complex, width: number): Block {
  const column = Block.zeros(Math.min(width + 1, h.rows), 1, h.complex);
  const top = complexSubtract(h.get(0, 0), shift);
  if (width === 1) {
    column.set(0, 0, top.re, top.im);
    assign(column.row(1), h.part(1, 0, 1, 1));
    return column;
  }
  const size = Math.abs(top.re) + Math.abs(top.im) + h.magnitude(1, 0);
  const below = h.real(1, 0) / size;
  column.set(0, 0, top.re * (top.re / size) + top.im * (top.im / size) + h.real(0, 1) * below);
  column.set(1, 0, below * (top.re + h.real(1, 1) - shift.re));
  if (h.rows > 2) column.set(2, 0, below * h.real(2, 1));
  return column;
}

/** The leading shifts that together cost at most `room` columns. */
export function shiftsWithin(shifts: readonly Complex[], room: number, complex: boolean): Complex[] {
  let count = shifts.length;
  while (shiftDegree(shifts.slice(0, count), complex) > room) count--;
  return shifts.slice(0, count);
}
