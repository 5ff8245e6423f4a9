import { gaussian, referenceBackwardError, spectrumDistance, tabulate, U } from "@polyeig/testing";
import { expect, test } from "vitest";
import { firstMethod } from "../src/automatic.js";
import { polyeig, polyeigs } from "../src/index.js";

const random = (n, degree) => Array.from({ length: degree + 1 }, (_, k) => gaussian(n, n, false, k + 1));
const tridiagonal = (n) =>
  [1, 2, 3].map((k) => tabulate(n, n, (i, j) => (Math.abs(i - j) < 2 ? Math.sin(k * (i * i + 2 * j) + 1) : 0)));

test.each([
  { name: "a high degree", coefficients: random(4, 16) },
  { name: "a high degree at order 2", coefficients: random(2, 40) },
  { name: "a tridiagonal problem", coefficients: tridiagonal(100) },
])("$name goes to Aberth's iteration, within the limit", ({ coefficients }) => {
  const { method, eigenvalues, rightVectors } = polyeig(coefficients, { vectors: "right" });
  expect([method, firstMethod({ coefficients })]).toEqual(["aberth", "aberth"]);
  expect(spectrumDistance(eigenvalues, polyeig(coefficients, { method: "companion" }).eigenvalues)).toBeLessThan(1e-9);
  for (let j = 0; j < eigenvalues.length; j += 17) {
    expect(referenceBackwardError(coefficients, eigenvalues[j], rightVectors[j])).toBeLessThan(eigenvalues.length * U);
  }
});

test("small problems, and those whose determinant is not reproduced, go to the direct solvers", () => {
  expect(polyeig(random(4, 3)).method).not.toBe("aberth");
  // (λ³² − 1)³ has only triple roots.
  const coefficients = Array.from({ length: 97 }, (_, k) => [[k % 32 === 0 ? [-1, 3, -3, 1][k / 32] : 0]]);
  const { method, converged, eigenvalues } = polyeig(coefficients);
  expect([method === "aberth", converged, eigenvalues.length]).toEqual([false, true, 96]);
});

test("the iterations can be named", () => {
  const coefficients = random(3, 2);
  const { eigenvalues } = polyeig(coefficients);
  for (const method of ["laguerre", "aberth"]) {
    expect(spectrumDistance(polyeig(coefficients, { method }).eigenvalues, eigenvalues)).toBeLessThan(1e-12);
  }
  const near = { re: eigenvalues[2].re + 0.01, im: eigenvalues[2].im };
  expect(
    spectrumDistance(polyeigs(coefficients, { method: "rqi", near, count: 1 }).eigenvalues, [eigenvalues[2]]),
  ).toBeLessThan(1e-12);
  expect(() => polyeigs(coefficients, { method: "rqi", which: "largest-modulus" })).toThrow(/which/);
});
