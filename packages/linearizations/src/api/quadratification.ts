import {
  type DenseMatrix,
  InputError,
  type Linearization,
  type MatrixPolynomialLike,
  requireChoice,
} from "@polyeig/core";
import { copyOut, heap } from "@polyeig/dense/workspace";
import { companionRecovery } from "../pencils/companion.js";
import { QUADRATIFICATION_FORMS, type QuadratificationForm, quadratify } from "../pencils/quadratification.js";
import { loadUnscaled, recoveryOnArrays } from "./on-arrays.js";

/** A quadratic with the eigenvalues of a quartic, and the way from its vectors to the quartic's. */
export interface Quadratification extends Omit<Linearization, "pencil"> {
  /** Three matrices of order 2n, ascending. */
  readonly coefficients: DenseMatrix[];
}

/**
 * A quadratic of twice the order with the same eigenvalues and Jordan structure as a quartic, with no scaling.
 * @throws InputError unless there are five square coefficients in the monomial basis.
 * @example quadeig(quadratification([A0, A1, A2, A3, A4]).coefficients)
 */
export function quadratification(
  problem: MatrixPolynomialLike,
  form: QuadratificationForm = "second",
): Quadratification {
  requireChoice("form", form, QUADRATIFICATION_FORMS);
  return heap.scoped(() => {
    const p = loadUnscaled(problem, "quadratification");
    if (p.degree !== 4) throw new InputError("coefficients", `got ${p.degree + 1}, but a quartic has 5`);
    // The vectors have the blocks of a quadratic's companion form, with λ² for λ.
    const recovery = companionRecovery(p.size, form);
    return {
      coefficients: quadratify(p, form).coefficients.map((a) => copyOut(a)),
      ...recoveryOnArrays(2 * p.size, () => recovery),
    };
  });
}
