import { type DenseMatrix, type MatrixPolynomialLike, toMatrixPolynomial } from "@polyeig/core";
import { copyIn, copyOut, heap } from "@polyeig/dense/workspace";
import { BlockPolynomial } from "@polyeig/polynomial/workspace";
import { balanceCoefficients } from "../scaling/balancing.js";

/** D_l P(λ) D_r, which has the eigenvalues of P. Its vectors give those of P as x = D_r x̂ and y = D_l ŷ. */
export interface BalancedPolynomial {
  /** In the basis of the input. */
  readonly coefficients: DenseMatrix[];
  /** The diagonal of D_l, all powers of two. */
  readonly rowFactors: Float64Array;
  /** The diagonal of D_r. */
  readonly columnFactors: Float64Array;
}

/**
 * Scales rows and columns, exactly, to bring the nonzero entries of all coefficients as near 1 as they can be in the
 * least-squares sense of their logarithms (Šain Glibić, 2018, section 3.4).
 * @throws InputError for malformed coefficients.
 * @example const { coefficients, columnFactors } = balancePolynomial([K, C, M]);
 */
export function balancePolynomial(problem: MatrixPolynomialLike): BalancedPolynomial {
  const { coefficients } = toMatrixPolynomial(problem);
  return heap.scoped(() => {
    const { polynomial, rows, columns } = balanceCoefficients(new BlockPolynomial(coefficients.map((a) => copyIn(a))));
    return {
      coefficients: polynomial.coefficients.map((a) => copyOut(a)),
      rowFactors: rows.map((exponent) => 2 ** exponent),
      columnFactors: columns.map((exponent) => 2 ** exponent),
    };
  });
}
