import { InputError } from "@polyeig/core";
import { requireMonomial } from "@polyeig/polynomial/workspace";
import { type CheckedProblem, checkProblem, type LargeProblem } from "./input.js";

/** @throws InputError, naming the user, unless the problem is K + λC + λ²M. */
export function checkQuadratic(input: LargeProblem, user: string): CheckedProblem {
  const problem = checkProblem(input);
  const { length } = problem.coefficients;
  if (length !== 3)
    throw new InputError("coefficients", `got degree ${length - 1}, but ${user} needs a quadratic [K, C, M]`);
  requireMonomial(problem.basis, user);
  return problem;
}
