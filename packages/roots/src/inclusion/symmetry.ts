import { heap } from "@polyeig/dense/workspace";
import type { Approximations } from "../iteration/approximations.js";
import { PARTNER, RESIDUAL } from "../iteration/record.js";

/**
 * Makes the approximations of a real problem symmetric about the real axis. Two that are each nearest to the other's
 * conjugate become an exact pair, and one that is nearest to its own becomes real. O(m²) for m unpaired points.
 */
export function symmetrize(points: Approximations): void {
  const { f64 } = heap;
  const { re, im } = points;
  const free: number[] = [];
  for (let i = 0; i < points.count; i++) if (f64[im + i] !== 0 && points.read(i, PARTNER) < 0) free.push(i);
  const distance = (i: number, j: number): number =>
    Math.abs(f64[re + i] - f64[re + j]) + Math.abs(f64[im + i] + f64[im + j]);
  const remove = (i: number): void => {
    free[free.lastIndexOf(i)] = free[free.length - 1];
    free.pop();
  };
  // Each link of the chain is strictly shorter than the one before, so it ends in a mutual choice.
  const chain: number[] = [];
  while (free.length > 0) {
    if (chain.length === 0) chain.push(free[free.length - 1]);
    const i = chain[chain.length - 1];
    const previous = chain.length > 1 ? chain[chain.length - 2] : i;
    let nearest = distance(i, i) <= distance(i, previous) ? i : previous;
    let least = distance(i, nearest);
    for (let k = 0; k < free.length && least > 0; k++) {
      const candidate = distance(i, free[k]);
      if (!(candidate < least)) continue;
      least = candidate;
      nearest = free[k];
    }
    if (nearest === i) {
      f64[im + i] = 0;
      remove(chain.pop() as number);
    } else if (nearest === previous) {
      if (points.read(i, RESIDUAL) < points.read(previous, RESIDUAL)) points.pair(i, previous);
      else points.pair(previous, i);
      remove(chain.pop() as number);
      remove(chain.pop() as number);
    } else {
      chain.push(nearest);
    }
  }
}
