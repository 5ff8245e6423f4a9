import { type EigenOptions, type EigenResult, type MatrixPolynomialLike, requireChoice } from "@polyeig/core";
import { findEigenpairs } from "@polyeig/dense/workspace";
import type { CompanionForm } from "@polyeig/linearizations";
import {
  COMPANION_FORMS,
  companionLinearization,
  meanScaling,
  scaleParameter,
} from "@polyeig/linearizations/workspace";
import type { BlockPolynomial } from "@polyeig/polynomial/workspace";
import { type Request, runMethod, type Solution } from "../pipeline/run.js";

export interface CompanionOptions extends EigenOptions {
  /** "first" by default. */
  readonly form?: CompanionForm;
  /**
   * "auto" gives the outer coefficients equal norms and the largest norm 1. "none" takes the data as they are, which
   * with the third form is the method of MATLAB's and Octave's `polyeig`.
   */
  readonly scaling?: "auto" | "none";
}

/**
 * All eigenvalues of a matrix polynomial of any degree, by QZ on a scaled companion form.
 * @throws InputError for malformed coefficients; CapacityError if the pencil cannot fit the workspace.
 * @example companion([A0, A1, A2, A3], { vectors: "right" }).eigenvalues
 */
export function companion(problem: MatrixPolynomialLike, options: CompanionOptions = {}): EigenResult {
  return runMethod({ name: "companion", solve: (p, request) => solveCompanion(p, request, options) }, problem, options);
}

export function solveCompanion(p: BlockPolynomial, request: Request, options: CompanionOptions = {}): Solution {
  const form = requireChoice("form", options.form ?? "first", COMPANION_FORMS);
  const scaling = requireChoice("scaling", options.scaling ?? "auto", ["auto", "none"]);
  const scaled = scaleParameter(p, scaling === "auto" ? meanScaling(p.norms()) : { gamma: 1, delta: p.unit });
  const { pencil, recoverRight, recoverLeft } = companionLinearization(scaled.polynomial, form);
  const { values, right, left } = findEigenpairs(pencil, request);
  const spectrum = { values, right: right && recoverRight(values, right), left: left && recoverLeft(values, left) };
  return { method: "companion", spectrum: scaled.restore(spectrum), statistics: { qzOrder: pencil.a.rows } };
}
