import { accumulateCounts, type SparsePattern } from "../matrix/compressed.js";

/** An undirected graph without loops. Vertex v has the neighbors from `starts[v]` up to `starts[v + 1]`. */
export interface Graph {
  readonly size: number;
  readonly starts: Int32Array;
  readonly neighbors: Int32Array;
}

/** The graph of A + Aᵀ, after row i of A has moved to `rowPlaces[i]`. */
export function graphOf({ cols: size, columnStarts, rowIndices }: SparsePattern, rowPlaces?: Int32Array): Graph {
  const rows = rowPlaces ? rowIndices.map((i) => rowPlaces[i]) : rowIndices;
  const rowStarts = new Int32Array(size + 1);
  for (let k = 0; k < rows.length; k++) rowStarts[rows[k] + 1]++;
  accumulateCounts(rowStarts);
  const columns = listByRow(size, columnStarts, rows, rowStarts.slice());

  const starts = new Int32Array(size + 1);
  const neighbors = new Int32Array(2 * rows.length);
  const seenBy = new Int32Array(size).fill(-1);
  for (let v = 0; v < size; v++) {
    seenBy[v] = v;
    const middle = appendUnseen(rows, columnStarts[v], columnStarts[v + 1], v, seenBy, neighbors, starts[v]);
    starts[v + 1] = appendUnseen(columns, rowStarts[v], rowStarts[v + 1], v, seenBy, neighbors, middle);
  }
  return { size, starts, neighbors: neighbors.subarray(0, starts[size]) };
}

function listByRow(size: number, columnStarts: Int32Array, rows: Int32Array, next: Int32Array): Int32Array {
  const columns = new Int32Array(rows.length);
  for (let j = 0; j < size; j++)
    for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) columns[next[rows[k]]++] = j;
  return columns;
}

function appendUnseen(
  list: Int32Array,
  from: number,
  to: number,
  v: number,
  seenBy: Int32Array,
  target: Int32Array,
  end: number,
): number {
  for (let k = from; k < to; k++) {
    if (seenBy[list[k]] === v) continue;
    seenBy[list[k]] = v;
    target[end++] = list[k];
  }
  return end;
}

/** The degree above which a vertex is set aside and ordered last: it would slow every step and decide none. */
export function denseDegree(size: number): number {
  return Math.max(16, Math.floor(10 * Math.sqrt(size)));
}

export function identityPermutation(size: number): Int32Array {
  const permutation = new Int32Array(size);
  for (let k = 0; k < size; k++) permutation[k] = k;
  return permutation;
}

export function invertPermutation(permutation: Int32Array): Int32Array {
  const inverse = new Int32Array(permutation.length);
  for (let k = 0; k < permutation.length; k++) inverse[permutation[k]] = k;
  return inverse;
}
