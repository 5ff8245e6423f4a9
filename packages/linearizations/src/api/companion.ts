import { type Linearization, type MatrixPolynomialLike, requireChoice } from "@polyeig/core";
import { copyOut, heap } from "@polyeig/dense/workspace";
import { COMPANION_FORMS, type CompanionForm, companionLinearization } from "../pencils/companion.js";
import { linearize } from "../pencils/linearize.js";
import { loadUnscaled, onArrays } from "./on-arrays.js";

/**
 * A companion pencil of the polynomial as given, with no scaling, and the way back from its eigenvectors.
 * @throws InputError unless there are at least two square coefficients, in the monomial basis.
 * @example const { pencil, recoverRight } = companionForm([K, C, M], "second");
 */
export function companionForm(problem: MatrixPolynomialLike, form: CompanionForm = "first"): Linearization {
  requireChoice("form", form, COMPANION_FORMS);
  return heap.scoped(() => onArrays(companionLinearization(loadUnscaled(problem, "companionForm"), form)));
}

/**
 * A pencil of order nd built in the polynomial's own basis, and the way back from its eigenvectors: the comrade
 * pencil of a recurrence, or the Lagrange or Bernstein pencil. Its blocks are balanced; λ is not changed.
 * @throws InputError unless there are at least two square coefficients and the basis fits them.
 * @example const { pencil } = basisForm({ coefficients: [A0, A1, A2], basis: { kind: "chebyshev" } });
 */
export function basisForm(problem: MatrixPolynomialLike): Linearization {
  return heap.scoped(() => {
    const p = loadUnscaled(problem);
    if (p.basis.kind !== "lagrange") return onArrays(linearize(p));
    const copy = { coefficients: p.coefficients.map(copyOut), basis: p.basis };
    return onArrays(linearize(p), () => linearize(loadUnscaled(copy)));
  });
}
