import type { SparseMatrix } from "@polyeig/core";

/** Powers of two for the rows and the columns. They are equal for a matrix whose moduli are symmetric. */
export interface Scaling {
  readonly rows: Float64Array;
  readonly columns: Float64Array;
}

const MOST_SWEEPS = 40;
/** A line is settled when its sum is within this factor of 1. */
const SLACK = 1.3;

/**
 * Brings the sum of the sizes in each row and column near 1: by turns (Sinkhorn and Knopp, 1967), or both at once to
 * keep a symmetry (Knight, Ruiz and Uçar, 2014). Scaling the largest entries instead has many solutions, most of which
 * keep some of the caller's units, and these then reject good pivots.
 */
export function equilibrate(a: SparseMatrix, symmetric: boolean): Scaling {
  const columns = new Float64Array(a.cols).fill(1);
  const rows = symmetric ? columns : columns.slice();
  const sums = new Float64Array(a.cols);
  const sizes = entrySizes(a);
  for (let sweep = 0, settled = false; !settled && sweep < MOST_SWEEPS; sweep++) {
    if (!symmetric) {
      sumRows(a, sizes, columns, sums);
      rescale(rows, sums, false);
    }
    sumColumns(a, sizes, rows, sums);
    settled = rescale(columns, sums, symmetric);
  }
  roundToPowersOfTwo(columns);
  if (!symmetric) roundToPowersOfTwo(rows);
  return { rows, columns };
}

function entrySizes({ re, im }: SparseMatrix): Float64Array {
  const sizes = new Float64Array(re.length);
  for (let k = 0; k < re.length; k++) sizes[k] = im ? Math.max(Math.abs(re[k]), Math.abs(im[k])) : Math.abs(re[k]);
  return sizes;
}

function sumRows(
  { cols, columnStarts, rowIndices }: SparseMatrix,
  sizes: Float64Array,
  columns: Float64Array,
  sums: Float64Array,
): void {
  sums.fill(0);
  for (let j = 0; j < cols; j++) {
    for (let k = columnStarts[j], end = columnStarts[j + 1]; k < end; k++) sums[rowIndices[k]] += sizes[k] * columns[j];
  }
}

function sumColumns(
  { cols, columnStarts, rowIndices }: SparseMatrix,
  sizes: Float64Array,
  rows: Float64Array,
  sums: Float64Array,
): void {
  for (let j = 0; j < cols; j++) {
    let sum = 0;
    for (let k = columnStarts[j], end = columnStarts[j + 1]; k < end; k++) sum += sizes[k] * rows[rowIndices[k]];
    sums[j] = sum;
  }
}

/**
 * Takes sums that lack each line's own scale, and returns whether every line was already settled.
 * @param halfway Whether the other side will take half of the correction.
 */
function rescale(scales: Float64Array, sums: Float64Array, halfway: boolean): boolean {
  let settled = true;
  for (let i = 0; i < scales.length; i++) {
    if (sums[i] === 0) continue;
    const sum = Math.min(Number.MAX_VALUE, scales[i] * sums[i]);
    if (sum * SLACK < 1 || sum > SLACK) settled = false;
    scales[i] = Math.max(1e-300, Math.min(1e300, scales[i] / (halfway ? Math.sqrt(sum) : sum)));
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
