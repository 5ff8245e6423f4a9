import {
  type DenseMatrix,
  type HomogeneousValue,
  InputError,
  type Linearization,
  type MatrixPolynomialLike,
  requireChoice,
  requireSquare,
  toMatrixPolynomial,
} from "@polyeig/core";
import { type Block, copyArgument, copyIn, copyOut, heap } from "@polyeig/dense/workspace";
import { BlockPolynomial } from "@polyeig/polynomial/workspace";
import { COMPANION_FORMS, type CompanionForm, companionLinearization } from "../pencils/companion.js";

/**
 * A companion pencil of the polynomial as given, with no scaling, and the way back from its eigenvectors.
 * @throws InputError unless there are at least two square coefficients.
 * @example const { pencil, recoverRight } = companionForm([K, C, M], "second");
 */
export function companionForm(problem: MatrixPolynomialLike, form: CompanionForm = "first"): Linearization {
  requireChoice("form", form, COMPANION_FORMS);
  const { coefficients } = toMatrixPolynomial(problem);
  requireSquare("coefficients[0]", coefficients[0]);
  if (coefficients.length < 2) throw new InputError("coefficients", "got one matrix, expected at least two");
  return heap.scoped(() => {
    const built = companionLinearization(new BlockPolynomial(coefficients.map((a) => copyIn(a))), form);
    const order = built.pencil.a.rows;
    const onArrays =
      (recover: Linearization<Block>["recoverRight"]) =>
      (values: readonly HomogeneousValue[], z: DenseMatrix): DenseMatrix =>
        heap.scoped(() => {
          const vectors = copyArgument("vectors", z);
          if (vectors.rows === order && vectors.cols === values.length) return copyOut(recover(values, vectors));
          throw new InputError(
            "vectors",
            `got a ${vectors.rows}×${vectors.cols} matrix, expected ${order}×${values.length}`,
          );
        });
    return {
      pencil: { a: copyOut(built.pencil.a), b: copyOut(built.pencil.b) },
      recoverRight: onArrays(built.recoverRight),
      recoverLeft: onArrays(built.recoverLeft),
    };
  });
}
