import { convolve } from "@polyeig/polynomial/workspace";
import { constant, reversed } from "../polynomials/vector.js";
import { fromDivisor, isAccepted } from "./candidate.js";
import type { Finding } from "./degrees.js";
import { type Problem, setUp } from "./problem.js";
import { refine } from "./refine.js";

/**
 * Methods that eliminate from the leading coefficients down lose large common roots. As QRGCD does, this runs the
 * method again on the reversed cofactors, where those roots are small, and keeps the product if it is accepted.
 */
export function withReversedPass(find: (problem: Problem) => Finding): (problem: Problem) => Finding {
  return (problem) => {
    const first = find(problem);
    const { divisor = constant(1), cofactors = problem.targets, degree = 0 } = first.candidate ?? {};
    if (degree === (first.upperBound ?? problem.maxDegree)) return first;
    const options = { tolerance: Math.min(problem.slack, 0.5), field: problem.complex ? "complex" : "input" } as const;
    const { statistics, maxIterations } = problem;
    const rest = {
      ...setUp(cofactors.map(reversed), options, problem.refinement, false).problem,
      statistics,
      maxIterations,
    };
    const second = rest.maxDegree > 0 ? find(rest).candidate : undefined;
    if (!second) return first;
    const whole = refine(problem, fromDivisor(problem, convolve(divisor, reversed(second.divisor))));
    return isAccepted(problem, whole) ? { ...first, candidate: whole } : first;
  };
}
