import { hypot, nearestPowerOfTwo } from "@polyeig/core";
import type { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";
import { divide, prefersRows, scale } from "./entrywise.js";

/** The largest absolute value of a real or imaginary part. */
export function largestPart(block: Block): number {
  const a = prefersRows(block) ? block.transpose() : block;
  let largest = 0;
  for (let j = 0; j < a.cols; j++) {
    const at = a.position(0, j);
    largest = Math.max(largest, heap.kernels.largestMagnitude(a.rows, at, a.down));
    if (a.complex) largest = Math.max(largest, heap.kernels.largestMagnitude(a.rows, at + a.gap, a.down));
  }
  return largest;
}

/** The Frobenius norm, which for a vector is its length. No square overflows or underflows. */
export function frobeniusNorm(block: Block): number {
  const a = prefersRows(block) ? block.transpose() : block;
  const plain = sumOfSquares(a, 1);
  if (plain > 1e-280 && plain < 1e300) return Math.sqrt(plain);
  const size = nearestPowerOfTwo(largestPart(a));
  return size * Math.sqrt(sumOfSquares(a, 1 / size));
}

function sumOfSquares(a: Block, factor: number): number {
  const { innerProduct, scaledSquares } = heap.kernels;
  let sum = 0;
  for (let j = 0; j < a.cols; j++) {
    for (let part = 0, at = a.position(0, j); part < (a.complex ? 2 : 1); part++, at += a.gap) {
      sum += factor === 1 ? innerProduct(a.rows, at, a.down, at, a.down) : scaledSquares(a.rows, factor, at, a.down);
    }
  }
  return sum;
}

/** The largest column sum of moduli. That of the transpose is the ∞-norm. */
export function oneNorm(a: Block): number {
  const f64 = heap.f64;
  let largest = 0;
  for (let j = 0; j < a.cols; j++) {
    let sum = 0;
    for (let i = 0, at = a.position(0, j); i < a.rows; i++, at += a.down) {
      sum += a.gap === 0 ? Math.abs(f64[at]) : hypot(f64[at], f64[at + a.gap]);
    }
    largest = Math.max(largest, sum);
  }
  return largest;
}

/** Gives every nonzero column length 1. */
export function normalizeColumns(a: Block): void {
  for (let j = 0; j < a.cols; j++) {
    const length = frobeniusNorm(a.column(j));
    if (length > 0) divide(a.column(j), length);
  }
}

/** Divides by a power of two, exactly, so that the largest entry is near 1. Returns that power. */
export function scaleToUnit(a: Block): number {
  const size = nearestPowerOfTwo(largestPart(a));
  if (size !== 1) scale(a, 1 / size);
  return size;
}
