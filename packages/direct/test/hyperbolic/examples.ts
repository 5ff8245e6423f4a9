import { createRandom } from "@polyeig/core";
import { qr } from "@polyeig/dense";
import { springChain } from "@polyeig/gallery";
import { combination, conjugateTranspose, eye, gaussian, tabulate, times } from "@polyeig/testing";
import { quadraticWithEigenpairs } from "../../src/index.js";

/** Problem 3.11 of Guo, Higham and Tisseur, with λ scaled by 1/`unit`. */
export const chain = (beta, unit = 1) =>
  springChain({ size: 100, mass: unit * unit, damping: 10 * beta * unit, wallDampers: false });

export const diagonal = (...entries) => tabulate(entries.length, entries.length, (i, j) => (i === j ? entries[i] : 0));

export const unitary = (n, complex, seed) => qr(gaussian(n, n, complex, seed)).q;

/** The same eigenvalues with dense coefficients. */
export const mixed = (problem, complex, seed) => {
  const u = unitary(problem[0].rows, complex, seed);
  return problem.map((a) => times(conjugateTranspose(u), a, u));
};

export const definite = (n, complex, seed) => {
  const root = gaussian(n, n, complex, seed);
  return combination([1, times(conjugateTranspose(root), root)], [n, eye(n)]);
};

/** A hyperbolic quadratic with n eigenvalues drawn from each range; the n largest are the primary ones. */
export function drawn(n, ranges, seed, options = {}) {
  const random = createRandom(seed);
  const values = ranges
    .flatMap(([low, high]) => Array.from({ length: n }, () => low + (high - low) * random.uniform()))
    .sort((x, y) => y - x);
  return { values, ...quadraticWithEigenpairs(values.slice(0, n), values.slice(n), { seed, ...options }) };
}
