import { approximateGcd } from "../../api/gcd.js";
import { degreeOf } from "../../polynomials/vector.js";
import { fromDivisor } from "../../search/candidate.js";
import { type Finding, searchDown } from "../../search/degrees.js";
import type { Problem } from "../../search/problem.js";

/** gcd(gcd(u₁, u₂), u₃) and so on, refined against all the inputs at the end. It gives a divisor, not always the highest. */
export function chain(problem: Problem): Finding {
  const options = { tolerance: Math.min(problem.slack, 0.5), field: problem.complex ? "complex" : "input" } as const;
  const divisor = problem.units.reduce((g, a) => approximateGcd(g, a, options).gcd);
  return searchDown(problem, degreeOf(divisor), (k) =>
    k === degreeOf(divisor) ? [fromDivisor(problem, divisor)] : [],
  );
}
