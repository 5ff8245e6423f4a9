import { assign, type Block, frobeniusNorm } from "@polyeig/dense/workspace";

/**
 * From columns whose blocks of n rows are all multiples of one vector, the longest block, which has the least
 * relative error. Overwrites `z` and returns a part.
 */
export function longestBlocks(z: Block, n: number): Block {
  for (let j = 0; j < z.cols; j++) {
    let best = 0;
    for (let row = 0, longest = 0; row < z.rows; row += n) {
      const length = frobeniusNorm(z.part(row, j, n, 1));
      if (length <= longest) continue;
      best = row;
      longest = length;
    }
    if (best > 0) assign(z.part(0, j, n, 1), z.part(best, j, n, 1));
  }
  return z.part(0, 0, n);
}
