// Between polynomials in ordinary arrays and blocks of the workspace.
import { createRandom, type Vector } from "@polyeig/core";
import { Block, clone, copyIn, copyOut, decomposeSingular, heap } from "@polyeig/dense/workspace";
import { zeros } from "../polynomials/vector.js";

/** A column in the current scope. */
export function toBlock(a: Vector, complex = false): Block {
  return copyIn({ ...a, rows: a.re.length, cols: 1 }, complex);
}

/** The entries of a row or a column. */
export function toVector(line: Block): Vector {
  const { re, im } = copyOut(line);
  return im ? { re, im } : { re };
}

/** Writes entry j at row `offset + j` of a plain column, leaving out what falls outside it. */
export function putColumn(target: Block, column: number, a: Vector, offset = 0): void {
  const [from, to] = [Math.max(0, -offset), Math.min(a.re.length, target.rows - offset)];
  if (from >= to) return;
  const at = target.position(offset + from, column);
  heap.f64.set(a.re.subarray(from, to), at);
  if (a.im && target.complex) heap.f64.set(a.im.subarray(from, to), at + target.gap);
}

/** Fills a zero block with shifted copies of a, which makes it the matrix of multiplication by a. */
export function putConvolution(target: Block, a: Vector, offset = 0): void {
  for (let j = 0; j < target.cols; j++) putColumn(target, j, a, offset + j);
}

export function convolutionBlock(a: Vector, cols: number, complex = false): Block {
  const block = Block.zeros(a.re.length + cols - 1, cols, complex || a.im !== undefined);
  putConvolution(block, a);
  return block;
}

/** Multiplies row i by `weights[first + i]`. */
export function weighRows(a: Block, weights: Float64Array, first = 0): void {
  const f64 = heap.f64;
  for (let j = 0; j < a.cols; j++) {
    for (let i = 0, at = a.position(0, j); i < a.rows; i++, at += a.down) {
      f64[at] *= weights[first + i];
      if (a.gap !== 0) f64[at + a.gap] *= weights[first + i];
    }
  }
}

/** Standard normal entries that depend only on the seed. */
export function randomVector(length: number, complex: boolean, seed: number): Vector {
  const random = createRandom(seed);
  const a = zeros(length, complex);
  for (let j = 0; j < length; j++) {
    a.re[j] = random.normal();
    if (a.im) a.im[j] = random.normal();
  }
  return a;
}

/** In descending order. The block is kept. */
export function singularValuesOf(a: Block): Float64Array {
  return heap.scoped(() => toVector(decomposeSingular(clone(a), "none").values).re);
}

/** The right singular vector of the least singular value of a block that is not wide, which is destroyed. */
export function leastSingularVector(a: Block): Vector {
  return heap.scoped(() => toVector((decomposeSingular(a, "thin").v as Block).column(a.cols - 1)));
}
