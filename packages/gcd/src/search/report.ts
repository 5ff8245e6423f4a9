// From a candidate for the scaled targets to a result for the caller's own polynomials.
import { UNIT_ROUNDOFF, type Vector } from "@polyeig/core";
import {
  constant,
  degreeOf,
  largest,
  leading,
  mapParts,
  moduli,
  over,
  put,
  rescaled,
  reversed,
  times,
  window,
  zeros,
} from "../polynomials/vector.js";
import type { DivisorResult } from "../result.js";
import { type Candidate, isAccepted, measure } from "./candidate.js";
import { type Problem, type Setting, totalDegree } from "./problem.js";
import { estimateCondition, refine } from "./refine.js";

/** With a longer divisor and longer cofactors than this, a last least-squares step costs more than the search did. */
const POLISHED_WIDTH = 100;

/** Common roots at infinity leave a leading coefficient of zero. This one changes the products by less than rounding. */
function withLeadingCoefficient({ divisor }: Candidate): Vector {
  const sizes = moduli(divisor);
  if (sizes[degreeOf(divisor)] > 0) return divisor;
  const raised = window(divisor, 0);
  put(raised, degreeOf(divisor), { re: largest(sizes) * UNIT_ROUNDOFF ** 2, im: 0 });
  return raised;
}

/** A last step on the monic form gives back a divisor such as x + 3 exactly. */
function monic(problem: Problem, divisor: Vector, cofactors: readonly Vector[]): Candidate {
  const lead = leading(divisor);
  const rounded = measure(
    problem,
    over(divisor, lead),
    cofactors.map((p) => times(p, lead)),
  );
  const cheap = Math.min(rounded.degree, totalDegree(problem) - 2 * rounded.degree) <= POLISHED_WIDTH;
  if (problem.refinement !== "gauss-newton" || !cheap || rounded.error > 4 * rounded.noise) return rounded;
  const polished = refine({ ...problem, maxIterations: 1 }, rounded, "monic");
  const { re, im } = leading(polished.divisor);
  return re === 1 && im === 0 ? withExactZeros(problem, polished) : rounded;
}

/** Steps only approach a zero coefficient. It is set to zero only if that makes the products exact. */
function withExactZeros(problem: Problem, candidate: Candidate): Candidate {
  const flushed = (a: Vector): Vector => {
    const negligible = UNIT_ROUNDOFF * largest(moduli(a));
    return mapParts(a, (part) => part.map((x) => (Math.abs(x) < negligible ? 0 : x)));
  };
  const exact = measure(problem, flushed(candidate.divisor), candidate.cofactors.map(flushed));
  return exact.error === 0 ? exact : candidate;
}

interface Restored {
  readonly divisor: Vector;
  readonly cofactors: readonly Vector[];
  /** What the restored numbers amount to, after any underflow. */
  readonly check: Candidate;
}

/** Undoes the scaling, with a factor 2^power moved from the cofactors to the divisor. */
function restore({ problem, origins, variablePower }: Setting, from: Candidate, power: number): Restored {
  const divisor = rescaled(from.divisor, power, -variablePower);
  const cofactors = from.cofactors.map((p, i) => rescaled(p, origins[i].power - power, -variablePower));
  const again = cofactors.map((p, i) => rescaled(p, power - origins[i].power, variablePower));
  return { divisor, cofactors, check: measure(problem, rescaled(divisor, -power, variablePower), again) };
}

function chooseForm(setting: Setting, candidate: Candidate): Restored {
  const { problem, origins, variablePower } = setting;
  const divisor = withLeadingCoefficient(candidate);
  const preferred = restore(setting, monic(problem, divisor, candidate.cofactors), variablePower * candidate.degree);
  const { check } = preferred;
  const sound = isAccepted(problem, candidate)
    ? isAccepted(problem, check)
    : check.error <= 2 * candidate.error + candidate.noise;
  if (sound) return preferred;
  const powers = origins.map(({ power }) => power);
  const middle = (Math.min(...powers) + Math.max(...powers)) / 4 + (variablePower * candidate.degree) / 2;
  return restore(setting, { ...candidate, divisor }, Math.round(middle));
}

/** The result for a candidate, or for the shared power of x alone. A sole nonzero input is its own divisor. */
export function report(
  setting: Setting,
  method: string,
  candidate: Candidate | undefined,
  converged = true,
): DivisorResult {
  const { problem, inputs, origins, sharedZeros, order } = setting;
  const found = candidate && chooseForm(setting, candidate);
  const cores = origins.map(({ index, zeros: count }, i) =>
    window(inputs[index], count, count + problem.targets[i].re.length),
  );
  const sole = origins.length === 1;
  const gcd = window(found?.divisor ?? (sole ? cores[0] : constant(1)), -sharedZeros);
  const degree = degreeOf(gcd);
  const cofactors = inputs.map((a) => zeros(Math.max(1, a.re.length - degree), false));
  const residuals = inputs.map(() => 0);
  for (const [i, { index, zeros: count }] of origins.entries()) {
    const core = found?.cofactors[i] ?? (sole ? constant(1) : cores[i]);
    cofactors[index] = window(core, sharedZeros - count, sharedZeros - count + cofactors[index].re.length);
    residuals[index] = found?.check.residuals[i] ?? 0;
  }
  const conditionNumber = candidate ? estimateCondition(problem, candidate) : 0;
  const inOrder = (a: Vector): Vector => (order === "descending" ? reversed(a) : a);
  const { statistics, warnings } = problem;
  return {
    method,
    converged,
    degree,
    gcd: inOrder(gcd),
    cofactors: cofactors.map(inOrder),
    residuals,
    residual: Math.max(...residuals),
    conditionNumber,
    statistics,
    ...(warnings.length > 0 && { warnings: [...new Set(warnings)] }),
  };
}
