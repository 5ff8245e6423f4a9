import type { Block } from "../storage/block.js";

/** The entries of a block, row after row, each as its real and its imaginary part. */
export function toPairs(a: Block): Float64Array {
  const pairs = new Float64Array(2 * a.rows * a.cols);
  for (let i = 0, at = 0; i < a.rows; i++) {
    for (let j = 0; j < a.cols; j++) {
      pairs[at++] = a.real(i, j);
      pairs[at++] = a.imaginary(i, j);
    }
  }
  return pairs;
}

export function assignPairs(a: Block, pairs: Float64Array): void {
  for (let i = 0, at = 0; i < a.rows; i++)
    for (let j = 0; j < a.cols; j++, at += 2) a.set(i, j, pairs[at], pairs[at + 1]);
}
