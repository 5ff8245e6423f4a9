import { accumulateCounts } from "../matrix/compressed.js";
import type { Graph } from "../ordering/graph.js";
import type { EliminationTree } from "./elimination-tree.js";

/**
 * The assembly tree, in postorder: a subtree is a run of fronts that ends with its root, and a run of variables.
 * Subtrees share nothing until their roots' contributions meet.
 */
export interface FrontTree {
  readonly count: number;
  /** −1 for a root. */
  readonly parents: Int32Array;
  /** Front f eliminates the variables from `pivotStarts[f]` up to `pivotStarts[f + 1]`. */
  readonly pivotStarts: Int32Array;
  /** Its other variables, in increasing order, are `borders` from `borderStarts[f]` up to `borderStarts[f + 1]`. */
  readonly borderStarts: Int32Array;
  readonly borders: Int32Array;
}

/** The fronts without their lists of variables, which tells their cost in memory that is linear in the order. */
export interface FrontSizes extends Omit<FrontTree, "borders" | "borderStarts"> {
  /** The vertex of each variable. */
  readonly permutation: Int32Array;
  readonly borderSizes: Int32Array;
}

// In multiplications of a dense update: the cost of a front as such, and of passing one entry to the parent.
const FRONT_COST = 1500;
const ENTRY_COST = 6;

/** Groups columns into supernodes, and merges a child into its parent where the added zeros cost less than the front. */
export function amalgamate({ permutation, parents, counts }: EliminationTree): FrontSizes {
  const n = parents.length;
  // For the front whose last column is j.
  const pivots = new Int32Array(n).fill(1);
  const merged = new Uint8Array(n);
  let count = n;
  for (let j = 0; j < n; j++) {
    const parent = parents[j];
    if (parent < 0) continue;
    const border = counts[j] - 1;
    const added = pivots[parent] + counts[parent] - 1 - border;
    const wasted = (pivots[j] * added * (added + 2 * border + pivots[j])) / 2;
    if (wasted > FRONT_COST + (ENTRY_COST * border * border) / 2) continue;
    pivots[parent] += pivots[j];
    merged[j] = 1;
    count--;
  }

  const frontOf = new Int32Array(n);
  const frontParents = new Int32Array(count);
  const pivotStarts = new Int32Array(count + 1);
  const borderSizes = new Int32Array(count);
  for (let j = n - 1, front = count; j >= 0; j--) {
    frontOf[j] = merged[j] ? frontOf[parents[j]] : --front;
    if (merged[j]) continue;
    frontParents[front] = parents[j] < 0 ? -1 : frontOf[parents[j]];
    pivotStarts[front + 1] = pivots[j];
    borderSizes[front] = counts[j] - 1;
  }
  accumulateCounts(pivotStarts);
  const next = pivotStarts.slice();
  const grouped = new Int32Array(n);
  for (let j = 0; j < n; j++) grouped[next[frontOf[j]]++] = permutation[j];
  return { count, parents: frontParents, pivotStarts, borderSizes, permutation: grouped };
}

/** Variable i borders the fronts on the paths from its earlier neighbors to its own. Taking i in order sorts the lists. */
export function listBorders({ size, starts, neighbors }: Graph, sizes: FrontSizes): FrontTree {
  const { count, parents, pivotStarts, permutation } = sizes;
  const borderStarts = new Int32Array(count + 1);
  borderStarts.set(sizes.borderSizes, 1);
  accumulateCounts(borderStarts);
  const borders = new Int32Array(borderStarts[count]);
  const next = borderStarts.slice();
  const frontOf = new Int32Array(size);
  for (let f = 0; f < count; f++) for (let i = pivotStarts[f]; i < pivotStarts[f + 1]; i++) frontOf[permutation[i]] = f;
  const lastAdded = new Int32Array(count).fill(-1);
  for (let i = 0; i < size; i++) {
    const vertex = permutation[i];
    const own = frontOf[vertex];
    for (let k = starts[vertex]; k < starts[vertex + 1]; k++) {
      for (let f = frontOf[neighbors[k]]; f < own && lastAdded[f] !== i; f = parents[f]) {
        lastAdded[f] = i;
        borders[next[f]++] = i;
      }
    }
  }
  return { count, parents, pivotStarts, borderStarts, borders };
}
