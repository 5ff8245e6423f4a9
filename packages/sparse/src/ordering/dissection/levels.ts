import { type Partition, partitionCost, SEPARATOR, type WeightedGraph } from "./partition.js";

/** The vertices by their distance from a set of roots (George and Liu, 1978). Each level separates the graph. */
export interface Levels {
  /** The vertices that were reached, nearest first. */
  readonly queue: Int32Array;
  readonly reached: number;
  /** Level k starts at `queue[starts[k]]`; the last item is `reached`. */
  readonly starts: number[];
  /** The level that is the best separator, its cost, and the weights before it and in it. */
  readonly best: number;
  readonly cost: number;
  readonly before: number;
  readonly weight: number;
}

export function findLevels(graph: WeightedGraph, roots: Int32Array): Levels {
  const queue = new Int32Array(graph.size);
  const seen = new Uint8Array(graph.size);
  queue.set(roots);
  for (let k = 0; k < roots.length; k++) seen[roots[k]] = 1;
  const { weights, totalWeight } = graph;
  const levels = { queue, reached: roots.length, starts: [0], best: 0, cost: Infinity, before: 0, weight: 0 };
  for (let head = 0, before = 0; head < levels.reached; ) {
    const end = levels.reached;
    levels.reached = appendNextLevel(graph.starts, graph.neighbors, queue, seen, head, end);
    let weight = end - head;
    if (totalWeight > graph.size) for (let k = head; k < end; k++) weight += weights[queue[k]] - 1;
    const cost = partitionCost(before, totalWeight - before - weight, weight);
    if (cost < levels.cost) {
      levels.cost = cost;
      levels.best = levels.starts.length - 1;
      levels.before = before;
      levels.weight = weight;
    }
    before += weight;
    head = end;
    levels.starts.push(end);
  }
  return levels;
}

function appendNextLevel(
  starts: Int32Array,
  neighbors: Int32Array,
  queue: Int32Array,
  seen: Uint8Array,
  from: number,
  to: number,
): number {
  let reached = to;
  for (let head = from; head < to; head++) {
    const v = queue[head];
    for (let k = starts[v], stop = starts[v + 1]; k < stop; k++) {
      const u = neighbors[k];
      if (seen[u] !== 0) continue;
      queue[reached++] = u;
      seen[u] = 1;
    }
  }
  return reached;
}

/**
 * The best of the levels from any vertex, from the vertex farthest from that, and from the whole far end of those,
 * which straightens levels that would curve around a single root. A disconnected graph ends the search at once.
 */
export function findNarrowLevels(graph: WeightedGraph): Levels {
  const first = findLevels(graph, Int32Array.of(0));
  if (first.reached < graph.size) return first;
  const second = findLevels(graph, first.queue.subarray(graph.size - 1));
  const third = findLevels(graph, second.queue.subarray(second.starts[second.starts.length - 2]));
  return [first, second, third].reduce((best, next) => (next.cost < best.cost ? next : best));
}

export function cutAtBestLevel(
  { queue, starts, best, before, weight }: Levels,
  { size, totalWeight }: WeightedGraph,
): Partition {
  const sides = new Uint8Array(size).fill(1);
  for (let k = 0; k < starts[best + 1]; k++) sides[queue[k]] = k < starts[best] ? 0 : SEPARATOR;
  return { sides, totals: [before, totalWeight - before - weight, weight] };
}

/** Deals out the components of a disconnected graph, each to the lighter side. */
export function splitComponents({ size, starts, neighbors, weights }: WeightedGraph): Partition {
  const sides = new Uint8Array(size).fill(SEPARATOR);
  const totals: [number, number, number] = [0, 0, 0];
  const stack = new Int32Array(size);
  for (let root = 0; root < size; root++) {
    if (sides[root] !== SEPARATOR) continue;
    const side = totals[0] <= totals[1] ? 0 : 1;
    sides[root] = side;
    stack[0] = root;
    for (let held = 1; held > 0; ) {
      const v = stack[--held];
      totals[side] += weights[v];
      for (let k = starts[v]; k < starts[v + 1]; k++) {
        if (sides[neighbors[k]] !== SEPARATOR) continue;
        sides[neighbors[k]] = side;
        stack[held++] = neighbors[k];
      }
    }
  }
  return { sides, totals };
}
