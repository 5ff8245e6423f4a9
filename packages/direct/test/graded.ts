import { qr } from "@polyeig/dense";
import { combination, gaussian } from "@polyeig/testing";

/** ‖P_d‖ = 1 and ‖P_{j−1}‖ = τ_j‖P_j‖ give the tropical roots τ_1 … τ_d. */
export const normsForRoots = (roots) =>
  [...roots.keys(), roots.length].map((j) => roots.slice(j).reduce((x, y) => x * y, 1));

export const scaledGaussians = (norms, n, complex, seed) =>
  norms.map((norm, k) => combination([norm, gaussian(n, n, complex, 100 * seed + k)]));

export const scaledUnitaries = (norms, n, seed) =>
  norms.map((norm, k) => combination([norm, qr(gaussian(n, n, true, 100 * seed + k)).q]));

export const geometric = (ratio, count) => Array.from({ length: count }, (_, l) => ratio ** l);
