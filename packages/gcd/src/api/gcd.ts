import { requireChoice, type Vector } from "@polyeig/core";
import type { CoefficientsLike } from "@polyeig/polynomial/workspace";
import { auto } from "../methods/auto.js";
import { kersvd, tdbez } from "../methods/bezout-kernel.js";
import { fastgcd, fastgcdOnBezout } from "../methods/fastgcd.js";
import { bezqr, qrres } from "../methods/last-row.js";
import { pivqr } from "../methods/pivqr.js";
import { type GcdOptions, requireGcdOptions } from "../options.js";
import type { GcdResult } from "../result.js";
import type { Method } from "../search/degrees.js";
import { checkList, checkPair } from "../search/problem.js";
import { runMethod } from "../search/run.js";

/** The default and the methods of Boito (2007). Those that the thesis surveys are in `@polyeig/gcd/survey`. */
export const GCD_METHODS = [
  "auto",
  "fastgcd",
  "fastgcd-bezout",
  "pivqr",
  "pivqr-bezout",
  "tdbez",
  "kersvd",
  "bezqr",
  "qrres",
] as const;

export type GcdMethod = (typeof GCD_METHODS)[number];

const METHODS: Readonly<Record<GcdMethod, Method>> = {
  auto: { find: auto, several: true },
  fastgcd: { find: (problem) => fastgcd(problem), refinement: "fast", quadratic: true },
  "fastgcd-bezout": { find: fastgcdOnBezout, refinement: "fast", quadratic: true },
  pivqr: { find: (problem) => pivqr(problem, "sylvester") },
  "pivqr-bezout": { find: (problem) => pivqr(problem, "bezout") },
  tdbez: { find: tdbez, realOnly: true },
  kersvd: { find: kersvd, reversedPass: true },
  bezqr: { find: bezqr },
  qrres: { find: qrres, reversedPass: true },
};

function solve(inputs: readonly Vector[], options: GcdOptions<GcdMethod>): GcdResult {
  const name = requireChoice("method", options.method ?? "auto", GCD_METHODS);
  return runMethod(inputs, options, name, METHODS[name]);
}

/**
 * A common divisor g, of the highest degree that can be found, with ‖u − gp‖₂ ≤ tolerance·‖u‖₂ and the same for v.
 * The GCD of u and 0 is u.
 * @throws InputError if both are zero, a coefficient is not finite, or the tolerance is not between 0 and 1.
 * @example
 * const { gcd, certified } = approximateGcd([0, 3, 1], [75, 43, 9, 1]); // gcd.re is [3, 1], that is 3 + x
 */
export function approximateGcd(
  u: CoefficientsLike,
  v: CoefficientsLike,
  options: GcdOptions<GcdMethod> = {},
): GcdResult {
  requireGcdOptions(options);
  return solve(checkPair(u, v, options.order), options);
}

/**
 * The same for any number of polynomials, all at once, by generalized subresultants.
 * @throws InputError as {@link approximateGcd} does, and if a method for pairs is given more.
 * @example
 * approximateGcdOfMany([[-1, 0, 1], [1, 2, 1], [2, 3, 1]]).gcd; // 1 + x
 */
export function approximateGcdOfMany(
  polynomials: readonly CoefficientsLike[],
  options: GcdOptions<GcdMethod> = {},
): GcdResult {
  requireGcdOptions(options);
  return solve(checkList(polynomials, options.order), options);
}
