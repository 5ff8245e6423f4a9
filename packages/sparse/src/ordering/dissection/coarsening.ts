import type { WeightedGraph } from "./partition.js";

/** A graph whose vertices are groups of those of a finer one. */
export interface Contraction {
  readonly graph: WeightedGraph;
  /** How many edges of the finest graph each edge stands for. */
  readonly edgeWeights: Int32Array;
  /** The group of each fine vertex. */
  readonly groups: Int32Array;
}

/** Joins each vertex with the free neighbor to which it has the heaviest edge, as long as the pair stays light. */
export function contractHeavyEdges(
  graph: WeightedGraph,
  edgeWeights: Int32Array | undefined,
  heaviest: number,
): Contraction {
  const { size, starts, neighbors, weights } = graph;
  const groups = new Int32Array(size).fill(-1);
  const nextMember = new Int32Array(size).fill(-1);
  let count = 0;
  for (let v = 0, state = size; v < size; v++) {
    if (groups[v] >= 0) continue;
    let mate = -1;
    for (let k = starts[v], strongest = 0; k < starts[v + 1]; k++) {
      const u = neighbors[k];
      if (groups[u] >= 0 || weights[u] + weights[v] > heaviest) continue;
      // Ties are broken at random. A fixed rule would line the groups up, and with them every separator.
      state = (Math.imul(state, 1664525) + 1013904223) | 0;
      const strength = (edgeWeights ? edgeWeights[k] : 1) + (state >>> 8) / 2 ** 24;
      if (strength < strongest) continue;
      strongest = strength;
      mate = u;
    }
    nextMember[v] = mate;
    if (mate >= 0) groups[mate] = count;
    groups[v] = count++;
  }
  return contract(graph, edgeWeights, groups, nextMember, count);
}

/**
 * Joins vertices with equal closed neighborhoods, such as the unknowns of one finite-element node (Ashcraft, 1995).
 * Gives nothing if there are too few to pay.
 */
export function contractTwins(graph: WeightedGraph): Contraction | undefined {
  const { size, starts, neighbors } = graph;
  const hashes = new Int32Array(size);
  const scramble = (v: number): number => Math.imul(v ^ (v << 11) ^ (v >>> 5), 0x9e3779b1);
  for (let v = 0; v < size; v++) {
    hashes[v] = scramble(v);
    for (let k = starts[v]; k < starts[v + 1]; k++) hashes[v] += scramble(neighbors[k]);
  }
  const groups = new Int32Array(size).fill(-1);
  const nextMember = new Int32Array(size).fill(-1);
  let count = 0;
  for (let v = 0; v < size; v++) {
    if (groups[v] >= 0) continue;
    groups[v] = count++;
    // Equal hashes are taken on trust: any grouping gives valid separators.
    for (let k = starts[v], last = v; k < starts[v + 1]; k++) {
      const u = neighbors[k];
      if (hashes[u] !== hashes[v] || groups[u] >= 0) continue;
      groups[u] = groups[v];
      nextMember[last] = u;
      last = u;
    }
  }
  return count < 0.8 * size ? contract(graph, undefined, groups, nextMember, count) : undefined;
}

/** Groups are numbered in the order of their first members, from which `nextMember` leads to the rest. */
function contract(
  fine: WeightedGraph,
  fineWeights: Int32Array | undefined,
  groups: Int32Array,
  nextMember: Int32Array,
  size: number,
): Contraction {
  const { starts: fineStarts, neighbors: fineNeighbors } = fine;
  const starts = new Int32Array(size + 1);
  const neighbors = new Int32Array(fineStarts[fine.size]);
  const edgeWeights = new Int32Array(neighbors.length);
  const weights = new Int32Array(size);
  const edgeTo = new Int32Array(size).fill(-1);
  for (let first = 0, group = 0, end = 0; group < size; first++) {
    if (groups[first] !== group) continue;
    const start = end;
    for (let v = first; v >= 0; v = nextMember[v]) {
      weights[group] += fine.weights[v];
      for (let k = fineStarts[v], stop = fineStarts[v + 1]; k < stop; k++) {
        const target = groups[fineNeighbors[k]];
        if (target === group) continue;
        if (edgeTo[target] < start) {
          edgeTo[target] = end;
          neighbors[end++] = target;
        }
        edgeWeights[edgeTo[target]] += fineWeights ? fineWeights[k] : 1;
      }
    }
    starts[++group] = end;
  }
  return { graph: { size, starts, neighbors, weights, totalWeight: fine.totalWeight }, edgeWeights, groups };
}
