import type { EigenOptions, EigenResult, MatrixPolynomial } from "@polyeig/core";
import { autoMethod } from "@polyeig/direct";
import { type Method, runMethod, solveAuto } from "@polyeig/direct/workspace";
import { suitsDegree, suitsTridiagonal, tryHighDegree, tryTridiagonal } from "@polyeig/roots/matrix/workspace";

/**
 * The automatic direct solver, with root-finding tried first where it is the faster. A tridiagonal problem is taken
 * before the direct solvers' frame, whose test for singularity alone costs O(n³).
 */
export function solveAutomatically(problem: MatrixPolynomial, options: EigenOptions): EigenResult {
  const solve: Method["solve"] = (p, request) => solveAuto(p, request, tryHighDegree);
  return tryTridiagonal(problem, options) ?? runMethod({ name: "auto", anyBasis: true, solve }, problem, options);
}

/** The name of the method that {@link solveAutomatically} tries first. */
export function firstMethod(problem: MatrixPolynomial): string {
  if (suitsTridiagonal(problem)) return "aberth";
  const { coefficients, basis } = problem;
  const direct = autoMethod(problem);
  const monomial = (basis?.kind ?? "monomial") === "monomial";
  return direct !== "singular" && monomial && suitsDegree(coefficients[0].rows, coefficients.length - 1)
    ? "aberth"
    : direct;
}
