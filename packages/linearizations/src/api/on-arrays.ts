import {
  type DenseMatrix,
  type HomogeneousValue,
  InputError,
  type Linearization,
  type MatrixPolynomialLike,
  requireSquare,
  toMatrixPolynomial,
} from "@polyeig/core";
import { type Block, copyArgument, copyIn, copyOut, heap } from "@polyeig/dense/workspace";
import { BlockPolynomial, checkBasis, requireMonomial } from "@polyeig/polynomial/workspace";

/**
 * Copies a caller's polynomial into the current scope, unscaled.
 * @param monomialUser The name of the calling function, if it takes no other basis.
 * @throws InputError unless there are at least two square coefficients.
 */
export function loadUnscaled(problem: MatrixPolynomialLike, monomialUser?: string): BlockPolynomial {
  const { coefficients, basis } = toMatrixPolynomial(problem);
  requireSquare("coefficients[0]", coefficients[0]);
  if (coefficients.length < 2) throw new InputError("coefficients", "got one matrix, expected at least two");
  if (monomialUser) requireMonomial(basis, monomialUser);
  const checked = checkBasis(basis, coefficients.length - 1);
  return new BlockPolynomial(
    coefficients.map((a) => copyIn(a)),
    1,
    checked,
  );
}

/**
 * A linearization on ordinary matrices, which outlives the current scope.
 * @param rebuild For one whose recovery reads blocks: builds it again, in the scope of each recovery.
 */
export function onArrays(built: Linearization<Block>, rebuild?: () => Linearization<Block>): Linearization {
  return {
    pencil: { a: copyOut(built.pencil.a), b: copyOut(built.pencil.b) },
    ...recoveryOnArrays(built.pencil.a.rows, rebuild ?? (() => built)),
  };
}

/** The recovery of vectors with `order` entries, on ordinary matrices. `current` is called in the scope of each. */
export function recoveryOnArrays(
  order: number,
  current: () => Omit<Linearization<Block>, "pencil">,
): Omit<Linearization, "pencil"> {
  const recovery =
    (name: "recoverRight" | "recoverLeft") =>
    (values: readonly HomogeneousValue[], z: DenseMatrix): DenseMatrix =>
      heap.scoped(() => {
        const vectors = copyArgument("vectors", z);
        if (vectors.rows === order && vectors.cols === values.length) return copyOut(current()[name](values, vectors));
        throw new InputError(
          "vectors",
          `got a ${vectors.rows}×${vectors.cols} matrix, expected ${order}×${values.length}`,
        );
      });
  return {
    recoverRight: recovery("recoverRight"),
    recoverLeft: recovery("recoverLeft"),
  };
}
