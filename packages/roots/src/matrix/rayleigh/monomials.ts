import {
  complexDivide,
  complexScale,
  complexSubtract,
  type DenseMatrix,
  InputError,
  type MatrixLike,
  type MatrixPolynomialLike,
  type Scalar,
  toComplex,
} from "@polyeig/core";
import { addScaled, Block, clone, copyArgument, copyOut, heap, product, scale } from "@polyeig/dense/workspace";
import { loadSquare } from "@polyeig/polynomial/workspace";
import { requirePoint } from "./rqi.js";

/**
 * The monomial coefficients of a polynomial given by its values, through divided differences. The eigenvalues can be
 * far more sensitive to these than to the values, so this route serves for comparison.
 * @throws InputError unless the polynomial is square and in the Lagrange basis.
 * @example valuesToMonomials({ coefficients: [[[1]], [[3]]], basis: { kind: "lagrange", nodes: [0, 1] } }) // 1 + 2λ
 */
export function valuesToMonomials(problem: MatrixPolynomialLike): DenseMatrix[] {
  return heap.scoped(() => {
    const { basis, coefficients, degree, complex, unit } = loadSquare(problem);
    if (basis.kind !== "lagrange") throw new InputError("basis", `got ${basis.kind}, expected lagrange`);
    const nodes = basis.nodes.map(toComplex);
    const c = coefficients.map((a) => clone(a, complex));
    for (let order = 1; order <= degree; order++) {
      for (let k = degree; k >= order; k--) {
        addScaled(c[k], c[k - 1], -1);
        scale(c[k], complexDivide(toComplex(1), complexSubtract(nodes[k], nodes[k - order])));
      }
    }
    for (let j = degree - 1; j >= 0; j--) {
      for (let k = j; k < degree; k++) addScaled(c[k], c[k + 1], complexScale(nodes[j], -1));
    }
    for (const a of c) scale(a, unit);
    return c.map(copyOut);
  });
}

/**
 * The coefficients of p(λA), a test problem whose eigenvalues are the roots of p over the eigenvalues of A.
 * @throws InputError unless A is square and p is a list of numbers.
 * @example composeWithMatrix([-1, 0, 1], [[2, 1], [0, 4]]) // eigenvalues ±1/2 and ±1/4
 */
export function composeWithMatrix(polynomial: readonly Scalar[], matrix: MatrixLike): DenseMatrix[] {
  if (!Array.isArray(polynomial)) throw new InputError("polynomial", "expected a list of coefficients");
  return heap.scoped(() => {
    const a = copyArgument("matrix", matrix, "square");
    let power = Block.identity(a.rows, false);
    return polynomial.map((given, k) => {
      const c = requirePoint(`polynomial[${k}]`, given);
      if (k > 0) power = product(power, a);
      const term = clone(power, c.im !== 0);
      scale(term, c);
      return copyOut(term);
    });
  });
}
