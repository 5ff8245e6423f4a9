// Operations entry by entry, on blocks of one shape. None allocates except `clone`.
// A target must be complex if the result is.
import { type Complex, PolyeigError, type Scalar } from "@polyeig/core";
import { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";

/** Whether the inner loop is better run along the rows: there is one row only, or rows are the contiguous lines. */
export function prefersRows(a: Block): boolean {
  return a.cols > 1 && (a.rows === 1 || (a.across === 1 && a.down !== 1));
}

/** Guards against dropping an imaginary part or running past a block, which would otherwise pass silently. */
export function requireTarget(target: Block, rows: number, cols: number, complex: boolean): void {
  if (target.rows === rows && target.cols === cols && (target.complex || !complex)) return;
  const describe = (m: number, n: number, field: boolean): string => `${field ? "complex" : "real"} ${m}×${n}`;
  const shapes = [describe(rows, cols, complex), describe(target.rows, target.cols, target.complex)];
  throw new PolyeigError(`a ${shapes[0]} result does not fit a ${shapes[1]} block`);
}

/** Sets every entry to a real number. */
export function fill(target: Block, value: number): void {
  const a = prefersRows(target) ? target.transpose() : target;
  for (let j = 0; j < a.cols; j++) {
    heap.kernels.fill(a.rows, value, a.position(0, j), a.down);
    if (a.complex) heap.kernels.fill(a.rows, 0, a.position(0, j) + a.gap, a.down);
  }
}

/** Y ← αX, for real α. */
export function assign(target: Block, source: Block, alpha = 1): void {
  requireTarget(target, source.rows, source.cols, source.complex);
  const turn = prefersRows(target);
  const y = turn ? target.transpose() : target;
  const x = turn ? source.transpose() : source;
  const { kernels } = heap;
  for (let j = 0; j < y.cols; j++) {
    const from = x.position(0, j);
    const to = y.position(0, j);
    kernels.assign(y.rows, alpha, from, x.down, to, y.down);
    if (x.complex) kernels.assign(y.rows, alpha * x.sign * y.sign, from + x.gap, x.down, to + y.gap, y.down);
    else if (y.complex) kernels.fill(y.rows, 0, to + y.gap, y.down);
  }
}

/** A copy with contiguous columns, in the current scope. `complex` gives real data an imaginary part. */
export function clone(source: Block, complex = false): Block {
  const copy = Block.allocate(source.rows, source.cols, complex || source.complex);
  assign(copy, source);
  return copy;
}

/** Y ← Y + αX. */
export function addScaled(target: Block, source: Block, alpha: Scalar = 1): void {
  const re = typeof alpha === "number" ? alpha : alpha.re;
  const im = typeof alpha === "number" ? 0 : alpha.im;
  requireTarget(target, source.rows, source.cols, source.complex || im !== 0);
  const turn = prefersRows(target);
  const y = turn ? target.transpose() : target;
  const x = turn ? source.transpose() : source;
  const { kernels } = heap;
  for (let j = 0; j < y.cols; j++) {
    const from = x.position(0, j);
    const to = y.position(0, j);
    kernels.accumulate(y.rows, re, from, x.down, to, y.down);
    if (im !== 0) kernels.accumulate(y.rows, im * y.sign, from, x.down, to + y.gap, y.down);
    if (!x.complex) continue;
    kernels.accumulate(y.rows, re * x.sign * y.sign, from + x.gap, x.down, to + y.gap, y.down);
    if (im !== 0) kernels.accumulate(y.rows, -im * x.sign, from + x.gap, x.down, to, y.down);
  }
}

/** X ← αX. */
export function scale(target: Block, alpha: Scalar): void {
  if (typeof alpha === "number" || alpha.im === 0) {
    assign(target, target, typeof alpha === "number" ? alpha : alpha.re);
    return;
  }
  requireTarget(target, target.rows, target.cols, true);
  const x = prefersRows(target) ? target.transpose() : target;
  const im = alpha.im * x.sign;
  for (let j = 0; j < x.cols; j++) {
    const at = x.position(0, j);
    heap.kernels.mix(x.rows, at, x.down, at + x.gap, x.down, alpha.re, -im, im, alpha.re);
  }
}

/** X ← X/d for a real d ≠ 0, also where 1/d would overflow. */
export function divide(target: Block, divisor: number): void {
  const lift = Math.abs(divisor) < 1e-290 ? 2 ** 200 : Math.abs(divisor) > 1e290 ? 2 ** -200 : 1;
  if (lift !== 1) scale(target, lift);
  scale(target, 1 / (divisor * lift));
}

/** Exchanges the finite entries of two blocks of one field. */
export function swap(first: Block, second: Block): void {
  requireTarget(first, second.rows, second.cols, second.complex);
  const turn = prefersRows(first);
  const x = turn ? first.transpose() : first;
  const y = turn ? second.transpose() : second;
  const sign = x.sign * y.sign;
  for (let j = 0; j < x.cols; j++) {
    const p = x.position(0, j);
    const q = y.position(0, j);
    heap.kernels.mix(x.rows, p, x.down, q, y.down, 0, 1, 1, 0);
    if (x.complex) heap.kernels.mix(x.rows, p + x.gap, x.down, q + y.gap, y.down, 0, sign, sign, 0);
  }
}

/** xᴴy for two columns. */
export function dot(x: Block, y: Block): Complex {
  const { innerProduct } = heap.kernels;
  let re = innerProduct(x.rows, x.re, x.down, y.re, y.down);
  let im = y.complex ? y.sign * innerProduct(x.rows, x.re, x.down, y.re + y.gap, y.down) : 0;
  if (x.complex) {
    im -= x.sign * innerProduct(x.rows, x.re + x.gap, x.down, y.re, y.down);
    if (y.complex) re += x.sign * y.sign * innerProduct(x.rows, x.re + x.gap, x.down, y.re + y.gap, y.down);
  }
  return { re, im };
}

/** Zeroes everything under the diagonal except the first `subdiagonals`. */
export function keepUpper(a: Block, subdiagonals = 0): void {
  for (let j = 0; j < a.cols && j + subdiagonals + 1 < a.rows; j++) {
    fill(a.part(j + subdiagonals + 1, j, a.rows - j - subdiagonals - 1, 1), 0);
  }
}
