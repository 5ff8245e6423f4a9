// The room that the multifrontal method needs, in doubles. `w` is the number of doubles in an entry.
import type { FrontSizes } from "./fronts.js";

export interface MemoryPlan {
  /** One triangular factor. */
  readonly triangle: number;
  /** The peak of the stack of contribution blocks. */
  readonly stack: number;
  /** The order of the largest front. */
  readonly largestFront: number;
}

/** An even bound on the strips for k pivots of a front of order m. */
export function stripDoubles(m: number, k: number, w: number): number {
  const strips = Math.ceil(k / 4);
  const variables = strips * (m - 2 * (strips - 1));
  return 2 * Math.ceil((w * k * (m - (k + 1) / 2) + variables / 2 + 4 * strips) / 2);
}

/** The even room for a list of m variables. */
export function listDoubles(m: number): number {
  return 2 * Math.ceil(m / 4);
}

/** A contribution block with its lists of row and column variables. */
export function contributionDoubles(order: number, w: number, symmetric: boolean): number {
  return 2 * listDoubles(order) + w * (symmetric ? (order * (order + 1)) / 2 : order * order);
}

/** The product kernel works on whole tiles, and adds zeros to as many as three columns past the front. */
export function frontDoubles(m: number, w: number): number {
  return w * (m * (m + 3) + 4);
}

/** What a factorization takes if no pivot is delayed. */
export function planMemory(
  { count, parents, pivotStarts, borderSizes }: FrontSizes,
  w: number,
  symmetric: boolean,
): MemoryPlan {
  const received = new Float64Array(count);
  let triangle = 0;
  let stack = 0;
  let largestFront = 0;
  for (let f = 0, held = 0; f < count; f++) {
    const pivots = pivotStarts[f + 1] - pivotStarts[f];
    const passed = contributionDoubles(borderSizes[f], w, symmetric);
    triangle += stripDoubles(pivots + borderSizes[f], pivots, w);
    largestFront = Math.max(largestFront, pivots + borderSizes[f]);
    held += passed - received[f];
    stack = Math.max(stack, held);
    if (parents[f] >= 0) received[parents[f]] += passed;
  }
  return { triangle, stack, largestFront };
}

/** The factors, and the most that is held beside them while they are computed, for a matrix with so many entries. */
export function totalDoubles(
  plan: MemoryPlan,
  n: number,
  entries: number,
  w: number,
  symmetric: boolean,
): { factors: number; work: number } {
  return {
    factors: (symmetric ? 1 : 2) * plan.triangle + (4 + 2 * w) * n,
    work: plan.stack + frontDoubles(plan.largestFront, w) + (w + 0.5) * entries + 2 * n,
  };
}
