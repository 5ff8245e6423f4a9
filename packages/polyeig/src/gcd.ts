import { requireChoice, requireOptions } from "@polyeig/core";
import {
  type GcdOptions,
  type GcdResult,
  GCD_METHODS as OWN_METHODS,
  type GcdMethod as OwnMethod,
  approximateGcdOfMany as ofMany,
  approximateGcd as ofPair,
} from "@polyeig/gcd";
import { SURVEYED_METHODS, type SurveyedMethod, surveyedGcd, surveyedGcdOfMany } from "@polyeig/gcd/survey";
import type { CoefficientsLike } from "@polyeig/roots";

export type GcdMethod = OwnMethod | SurveyedMethod;

export const GCD_METHODS: readonly GcdMethod[] = /* @__PURE__ */ (() => [...OWN_METHODS, ...SURVEYED_METHODS])();

function isSurveyed(options: GcdOptions<GcdMethod>): options is GcdOptions<SurveyedMethod> {
  requireOptions(options);
  return SURVEYED_METHODS.includes(requireChoice("method", options.method ?? "auto", GCD_METHODS) as SurveyedMethod);
}

/**
 * A common divisor g, of the highest degree that can be found, with ‖u − gp‖₂ ≤ tolerance·‖u‖₂ and the same for v.
 * The result says whether that degree is proved to be the highest. The GCD of u and 0 is u.
 * @param u Coefficients, the constant first unless `order` says otherwise.
 * @throws InputError if both are zero, a coefficient is not finite, or the tolerance is not between 0 and 1.
 * @example
 * approximateGcd([0, 3, 1], [75, 43, 9, 1], { tolerance: 1e-8 }).gcd.re; // [3, 1], that is 3 + x
 */
export function approximateGcd(
  u: CoefficientsLike,
  v: CoefficientsLike,
  options: GcdOptions<GcdMethod> = {},
): GcdResult {
  return isSurveyed(options) ? surveyedGcd(u, v, options) : ofPair(u, v, options as GcdOptions<OwnMethod>);
}

/**
 * The same for any number of polynomials at once.
 * @throws InputError as {@link approximateGcd} does, and if a method for pairs is given more.
 * @example
 * approximateGcdOfMany([[-1, 0, 1], [1, 2, 1], [2, 3, 1]]).gcd.re; // [1, 1]
 */
export function approximateGcdOfMany(
  polynomials: readonly CoefficientsLike[],
  options: GcdOptions<GcdMethod> = {},
): GcdResult {
  return isSurveyed(options)
    ? surveyedGcdOfMany(polynomials, options)
    : ofMany(polynomials, options as GcdOptions<OwnMethod>);
}
