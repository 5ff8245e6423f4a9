import type { Graph } from "../graph.js";
import { orderByMinimumDegree } from "../minimum-degree.js";
import type { WeightedGraph } from "./partition.js";

/** A part of the graph that is still to be dissected. */
export interface Piece extends WeightedGraph {
  /** The name of each vertex in the whole graph. */
  readonly labels: Int32Array;
}

/** The subgraph on one side of a separator. */
export function extractSide(piece: Piece, sides: Uint8Array, side: number): Piece {
  const names = new Int32Array(piece.size);
  const kept = new Int32Array(piece.size);
  const size = nameSide(sides, side, names, kept);
  const starts = new Int32Array(size + 1);
  const neighbors = new Int32Array(piece.starts[piece.size]);
  const weights = new Int32Array(size);
  const labels = new Int32Array(size);
  const totalWeight = copyVertices(piece, names, kept, starts, neighbors, weights, labels);
  return { size, starts, neighbors, weights, totalWeight, labels };
}

function nameSide(sides: Uint8Array, side: number, names: Int32Array, kept: Int32Array): number {
  let size = 0;
  for (let v = 0; v < sides.length; v++) {
    if (sides[v] === side) kept[size] = v;
    names[v] = sides[v] === side ? size++ : -1;
  }
  return size;
}

/** Returns their total weight. */
function copyVertices(
  piece: Piece,
  names: Int32Array,
  kept: Int32Array,
  starts: Int32Array,
  neighbors: Int32Array,
  weights: Int32Array,
  labels: Int32Array,
): number {
  const { starts: oldStarts, neighbors: oldNeighbors, weights: oldWeights, labels: oldLabels } = piece;
  let total = 0;
  for (let name = 0, end = 0; name < labels.length; name++) {
    const v = kept[name];
    for (let k = oldStarts[v], stop = oldStarts[v + 1]; k < stop; k++) {
      const u = names[oldNeighbors[k]];
      if (u >= 0) neighbors[end++] = u;
    }
    starts[name + 1] = end;
    labels[name] = oldLabels[v];
    weights[name] = oldWeights[v];
    total += oldWeights[v];
  }
  return total;
}

/**
 * Sorts some vertices by minimum degree, with their neighbors outside as a border, so that the vertices next to a
 * separator come late (Pellegrini, Roman and Amestoy, 2000).
 * @param names −1 for every vertex of the graph, before and after.
 */
export function orderWithBorder({ starts, neighbors }: Graph, vertices: Int32Array, names: Int32Array): void {
  const free = vertices.length;
  let edges = 0;
  for (let i = 0; i < free; i++) {
    names[vertices[i]] = i;
    edges += starts[vertices[i] + 1] - starts[vertices[i]];
  }
  const labels = new Int32Array(Math.min(names.length, free + edges));
  labels.set(vertices);
  // The offsets are kept one place further on while they serve as cursors.
  const offsets = new Int32Array(labels.length + 2);
  let size = free;
  for (let i = 0; i < free; i++) {
    const v = labels[i];
    offsets[i + 2] = starts[v + 1] - starts[v];
    for (let k = starts[v]; k < starts[v + 1]; k++) {
      const u = neighbors[k];
      if (names[u] < 0) {
        labels[size] = u;
        names[u] = size++;
      }
      if (names[u] >= free) offsets[names[u] + 2]++;
    }
  }
  for (let i = 2; i < size + 2; i++) offsets[i] += offsets[i - 1];
  const lists = new Int32Array(offsets[size + 1]);
  for (let i = 0; i < free; i++) {
    for (let k = starts[labels[i]], stop = starts[labels[i] + 1]; k < stop; k++) {
      const j = names[neighbors[k]];
      lists[offsets[i + 1]++] = j;
      if (j >= free) lists[offsets[j + 1]++] = i;
    }
  }
  const order = orderByMinimumDegree({ size, starts: offsets, neighbors: lists }, free);
  for (let i = 0; i < free; i++) vertices[i] = labels[order[i]];
  for (let i = 0; i < size; i++) names[labels[i]] = -1;
}
