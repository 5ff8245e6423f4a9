// Starting points for one degree from a candidate of a neighboring degree, by taking away or adding a root.
import { type Complex, conjugate, modulus, type Vector } from "@polyeig/core";
import { convolve } from "@polyeig/polynomial/workspace";
import { divide } from "../matrices/convolution-qr.js";
import { fromRoots, powers, rootsOf } from "../polynomials/algebra.js";
import { conjugated, inner, moduli, norm, weighted } from "../polynomials/vector.js";
import { type Candidate, fromDivisor } from "../search/candidate.js";
import type { Problem } from "../search/problem.js";

/** How many factors are tried in full, and how many of the best are refined. */
const TRIED = 16;
const REFINED = 3;

/** Factors of one degree in the problem's field. A real problem uses real parts, or conjugate pairs. */
function factorsFrom(problem: Problem, points: readonly Complex[], degree: number): Vector[] {
  if (problem.complex) return degree === 1 ? points.map((z) => fromRoots([z], true)) : [];
  if (degree === 1) return points.filter((z) => z.im >= 0).map(({ re }) => fromRoots([{ re, im: 0 }], false));
  return points.filter((z) => z.im > 0).map((z) => fromRoots([z, conjugate(z)], false));
}

function bestSeeds(problem: Problem, divisors: readonly Vector[]): Candidate[] {
  const seeds = divisors.map((divisor) => fromDivisor(problem, divisor)).filter(({ error }) => error < Infinity);
  return seeds.sort((a, b) => a.error - b.error).slice(0, REFINED);
}

/** How far the polynomials are from having the root z, each relative to its own size there. */
function misfit(problem: Problem, polynomials: readonly Vector[], z: Complex): number {
  const distances = polynomials.map((a) => {
    const vector = powers(z, a.re.length);
    const size = problem.normwise ? norm(a) * norm(vector) : norm(weighted(vector, moduli(a)));
    return modulus(inner(conjugated(a), vector)) / size || 0;
  });
  return Math.hypot(...distances);
}

function ranked(points: readonly Complex[], score: (z: Complex) => number): Complex[] {
  return points
    .map((z) => ({ z, value: score(z) }))
    .sort((a, b) => a.value - b.value)
    .map(({ z }) => z);
}

/** Takes `by` roots, 1 or 2, out of the divisor, starting with those that fit the targets worst. */
export function shrunk(problem: Problem, from: Candidate, by: number): Candidate[] {
  const points = ranked(rootsOf(from.divisor), (z) => -misfit(problem, problem.targets, z));
  const factors = factorsFrom(problem, points, by).slice(0, TRIED);
  return bestSeeds(
    problem,
    factors.map((factor) => divide(from.divisor, factor)),
  );
}

/** Adds `by` roots, 1 or 2, to the divisor, starting with those that the cofactors most nearly share. */
export function grown(
  problem: Problem,
  { divisor, cofactors }: Pick<Candidate, "divisor" | "cofactors">,
  by: number,
): Candidate[] {
  const points = ranked(cofactors.flatMap(rootsOf), (z) => misfit(problem, cofactors, z));
  const factors = factorsFrom(problem, points, by).slice(0, TRIED);
  return bestSeeds(
    problem,
    factors.map((factor) => convolve(divisor, factor)),
  );
}
