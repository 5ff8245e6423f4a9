// The room that the multifrontal method needs, in doubles. `w` is the number of doubles in an entry.
import type { FrontSizes } from "./fronts.js";

export interface MemoryPlan {
  /** Each half of one triangular factor. */
  readonly half: number;
  /** The peak of the stack of contribution blocks. */
  readonly stack: number;
  /** The order of the largest front. */
  readonly largestFront: number;
  /** The tree as the kernels read it. */
  readonly tree: number;
}

/** A bound on each half of the strips for k pivots of a front of order m. */
export function stripDoubles(m: number, k: number, w: number): number {
  let doubles = 0;
  for (let t = 0; t < k; t += 4) {
    const width = Math.min(4, k - t);
    const rows = (m - t - width + 1) >> 1;
    doubles += 3 + w * (width - 1 + width * rows) + (rows >> 1);
  }
  return doubles;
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

/** What a factorization takes if no pivot is delayed. `list` restricts it to some fronts, in increasing order. */
export function planMemory(
  { count, parents, pivotStarts, borderSizes }: FrontSizes,
  w: number,
  symmetric: boolean,
  list?: Int32Array,
): MemoryPlan {
  const received = new Float64Array(count);
  let half = 0;
  let stack = 0;
  let largestFront = 0;
  let tree = 0;
  for (let k = 0, held = 0; k < (list ? list.length : count); k++) {
    const f = list ? list[k] : k;
    tree += 4 + borderSizes[f] / 2;
    const pivots = pivotStarts[f + 1] - pivotStarts[f];
    const passed = contributionDoubles(borderSizes[f], w, symmetric);
    half += stripDoubles(pivots + borderSizes[f], pivots, w);
    largestFront = Math.max(largestFront, pivots + borderSizes[f]);
    held += passed - received[f];
    stack = Math.max(stack, held);
    if (parents[f] >= 0) received[parents[f]] += passed;
  }
  return { half, stack, largestFront, tree: Math.ceil(tree) };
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
    factors: (symmetric ? 2 : 4) * plan.half + (4 + 2 * w) * n,
    work: plan.stack + plan.tree + frontDoubles(plan.largestFront, w) + (w + 0.5) * entries + 2 * n,
  };
}
