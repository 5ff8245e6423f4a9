import { type Graph, invertPermutation } from "../ordering/graph.js";

/** The shape of the Cholesky factor of a graph under an ordering. Columns are numbered in a postorder of the tree. */
export interface EliminationTree {
  /** The vertex of each column. */
  readonly permutation: Int32Array;
  /** −1 for a root. */
  readonly parents: Int32Array;
  /** The entries in each column, with the diagonal. */
  readonly counts: Int32Array;
  readonly entries: number;
  /** Σ counts², about the operations of a real LDL. */
  readonly flops: number;
}

/** Takes almost linear time in the size of the graph, however large the factor. */
export function eliminationTree(graph: Graph, ordering: Int32Array): EliminationTree {
  const unsorted = findParents(graph, ordering, invertPermutation(ordering));
  const places = postorderPlaces(unsorted);
  const permutation = new Int32Array(graph.size);
  const parents = new Int32Array(graph.size);
  for (let j = 0; j < graph.size; j++) {
    permutation[places[j]] = ordering[j];
    parents[places[j]] = unsorted[j] < 0 ? -1 : places[unsorted[j]];
  }
  const counts = countDifferences(graph, permutation, invertPermutation(permutation), parents);
  let entries = 0;
  let flops = 0;
  for (let j = 0; j < graph.size; j++) {
    if (parents[j] >= 0) counts[parents[j]] += counts[j];
    entries += counts[j];
    flops += counts[j] * counts[j];
  }
  return { permutation, parents, counts, entries, flops };
}

/** Liu (1986), with path compression. */
function findParents({ size, starts, neighbors }: Graph, ordering: Int32Array, columnOf: Int32Array): Int32Array {
  const parents = new Int32Array(size).fill(-1);
  const ancestors = new Int32Array(size).fill(-1);
  for (let j = 0; j < size; j++) {
    for (let k = starts[ordering[j]], end = starts[ordering[j] + 1]; k < end; k++) {
      for (let i = columnOf[neighbors[k]]; i >= 0 && i < j; ) {
        const above = ancestors[i];
        ancestors[i] = j;
        if (above < 0) parents[i] = j;
        i = above;
      }
    }
  }
  return parents;
}

/** Where each node comes in a postorder of a forest whose parents follow their children. Siblings keep their order. */
function postorderPlaces(parents: Int32Array): Int32Array {
  const size = parents.length;
  const sizes = new Int32Array(size).fill(1);
  for (let j = 0; j < size; j++) if (parents[j] >= 0) sizes[parents[j]] += sizes[j];
  const places = new Int32Array(size);
  // The end of the room that each subtree still has for its children.
  const ends = new Int32Array(size);
  for (let j = size - 1, rootEnd = size; j >= 0; j--) {
    const parent = parents[j];
    places[j] = ends[j] = (parent < 0 ? rootEnd : ends[parent]) - 1;
    if (parent < 0) rootEnd -= sizes[j];
    else ends[parent] -= sizes[j];
  }
  return places;
}

/**
 * Numbers whose sums over subtrees are the column counts (Gilbert, Ng and Peyton, 1994). Row i of the factor is the
 * union of the paths from its entries in A up to i. So each entry adds 1, and 1 is taken off where its path joins
 * that of the entry before, and above i.
 */
function countDifferences(
  { size, starts, neighbors }: Graph,
  permutation: Int32Array,
  columnOf: Int32Array,
  parents: Int32Array,
): Int32Array {
  const differences = new Int32Array(size);
  const lastEntry = new Int32Array(size).fill(-1);
  // Finished columns point toward their lowest unfinished ancestor.
  const links = new Int32Array(size).fill(-1);
  for (let j = 0; j < size; j++) {
    if (lastEntry[j] < 0) differences[j]++;
    for (let k = starts[permutation[j]], end = starts[permutation[j] + 1]; k < end; k++) {
      const i = columnOf[neighbors[k]];
      if (i < j) continue;
      differences[j]++;
      let node = lastEntry[i];
      lastEntry[i] = j;
      if (node < 0) continue;
      while (links[node] >= 0) {
        const above = links[node];
        if (links[above] >= 0) links[node] = links[above];
        node = links[node];
      }
      differences[node]--;
    }
    if (parents[j] >= 0) differences[parents[j]]--;
    links[j] = parents[j];
  }
  return differences;
}
