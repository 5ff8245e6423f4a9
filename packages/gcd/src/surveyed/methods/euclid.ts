// Euclid's algorithm and its numerical versions, all O(n²). They find a divisor, not always one of the highest degree.
import type { Vector } from "@polyeig/core";
import { convolve } from "@polyeig/polynomial/workspace";
import { longDivision } from "../../polynomials/algebra.js";
import { add, constant, degreeOf, largest, moduli, norm, over, window } from "../../polynomials/vector.js";
import { reach } from "../../search/bounds.js";
import { fromDivisor } from "../../search/candidate.js";
import { type Finding, searchDown } from "../../search/degrees.js";
import type { Problem } from "../../search/problem.js";

/** Without the leading coefficients of at most this size. */
export function trimmed(a: Vector, threshold: number): Vector {
  return window(a, 0, moduli(a).findLastIndex((size) => size > threshold) + 1);
}

/** A remainder, and the size by which the variant judges whether it is the last. */
interface Stop {
  readonly divisor: Vector;
  readonly size: number;
}

/** Refinement can make up for a stopping test that rounding errors have spoiled by up to this factor. */
const LENIENCY = 1e4;

/** Tries the remainders that pass the stopping test, and the one that comes nearest to passing before them. */
export function searchStops(problem: Problem, stops: readonly Stop[]): Finding {
  const level = reach(problem) * (problem.refinement === "none" ? 1 : LENIENCY);
  const proper = stops.filter(({ divisor }) => degreeOf(divisor) > 0);
  const least = Math.min(...proper.map(({ size }) => size || 0));
  const passing = proper.filter(({ size }) => size <= level || (size === least && problem.refinement !== "none"));
  return searchDown(problem, passing.length > 0 ? degreeOf(passing[0].divisor) : 0, (k) =>
    passing.filter(({ divisor }) => degreeOf(divisor) === k).map(({ divisor }) => fromDivisor(problem, divisor)),
  );
}

/**
 * Hribernig and Stetter (1997). Each input is sⱼrⱼ + sⱼ₋₁rⱼ₊₁ for multipliers that the quotients give, so rⱼ divides
 * it up to ‖sⱼ₋₁rⱼ₊₁‖.
 */
export function stabilizedEuclid(problem: Problem): Finding {
  let [a, b] = problem.units;
  let multipliers = [
    [constant(1), constant(0)],
    [constant(0), constant(1)],
  ];
  const stops: Stop[] = [];
  while (degreeOf(b) > 0) {
    const { quotient, remainder } = longDivision(a, b);
    const size = Math.max(...multipliers.map(([ofA]) => norm(convolve(ofA, remainder))));
    stops.push({ divisor: b, size });
    const length = norm(remainder);
    if (!(length > 0 && length < Infinity)) break;
    multipliers = multipliers.map(([ofA, ofB]) => [add(convolve(quotient, ofA), ofB), over(ofA, 1 / length)]);
    [a, b] = [b, trimmed(over(remainder, length), NEGLIGIBLE_LEAD)];
  }
  return searchStops(problem, stops);
}

/** Dividing by a leading coefficient this small beside the rest would lose more than dropping it does. */
const NEGLIGIBLE_LEAD = 2 ** -36;

/**
 * Remainders lose their leading coefficients under the tolerance. Noda and Sasaki (1991) first divide each by
 * max(1, ‖quotient‖∞); without that the method is unstable.
 */
export function thresholdEuclid(problem: Problem, normalized: boolean): Finding {
  let [a, b] = problem.units;
  const stops: Stop[] = [];
  while (degreeOf(b) > 0) {
    const { quotient, remainder } = longDivision(a, b);
    const next = normalized ? over(remainder, Math.max(1, largest(moduli(quotient)))) : remainder;
    stops.push({ divisor: b, size: largest(moduli(next)) });
    [a, b] = [b, trimmed(next, reach(problem))];
  }
  return searchStops(problem, stops);
}
