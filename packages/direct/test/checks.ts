import { toDense, toMatrixPolynomial } from "@polyeig/core";
import { combination, gaussian, referenceBackwardError, times, U } from "@polyeig/testing";
import { expect } from "vitest";

export const finite = (result) => result.eigenvalues.filter(({ infinite }) => !infinite);

/** How many eigenvalues are exactly zero, and how many infinite. */
export const endCounts = ({ eigenvalues }) => [
  eigenvalues.filter(({ re, im }) => re === 0 && im === 0).length,
  eigenvalues.filter(({ infinite }) => infinite).length,
];

export const ofRank = (n, rank, complex, seed) =>
  times(gaussian(n, rank, complex, seed), gaussian(rank, n, complex, seed + 1000));

export const weighted = (weights, coefficients) => coefficients.map((a, k) => combination([weights[k], toDense(a)]));

/** The largest backward errors (Frobenius norms) among the accepted eigenvalues, by plain arithmetic. */
export function worstErrors(problem, result, accept = (_) => true) {
  const dense = toMatrixPolynomial(problem).coefficients.map(toDense);
  // Long spectra are sampled, since the reference arithmetic is slow.
  const stride = Math.ceil(result.eigenvalues.length / 130);
  const worst = (vectors, side) =>
    Math.max(
      0,
      ...result.eigenvalues.map((value, j) =>
        vectors && j % stride === 0 && accept(value) ? referenceBackwardError(dense, value, vectors[j], side) : 0,
      ),
    );
  return { right: worst(result.rightVectors, "right"), left: worst(result.leftVectors, "left") };
}

/** The whole spectrum is there, in order, with both vectors backward stable and the reported errors honest. */
export function expectComplete(problem, result, limit?: number) {
  const { coefficients } = toMatrixPolynomial(problem);
  const count = coefficients[0].rows * (coefficients.length - 1);
  expect(result.converged).toBe(true);
  expect([result.eigenvalues.length, result.rightVectors.length, result.leftVectors.length]).toEqual([
    count,
    count,
    count,
  ]);
  const sizes = result.eigenvalues.map(({ re, im }) => Math.hypot(re, im));
  expect(sizes.every((size, j) => j === 0 || size >= sizes[j - 1] * (1 - 4 * U))).toBe(true);
  const { right, left } = worstErrors(problem, result);
  expect(Math.max(right, left)).toBeLessThanOrEqual(limit ?? 4 * Math.max(count, 16) * U);
  expect(right).toBeLessThanOrEqual(
    Math.max(0, ...result.eigenvalues.map(({ backwardError }) => backwardError)) + 8 * U,
  );
}
