/** Numbers with their real and imaginary parts apart; `im` is absent for real data. */
export interface Vector {
  readonly re: Float64Array;
  readonly im?: Float64Array;
}

/** A vector that always has both parts. */
export interface ComplexVector extends Vector {
  readonly im: Float64Array;
}

/** Column-major: entry (i, j) is at `i + j * rows`. */
export interface DenseMatrix extends Vector {
  readonly rows: number;
  readonly cols: number;
}

/**
 * Compressed columns. Column j has the entries from `columnStarts[j]` up to `columnStarts[j + 1]`, whose
 * row indices count from 0 and strictly increase.
 */
export interface SparseMatrix extends Vector {
  readonly rows: number;
  readonly cols: number;
  readonly columnStarts: Int32Array;
  readonly rowIndices: Int32Array;
}

export type Matrix = DenseMatrix | SparseMatrix;

export function isSparse(matrix: Matrix): matrix is SparseMatrix {
  return "columnStarts" in matrix;
}

export function zeroMatrix(rows: number, cols: number, complex = false): DenseMatrix {
  const re = new Float64Array(rows * cols);
  return complex ? { rows, cols, re, im: new Float64Array(rows * cols) } : { rows, cols, re };
}

export function identityMatrix(order: number): DenseMatrix {
  const identity = zeroMatrix(order, order);
  for (let i = 0; i < order; i++) identity.re[i * (order + 1)] = 1;
  return identity;
}

/** The matrix itself if it is dense, otherwise a dense copy. */
export function toDense(matrix: Matrix): DenseMatrix {
  if (!isSparse(matrix)) return matrix;
  const dense = zeroMatrix(matrix.rows, matrix.cols, matrix.im !== undefined);
  for (let j = 0; j < matrix.cols; j++) {
    for (let k = matrix.columnStarts[j]; k < matrix.columnStarts[j + 1]; k++) {
      const at = matrix.rowIndices[k] + j * matrix.rows;
      dense.re[at] = matrix.re[k];
      if (dense.im && matrix.im) dense.im[at] = matrix.im[k];
    }
  }
  return dense;
}
