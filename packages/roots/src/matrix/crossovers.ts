// Where the Ehrlich-Aberth iteration beats the solvers that linearize. The benchmark "matrix-roots" measures both.
import { type EigenOptions, type EigenResult, type Matrix, type MatrixPolynomial, UNIT_ROUNDOFF } from "@polyeig/core";
import { heap } from "@polyeig/dense/workspace";
import { type Request, type Solution, withinRange } from "@polyeig/direct/workspace";
import { type BlockPolynomial, sidesToCompute } from "@polyeig/polynomial/workspace";
import { solveDense } from "./dense.js";
import { readSettings } from "./options.js";
import { Tridiagonal } from "./tridiagonal/matrix.js";
import { isTridiagonal, solveTridiagonal } from "./tridiagonal/solve.js";

/** With fewer eigenvalues than these, either way takes a few milliseconds. */
const FEWEST_BY_DEGREE = 64;
const FEWEST_TRIDIAGONAL = 200;
/** A Hermitian pencil or quadratic may reduce to one Hermitian eigenproblem, which is faster up to about this order. */
const SMALLEST_HERMITIAN = 400;
/** Ill-conditioned or multiple eigenvalues show as a larger mismatch or as slow convergence, and are left to QZ. */
const TRUSTED_MISMATCH = 1e-9;
const PATIENCE = 100;

/** The times are equal near d = n/2, as O(dn⁴) against O(d³n³) suggests. */
export function suitsDegree(size: number, degree: number): boolean {
  return degree >= 6 + size / 2 && size * degree >= FEWEST_BY_DEGREE;
}

export function suitsTridiagonal(problem: MatrixPolynomial): boolean {
  const { coefficients } = problem;
  const [size, degree] = [coefficients[0].rows, coefficients.length - 1];
  if (!(size * degree >= FEWEST_TRIDIAGONAL || suitsDegree(size, degree)) || !isTridiagonal(problem)) return false;
  return degree > 2 || size >= SMALLEST_HERMITIAN || !coefficients.every(isHermitian);
}

/** The whole of a checked solve in O(d²n²), or undefined if that does not suit the problem or fails the check. */
export function tryTridiagonal(problem: MatrixPolynomial, options: EigenOptions): EigenResult | undefined {
  return suitsTridiagonal(problem) ? withinRange(problem, (p) => solveIfTrusted(p, options)) : undefined;
}

function solveIfTrusted(problem: MatrixPolynomial, options: EigenOptions): EigenResult | undefined {
  const settings = readSettings("aberth", { ...options, maxIterations: PATIENCE });
  const outcome = solveTridiagonal(problem, settings, options, { ...sidesToCompute(options), right: true });
  if (!outcome?.result.converged || outcome.mismatch > TRUSTED_MISMATCH) return undefined;
  const { eigenvalues } = outcome.result;
  // The margin covers the rounding errors of whoever evaluates the residual next.
  const limit = 0.8 * eigenvalues.length * UNIT_ROUNDOFF;
  const good = eigenvalues.every((value) => Math.max(value.backwardError ?? 1, value.leftBackwardError ?? 0) <= limit);
  return good ? outcome.result : undefined;
}

/** A route for the automatic solver, which checks and repairs what it gives. */
export function tryHighDegree(p: BlockPolynomial, request: Request): Solution | undefined {
  if (!p.monomial || !suitsDegree(p.size, p.degree)) return undefined;
  const settings = readSettings("aberth", { onProgress: request.onProgress, maxIterations: PATIENCE });
  const { mismatch, ...solution } = solveDense(p, request, settings);
  return mismatch <= TRUSTED_MISMATCH && solution.spectrum.values.every(({ converged }) => converged)
    ? solution
    : undefined;
}

function isHermitian(matrix: Matrix): boolean {
  return heap.scoped(() => {
    const a = new Tridiagonal(matrix);
    for (let i = 0; i < a.rows; i++) {
      const [below, above] = [a.get(i, i - 1), a.get(i - 1, i)];
      if (a.get(i, i).im !== 0 || below.re !== above.re || below.im !== -above.im) return false;
    }
    return true;
  });
}
