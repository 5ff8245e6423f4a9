import type { SparseMatrix } from "@polyeig/core";

/** The nonzeros among `entry(i, j)` for |i − j| ≤ `halfWidth`. */
export function bandedMatrix(order: number, halfWidth: number, entry: (i: number, j: number) => number): SparseMatrix {
  const columnStarts = new Int32Array(order + 1);
  const rowIndices = new Int32Array(order * (2 * halfWidth + 1));
  const re = new Float64Array(rowIndices.length);
  let count = 0;
  for (let j = 0; j < order; j++) {
    for (let i = Math.max(0, j - halfWidth); i <= Math.min(order - 1, j + halfWidth); i++) {
      const value = entry(i, j);
      if (value === 0) continue;
      rowIndices[count] = i;
      re[count++] = value;
    }
    columnStarts[j + 1] = count;
  }
  return { rows: order, cols: order, columnStarts, rowIndices: rowIndices.slice(0, count), re: re.slice(0, count) };
}
