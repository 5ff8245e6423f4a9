import { isSparse, type Matrix, type SparseMatrix } from "@polyeig/core";

/** Where a sparse matrix has entries. */
export type SparsePattern = Pick<SparseMatrix, "rows" | "cols" | "columnStarts" | "rowIndices">;

/** The matrix itself if it is sparse, otherwise its nonzero entries. */
export function compress(matrix: Matrix): SparseMatrix {
  if (isSparse(matrix)) return matrix;
  const { rows, cols } = matrix;
  const nonzero = (k: number): boolean => matrix.re[k] !== 0 || (matrix.im !== undefined && matrix.im[k] !== 0);
  let count = 0;
  for (let k = 0; k < rows * cols; k++) if (nonzero(k)) count++;
  const result = emptyMatrix(rows, cols, count, matrix.im !== undefined);
  for (let j = 0, size = 0; j < cols; j++) {
    for (let i = 0, k = j * rows; i < rows; i++, k++) {
      if (!nonzero(k)) continue;
      result.rowIndices[size] = i;
      if (result.im && matrix.im) result.im[size] = matrix.im[k];
      result.re[size++] = matrix.re[k];
    }
    result.columnStarts[j + 1] = size;
  }
  return result;
}

/** Zeroed storage for so many entries. */
export function emptyMatrix(rows: number, cols: number, entries: number, complex: boolean): SparseMatrix {
  return withZeroValues(
    { rows, cols, columnStarts: new Int32Array(cols + 1), rowIndices: new Int32Array(entries) },
    complex,
  );
}

export function withZeroValues(
  { rows, cols, columnStarts, rowIndices }: SparsePattern,
  complex: boolean,
): SparseMatrix {
  const matrix = { rows, cols, columnStarts, rowIndices, re: new Float64Array(rowIndices.length) };
  return complex ? { ...matrix, im: new Float64Array(rowIndices.length) } : matrix;
}

export function cloneMatrix({ rows, cols, columnStarts, rowIndices, re, im }: SparseMatrix): SparseMatrix {
  const copy = { rows, cols, columnStarts: columnStarts.slice(), rowIndices: rowIndices.slice(), re: re.slice() };
  return im ? { ...copy, im: im.slice() } : copy;
}

/** Turns the counts in `list[1]` onward into the offsets at which each group starts. */
export function accumulateCounts(list: Int32Array): void {
  for (let k = 1; k < list.length; k++) list[k] += list[k - 1];
}

/** Aᵀ, or Aᴴ for a sign of −1. */
export function transposeMatrix(a: SparseMatrix, sign = 1): SparseMatrix {
  const { columnStarts, rowIndices, re, im } = a;
  const result = emptyMatrix(a.cols, a.rows, rowIndices.length, im !== undefined);
  for (let k = 0; k < rowIndices.length; k++) result.columnStarts[rowIndices[k] + 1]++;
  accumulateCounts(result.columnStarts);
  const next = result.columnStarts.slice();
  for (let j = 0; j < a.cols; j++) {
    for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) {
      const to = next[rowIndices[k]]++;
      result.rowIndices[to] = j;
      result.re[to] = re[k];
      if (result.im && im) result.im[to] = sign * im[k] + 0;
    }
  }
  return result;
}

export function hasNonzero(values: Float64Array | undefined): boolean {
  if (values) for (let k = 0; k < values.length; k++) if (values[k] !== 0) return true;
  return false;
}
