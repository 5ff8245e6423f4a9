import { describeValue, InputError, UNIT_ROUNDOFF, type Vector } from "@polyeig/core";
import { threads } from "@polyeig/dense/workspace";
import type { GcdOptions } from "../options.js";
import type { GcdResult } from "../result.js";
import { proveBound } from "./bounds.js";
import type { Finding, Method } from "./degrees.js";
import { type Problem, setUp } from "./problem.js";
import { report } from "./report.js";
import { withReversedPass } from "./reversal.js";

/** @throws InputError if the problem is not of a kind that the method takes. */
export function requireSuitable(problem: Problem, name: string, method: Pick<Method, "several" | "realOnly">): void {
  const count = problem.targets.length;
  if (count > 2 && !method.several) {
    throw new InputError("method", `${name} takes two polynomials, got ${count}; the default method takes any number`);
  }
  if (problem.complex && method.realOnly) {
    throw new InputError("method", `${name} works in real numbers only; the default method takes complex ones`);
  }
}

/** Everything around a method: the checks, the trivial cases, the bound and the result. */
export function runMethod(inputs: readonly Vector[], options: GcdOptions, name: string, method: Method): GcdResult {
  const { certify = !method.quadratic } = options;
  if (typeof certify !== "boolean")
    throw new InputError("certify", `got ${describeValue(certify)}, expected true or false`);
  const setting = setUp(inputs, options, method.refinement ?? "gauss-newton");
  const { problem, sharedZeros } = setting;
  const { tolerance, maxDegree } = problem;
  requireSuitable(problem, name, method);
  return threads.using(options.threads, () => {
    const trivial = maxDegree === 0 || problem.targets.length === 1;
    const once = (subject: Problem): Finding => method.find(subject, certify);
    const finding = trivial
      ? { upperBound: maxDegree }
      : (method.reversedPass ? withReversedPass(once) : once)(problem);
    const reached = finding.candidate?.degree ?? 0;
    const bound = finding.upperBound ?? (certify ? proveBound(problem, reached) : maxDegree);
    if (!trivial && reached < bound && problem.slack < 4 * UNIT_ROUNDOFF) {
      problem.warnings.push(
        "The tolerance is under the rounding errors of doubles, so a divisor may have been missed.",
      );
    }
    const result = report(setting, name, finding.candidate, finding.converged);
    const upperBound = sharedZeros + Math.max(bound, reached);
    return { ...result, tolerance, upperBound, certified: result.degree === upperBound };
  });
}
