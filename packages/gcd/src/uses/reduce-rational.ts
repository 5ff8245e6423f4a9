import { type Complex, requireOptions, type Vector } from "@polyeig/core";
import type { CoefficientsLike } from "@polyeig/polynomial/workspace";
import { nonzeroRange, toCoefficients } from "@polyeig/polynomial/workspace";
import { approximateGcd } from "../api/gcd.js";
import type { GcdOptions } from "../options.js";
import { rootsOf } from "../polynomials/algebra.js";
import { leading, over, reversed, times, window } from "../polynomials/vector.js";
import { requireDegree } from "../search/problem.js";

/** The measure is "coefficientwise" by default, so that the unit of the variable does not matter. */
export type RationalOptions = Pick<GcdOptions, "tolerance" | "order" | "measure" | "threads" | "onProgress">;

export interface ReducedRational {
  readonly numerator: Vector;
  /** It keeps its leading coefficient, within the tolerance. */
  readonly denominator: Vector;
  /** The factor that was cancelled, and its roots. */
  readonly commonFactor: Vector;
  readonly cancelled: readonly Complex[];
  /** The larger of the changes to numerator and denominator that make the cancellation exact. */
  readonly residual: number;
  /** Whether it is proved that nothing more can cancel within the tolerance. */
  readonly certified: boolean;
  readonly warnings?: readonly string[];
}

/**
 * Cancels the nearly common poles and zeros of a rational function, such as a transfer function. A pole at zero
 * cancels only a zero that is exactly there, so an integrator is never lost to a slow zero.
 * @throws InputError if the denominator is zero, a coefficient is not finite, or the tolerance is not between 0 and 1.
 * @example
 * // s(s + 3) / ((s + 3)(s² + 6s + 25)) becomes s / (s² + 6s + 25)
 * reduceRational([1, 3, 0], [1, 9, 43, 75], { order: "descending" });
 */
export function reduceRational(
  numerator: CoefficientsLike,
  denominator: CoefficientsLike,
  options: RationalOptions = {},
): ReducedRational {
  requireOptions(options, { tolerance: true, order: true, measure: true, threads: true, onProgress: true });
  const { order, measure = "coefficientwise" } = options;
  const top = toCoefficients(numerator, order, "numerator");
  const bottom = requireDegree("denominator", toCoefficients(denominator, order, "denominator"));
  const trimmedTop = window(top, 0, Math.max(1, nonzeroRange(top).last + 1));
  const result = approximateGcd(trimmedTop, bottom, { ...options, measure, order: "ascending" });
  const { gcd, cofactors, residual, certified, warnings } = result;
  const inOrder = (a: Vector): Vector => (order === "descending" ? reversed(a) : a);
  const lead = leading(gcd);
  return {
    numerator: inOrder(times(cofactors[0], lead)),
    denominator: inOrder(times(cofactors[1], lead)),
    commonFactor: inOrder(over(gcd, lead)),
    cancelled: rootsOf(gcd),
    residual,
    certified,
    ...(warnings && { warnings }),
  };
}
