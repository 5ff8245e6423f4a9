import type { HomogeneousValue } from "@polyeig/core";
import { scale } from "../basic/entrywise.js";
import { phase, type Rotation } from "../basic/rotations.js";
import type { Factors } from "../reductions/hessenberg-triangular.js";
import type { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";

/** The pencil A − λB, or without B the matrix A. */
export interface MatrixOrPencil {
  readonly a: Block;
  readonly b?: Block;
}

/**
 * A matrix A, or a pencil A − λB, on its way to Schur form, with the factors to keep up to date. All have one field
 * and contiguous columns. A matrix has no `b` and no `q`: its transformations are similarities.
 */
export interface SchurForm extends MatrixOrPencil, Factors {}

/** The eigenvalue of one diagonal block. A real 2×2 block gives one value, with Im α > 0, that stands for the pair. */
export interface SchurValue extends HomogeneousValue {
  /** The block's first row. */
  readonly position: number;
  /** Whether the conjugate is an eigenvalue too, with the conjugate vectors. */
  readonly paired: boolean;
  readonly converged: boolean;
}

/** Rows i and i + 1 ← G times them, from column `from` on. */
export function rotateFormRows({ a, b, q }: SchurForm, i: number, g: Rotation, from: number): void {
  rotateNeighbours(a, a.position(i, from), a.cols - from, 1, a.across, g, 1);
  if (b) rotateNeighbours(b, b.position(i, from), b.cols - from, 1, b.across, g, 1);
  if (q) rotateNeighbours(q, q.position(0, i), q.rows, q.across, 1, g, -1);
}

/** Columns j and j + 1 ← them times Gᴴ, in the first `rows` rows. */
export function rotateFormColumns({ a, b, z }: SchurForm, j: number, g: Rotation, rows: number): void {
  rotateNeighbours(a, a.position(0, j), rows, a.across, 1, g, -1);
  if (b) rotateNeighbours(b, b.position(0, j), rows, b.across, 1, g, -1);
  if (z) rotateNeighbours(z, z.position(0, j), z.rows, z.across, 1, g, -1);
}

function rotateNeighbours(
  m: Block,
  at: number,
  count: number,
  apart: number,
  stride: number,
  g: Rotation,
  sign: number,
): void {
  heap.kernels.rotateLines(count, at, at + apart, stride, m.gap, g.c, g.s, sign * g.sIm);
}

/** Makes B's diagonal entry j real and nonnegative, by a unit factor on a column with `rows` nonzero rows. */
export function normalizeBeta({ a, b, z }: SchurForm, j: number, rows: number): void {
  if (!b || (b.real(j, j) >= 0 && b.imaginary(j, j) === 0)) return;
  const factor = phase(b.conjugate().get(j, j));
  scale(a.part(0, j, rows, 1), factor);
  scale(b.part(0, j, rows, 1), factor);
  if (z) scale(z.column(j), factor);
  b.set(j, j, b.real(j, j));
}

/** The order of the diagonal block that starts at row i of a quasi-triangular matrix. */
export function blockSizeFrom(a: Block, i: number): number {
  return i + 1 < a.rows && a.real(i + 1, i) !== 0 ? 2 : 1;
}

/** The order of the diagonal block that ends just before row `end`. */
export function blockSizeBefore(a: Block, end: number): number {
  return end > 1 && a.real(end - 1, end - 2) !== 0 ? 2 : 1;
}
