import { heap } from "@polyeig/dense/workspace";
import { distrustHeap, FIELDS, gaussian, spectrumDistance } from "@polyeig/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { companion } from "../../src/index.js";
import { endCounts, expectComplete, weighted } from "../checks.js";

distrustHeap(heap);

describe.each(FIELDS)("$field polynomials", ({ complex }) => {
  test("every form solves any degree, whatever the unit of λ", () => {
    const form = fc.constantFrom("first", "second", "third", "fourth");
    fc.assert(
      fc.property(
        fc.nat(5),
        fc.integer({ min: 1, max: 6 }),
        form,
        fc.integer({ min: -20, max: 20 }),
        fc.nat(1e6),
        (n, degree, form, exponent, seed) => {
          const powers = Array.from({ length: degree + 1 }, (_, k) => 10 ** (exponent * k));
          const problem = weighted(
            powers,
            powers.map((_, k) => gaussian(n, n, complex, seed + k)),
          );
          expectComplete(problem, companion(problem, { form, vectors: "both" }), 2e-14);
        },
      ),
      { numRuns: 100 },
    );
  });
});

test("λ⁴⁰ − 1e200 has a circle of roots", () => {
  const problem = Array.from({ length: 41 }, (_, k) => [[k === 0 ? -1e200 : +(k === 40)]]);
  const exact = Array.from({ length: 40 }, (_, k) => ({
    re: 1e5 * Math.cos((k * Math.PI) / 20),
    im: 1e5 * Math.sin((k * Math.PI) / 20),
  }));
  expect(spectrumDistance(companion(problem).eigenvalues, exact)).toBeLessThan(1e-13);
});

test("zero outer coefficients give zero and infinite eigenvalues", () => {
  expect(endCounts(companion([[[0]], [[2]], [[1]], [[0]]]))).toEqual([1, 1]);
  expect(endCounts(companion([[[1]], [[0]]]))).toEqual([0, 1]);
});
