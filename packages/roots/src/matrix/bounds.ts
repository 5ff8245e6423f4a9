import { requireInteger } from "@polyeig/core";
import { scalarPelletBounds } from "@polyeig/polynomial";

/**
 * The annulus that holds every eigenvalue of a polynomial whose coefficients are all unitary (Cameron, 2016). It is
 * sharp, and tends to 1/2 < |λ| < 2 with the degree. For other coefficients see `pelletBounds` of `@polyeig/polynomial`.
 * @throws InputError unless the degree is a whole number from 1 to a million.
 * @example unitaryBounds(2) // { lower: 0.618…, upper: 1.618… }
 */
export function unitaryBounds(degree: number): { readonly lower: number; readonly upper: number } {
  const { lower, upper } = scalarPelletBounds(Array(requireInteger("degree", degree, 1, 1e6) + 1).fill(1));
  return { lower: Math.max(lower, 0.5), upper: Math.min(upper, 2) };
}
