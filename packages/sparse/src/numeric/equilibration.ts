import type { SparseMatrix } from "@polyeig/core";

/** Powers of two for the rows and the columns. They are equal for a matrix whose moduli are symmetric. */
export interface Scaling {
  readonly rows: Float64Array;
  readonly columns: Float64Array;
}

/** Each sweep halves the exponents that are left, so this covers the range of doubles. */
const MOST_SWEEPS = 14;

/** Brings the largest entry of each row and column near 1 (Ruiz, 2001). */
export function equilibrate(a: SparseMatrix, symmetric: boolean): Scaling {
  const n = a.cols;
  const columns = new Float64Array(n).fill(1);
  const rows = symmetric ? columns : columns.slice();
  const inColumns = new Float64Array(n);
  const inRows = symmetric ? undefined : new Float64Array(n);
  for (let sweep = 0, settled = false; !settled && sweep < MOST_SWEEPS; sweep++) {
    findLargest(a, rows, columns, inRows?.fill(0), inColumns);
    settled = rescale(columns, inColumns);
    if (inRows && !rescale(rows, inRows)) settled = false;
  }
  roundToPowersOfTwo(columns);
  if (!symmetric) roundToPowersOfTwo(rows);
  return { rows, columns };
}

function findLargest(
  a: SparseMatrix,
  rows: Float64Array,
  columns: Float64Array,
  inRows: Float64Array | undefined,
  inColumns: Float64Array,
): void {
  const { columnStarts, rowIndices, re, im } = a;
  for (let j = 0; j < a.cols; j++) {
    let largest = 0;
    for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) {
      const i = rowIndices[k];
      const size = (im ? Math.max(Math.abs(re[k]), Math.abs(im[k])) : Math.abs(re[k])) * rows[i] * columns[j];
      if (size > largest) largest = size;
      if (inRows && size > inRows[i]) inRows[i] = size;
    }
    inColumns[j] = largest;
  }
}

/** Returns whether every line was already within a factor of 2. */
function rescale(scales: Float64Array, largest: Float64Array): boolean {
  let settled = true;
  for (let i = 0; i < scales.length; i++) {
    if (largest[i] === 0) continue;
    if (largest[i] < 0.5 || largest[i] > 2) settled = false;
    scales[i] = Math.min(1e300, scales[i] / Math.sqrt(largest[i]));
  }
  return settled;
}

/** Clears the fractions, which is many times faster than a logarithm and a power. */
function roundToPowersOfTwo(scales: Float64Array): void {
  const bits = new DataView(new ArrayBuffer(8));
  for (let i = 0; i < scales.length; i++) {
    bits.setFloat64(0, scales[i] * Math.SQRT2);
    bits.setInt32(0, bits.getInt32(0) & 0x7ff00000);
    bits.setInt32(4, 0);
    scales[i] = bits.getFloat64(0);
  }
}
