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

/**
 * The nonzeros of a matrix on a grid whose first axis runs fastest. `entry(point, axis)` is the coupling of a point,
 * given by its coordinates, with its neighbours along that axis, and `entry(point)` its diagonal entry.
 */
export function gridMatrix(
  sides: readonly number[],
  entry: (point: readonly number[], axis?: number) => number,
): SparseMatrix {
  const strides = sides.map((_, axis) => sides.slice(0, axis).reduce((product, side) => product * side, 1));
  const order = sides.reduce((product, side) => product * side, 1);
  const columnStarts = new Int32Array(order + 1);
  const rowIndices = new Int32Array(order * (2 * sides.length + 1));
  const re = new Float64Array(rowIndices.length);
  const point = sides.map(() => 0);
  let count = 0;
  const store = (i: number, value: number): void => {
    if (value === 0) return;
    rowIndices[count] = i;
    re[count++] = value;
  };
  for (let j = 0; j < order; j++) {
    for (let axis = sides.length - 1; axis >= 0; axis--) {
      point[axis] = Math.floor(j / strides[axis]) % sides[axis];
    }
    for (let axis = sides.length - 1; axis >= 0; axis--) {
      if (point[axis] > 0) store(j - strides[axis], entry(point, axis));
    }
    store(j, entry(point));
    for (let axis = 0; axis < sides.length; axis++) {
      if (point[axis] < sides[axis] - 1) store(j + strides[axis], entry(point, axis));
    }
    columnStarts[j + 1] = count;
  }
  return { rows: order, cols: order, columnStarts, rowIndices: rowIndices.slice(0, count), re: re.slice(0, count) };
}
