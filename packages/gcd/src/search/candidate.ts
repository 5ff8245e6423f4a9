import { UNIT_ROUNDOFF, type Vector } from "@polyeig/core";
import { complexCopy, convolve, productRemainder } from "@polyeig/polynomial/workspace";
import { divideTogether } from "../matrices/convolution-qr.js";
import { degreeOf, moduli, norm, realDirection, times, unit, weighted } from "../polynomials/vector.js";
import type { Problem } from "./problem.js";

/** A divisor and cofactors for the targets of a problem, with their errors. */
export interface Candidate {
  readonly degree: number;
  readonly divisor: Vector;
  readonly cofactors: readonly Vector[];
  /** target − divisor × cofactor, weighted. */
  readonly remainders: readonly Vector[];
  readonly residuals: readonly number[];
  /** The 2-norm of the residuals; Infinity for a candidate that is not finite. */
  readonly error: number;
  /** The error that rounding the divisor and the cofactors alone can cause. */
  readonly noise: number;
  /** The condition estimate, if the refinement had a factorization at hand for it. */
  readonly condition?: number;
}

export function measure(problem: Problem, divisor: Vector, cofactors: readonly Vector[]): Candidate {
  const { targets, weights } = problem;
  const remainders = targets.map((u, i) => weighted(productRemainder(u, divisor, cofactors[i]).value, weights[i]));
  const residuals = remainders.map(norm).map((size) => (Number.isNaN(size) ? Infinity : size));
  const sizes = { re: moduli(divisor) };
  const terms = cofactors.map((p, i) => norm(weighted(convolve(sizes, { re: moduli(p) }), weights[i])));
  const [error, noise] = [Math.hypot(...residuals), UNIT_ROUNDOFF * Math.hypot(...terms)];
  return { degree: degreeOf(divisor), divisor, cofactors, remainders, residuals, error, noise };
}

/** Leaves room for rounding, so that a caller who multiplies the factors in doubles finds the tolerance kept too. */
export function isAccepted(problem: Problem, candidate: Candidate): boolean {
  const size = problem.joint ? candidate.error : Math.max(...candidate.residuals);
  return size + Math.min(candidate.noise, problem.tolerance / 2) <= problem.tolerance;
}

/** An accepted candidate beats one that is not; otherwise the smaller error wins. */
export function better(problem: Problem, first: Candidate | undefined, second: Candidate): Candidate {
  if (!first) return second;
  const [a, b] = [isAccepted(problem, first), isAccepted(problem, second)];
  return (a === b ? second.error < first.error : b) ? second : first;
}

export function inField(problem: Problem, a: Vector): Vector {
  return problem.complex ? complexCopy(a) : realDirection(a);
}

/** With the best cofactors for this divisor. */
export function fromDivisor(problem: Problem, divisor: Vector): Candidate {
  const g = unit(inField(problem, divisor));
  const cofactors = problem.targets.map((u, i) => divideTogether([u], [g], [problem.weights[i]]));
  return measure(problem, g, cofactors);
}

/** With the best divisor for these cofactors of the targets. */
export function fromCofactors(problem: Problem, cofactors: readonly Vector[]): Candidate {
  return measure(problem, divideTogether(problem.targets, cofactors, problem.weights), cofactors);
}

/** Cofactors of the targets from those of the unit polynomials. */
export function atTargetScale(problem: Problem, cofactors: readonly Vector[]): Vector[] {
  return cofactors.map((p, i) => times(p, norm(problem.targets[i])));
}

/** With the divisor that the first target and this cofactor of it give. */
export function fromFirstCofactor(problem: Problem, cofactor: Vector): Candidate {
  return fromDivisor(problem, divideTogether([problem.targets[0]], [unit(cofactor)]));
}
