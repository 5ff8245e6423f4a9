import { sparseFromTriplets, toDense } from "@polyeig/core";
import { companion } from "@polyeig/direct";
import { referenceBackwardError, spectrumDistance } from "@polyeig/testing";
import { expect } from "vitest";

export const z = (re, im = 0) => ({ re, im });
export const apart = (a, b) => Math.hypot(a.re - b.re, a.im - b.im);
export const range = (n) => Array.from({ length: n }, (_, k) => k);

export function banded(n, width, at) {
  const entries = range(n).flatMap((j) => range(2 * width + 1).map((k) => [j + k - width, j]));
  const inside = entries.filter(([i, j]) => i >= 0 && i < n && at(i, j) !== 0);
  const [rowIndices, columnIndices] = [0, 1].map((k) => inside.map((pair) => pair[k]));
  return sparseFromTriplets(n, n, { rowIndices, columnIndices, re: inside.map(([i, j]) => at(i, j)) });
}

export const diagonal = (n, at) => banded(n, 0, at);
export const tridiagonal = (n, below, main, above = below, corner = main) =>
  banded(n, 1, (i, j) => (i > j ? below : i < j ? above : i === 0 || i === n - 1 ? corner : main));
export const scaled = (a, factor) => ({ ...a, re: a.re.map((x) => x * factor), im: a.im?.map((x) => x * factor) });

export function block(a, i, j, rows, cols) {
  const cut = (part) =>
    Float64Array.from(range(rows * cols), (k) => part[i + (k % rows) + (j + Math.floor(k / rows)) * a.rows]);
  return { rows, cols, re: cut(a.re), ...(a.im && { im: cut(a.im) }) };
}

export const asColumn = (x) => ({ rows: x.re.length, cols: 1, ...x });

export const allEigenvalues = (problem) =>
  companion(problem, { vectors: "none" }).eigenvalues.filter((value) => !value.infinite);

/** The result converged to the values that the score ranks first, with the backward errors that it claims. */
export function expectBest(result, coefficients, all, score, count, accuracy = 1e-8) {
  expect(result.converged).toBe(true);
  expect(result.eigenvalues).toHaveLength(count);
  const best = all.toSorted((a, b) => score(a) - score(b)).slice(0, count);
  const size = Math.max(...best.map((value) => apart(value, z(0))));
  for (const [k, value] of result.eigenvalues.entries()) {
    expect(Math.abs(score(value) - score(best[k]))).toBeLessThanOrEqual(accuracy * size);
    expect(Math.min(...all.map((other) => apart(value, other)))).toBeLessThanOrEqual(accuracy * size);
    expect(value.backwardError).toBeLessThanOrEqual(1e-12);
  }
  for (const side of coefficients ? ["right", "left"] : []) {
    const dense = coefficients.map(toDense);
    for (const [k, x] of result[`${side}Vectors`]?.entries() ?? []) {
      expect(referenceBackwardError(dense, result.eigenvalues[k], x, side)).toBeLessThanOrEqual(1e-12);
    }
  }
}

export const nearness = (target) => (value) => apart(value, typeof target === "number" ? z(target) : target);

export function expectValues(result, expected, accuracy) {
  expect(result.converged).toBe(true);
  expect(spectrumDistance(result.eigenvalues, expected)).toBeLessThanOrEqual(accuracy);
}
