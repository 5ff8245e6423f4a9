import {
  type DenseMatrix,
  describeValue,
  InputError,
  type LinearOperator,
  type MatrixLike,
  requireNumber,
  type Scalar,
  type SparseMatrix,
  toMatrix,
} from "@polyeig/core";
import { copyOut, copyRightHandSide, heap, type RightHandSide } from "@polyeig/dense/workspace";
import { SparseCombination } from "../matrix/combination.js";
import { cloneMatrix, compress, transposeMatrix } from "../matrix/compressed.js";
import { multiplyCompressed } from "../matrix/product.js";
import { copyInSparse } from "../matrix/sparse-block.js";
import { findSymmetry, type SparseSymmetry } from "../matrix/symmetry.js";

export function sparseArgument(argument: string, input: MatrixLike): SparseMatrix {
  return compress(toMatrix(input, argument));
}

/**
 * Compressed columns of the nonzero entries. A matrix that is sparse already is checked and returned.
 * @throws InputError if `a` is not a finite matrix.
 * @example toSparse([[1, 0], [0, 2]]).re // 1, 2
 */
export function toSparse(a: MatrixLike): SparseMatrix {
  return sparseArgument("a", a);
}

/**
 * Σ wₖAₖ. Its pattern is the union of all the patterns whatever the weights, so one analysis serves every such sum.
 * @param weights Real or complex, one for each matrix. Default all 1.
 * @throws InputError for an empty list, unequal shapes, a weight that is missing or not finite, or an overflow.
 * @example sparseSum([K, C, M], [1, { re: 0, im: 30 }, -900]) // K + 30iC − 900M
 */
export function sparseSum(matrices: readonly MatrixLike[], weights?: readonly Scalar[]): SparseMatrix {
  if (!Array.isArray(matrices) || matrices.length === 0) {
    throw new InputError("matrices", `got ${describeValue(matrices)}, expected a list of one or more matrices`);
  }
  const terms = Array.from(matrices, (matrix, k) => sparseArgument(`matrices[${k}]`, matrix));
  terms.forEach(({ rows, cols }, k) => {
    if (rows === terms[0].rows && cols === terms[0].cols) return;
    throw new InputError(`matrices[${k}]`, `is ${rows}×${cols}, but the first is ${terms[0].rows}×${terms[0].cols}`);
  });
  if (weights !== undefined && weights?.length !== terms.length) {
    throw new InputError("weights", `got ${describeValue(weights)}, expected ${terms.length}, one for each matrix`);
  }
  const checked = terms.map((_, k) => (weights ? requireScalar(`weights[${k}]`, weights[k]) : 1));
  return requireFinite("matrices", "sum", new SparseCombination(terms).combine(checked));
}

/**
 * AB as a sparse matrix. For products with vectors and dense blocks see {@link sparseOperator}.
 * @throws InputError if a factor is not a finite matrix, the shapes do not fit, or an entry overflows.
 * @example sparseProduct(sparseAdjoint(B), B)
 */
export function sparseProduct(a: MatrixLike, b: MatrixLike): SparseMatrix {
  const left = sparseArgument("a", a);
  const right = sparseArgument("b", b);
  if (left.cols !== right.rows) throw new InputError("b", `got ${right.rows} rows, but a has ${left.cols} columns`);
  return requireFinite("b", "product", multiplyCompressed(left, right));
}

/**
 * Aᵀ, without conjugation.
 * @throws InputError if `a` is not a finite matrix.
 * @example sparseTranspose([[1, 2]]).rows // 2
 */
export function sparseTranspose(a: MatrixLike): SparseMatrix {
  return transposeMatrix(sparseArgument("a", a));
}

/**
 * Aᴴ.
 * @throws InputError if `a` is not a finite matrix.
 * @example sparseAdjoint([[{ re: 0, im: 1 }]]).im // −1
 */
export function sparseAdjoint(a: MatrixLike): SparseMatrix {
  return transposeMatrix(sparseArgument("a", a), -1);
}

/**
 * Which symmetry the matrix has exactly, with no tolerance. A stored zero equals an absent entry.
 * @throws InputError if `a` is not a finite matrix.
 * @example sparseSymmetry([[1, 2], [2, 1]]) // "real-symmetric"
 */
export function sparseSymmetry(a: MatrixLike): SparseSymmetry {
  return findSymmetry(sparseArgument("a", a));
}

/** Its products take a vector, or a matrix of vectors, and throw InputError for a wrong size or an overflow. */
export interface SparseOperator extends LinearOperator {
  multiply(b: RightHandSide): DenseMatrix;
  multiplyAdjoint(b: RightHandSide): DenseMatrix;
}

/**
 * The products of a copy of the matrix with vectors and dense blocks.
 * @throws InputError if `a` is not a finite matrix.
 * @example sparseOperator([[1, 2], [0, 3]]).multiply([1, 1]).re // 3, 3
 */
export function sparseOperator(a: MatrixLike): SparseOperator {
  const matrix = cloneMatrix(sparseArgument("a", a));
  const apply = (b: RightHandSide, adjoint: boolean): DenseMatrix =>
    heap.scoped(() => {
      const block = adjoint ? copyInSparse(matrix).adjoint() : copyInSparse(matrix);
      return requireFinite("b", "product", copyOut(block.multiply(copyRightHandSide(b, block.cols, false))));
    });
  return {
    rows: matrix.rows,
    cols: matrix.cols,
    complex: matrix.im !== undefined,
    multiply: (b: RightHandSide): DenseMatrix => apply(b, false),
    multiplyAdjoint: (b: RightHandSide): DenseMatrix => apply(b, true),
  };
}

function requireScalar(argument: string, z: Scalar): Scalar {
  if (typeof z !== "object" || z === null) return requireNumber(argument, z);
  return { re: requireNumber(`${argument}.re`, z.re), im: requireNumber(`${argument}.im`, z.im) };
}

function requireFinite<M extends DenseMatrix>(argument: string, name: string, result: M): M {
  for (const part of result.im ? [result.re, result.im] : [result.re]) {
    for (let k = 0; k < part.length; k++)
      if (!Number.isFinite(part[k])) throw new InputError(argument, `the ${name} overflows; scale the data down`);
  }
  return result;
}
