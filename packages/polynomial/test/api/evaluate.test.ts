import { heap } from "@polyeig/dense/workspace";
import {
  combination,
  distrustHeap,
  gaussian,
  referenceValue,
  relativeDistance,
  sampleBases,
  tabulate,
} from "@polyeig/testing";
import { describe, expect, test } from "vitest";
import { backwardError, conditionNumber, evaluateMatrixPolynomial as evaluate } from "../../src/index.js";

distrustHeap(heap);

describe.each(sampleBases(4))("the $name basis", ({ basis }) => {
  const problem = { coefficients: [0, 1, 2, 3, 4].map((k) => gaussian(2, 3, k === 1, k)), basis };

  test("gives values and derivatives, at a node too", () => {
    for (const z of [
      { re: 0.3, im: 0 },
      { re: -7, im: 2 },
      { re: 1, im: 0 },
    ]) {
      expect(relativeDistance(evaluate(problem, z), referenceValue(problem, z))).toBeLessThan(1e-14);
      // The five-point rules are exact for a quartic.
      const around = [-2, -1, 0, 1, 2].map((h) => referenceValue(problem, { re: z.re + h, im: z.im }));
      const rules = [
        [1, -8, 0, 8, -1],
        [-1, 16, -30, 16, -1],
      ];
      for (const [m, rule] of rules.entries()) {
        const expected = combination(...rule.map((weight, k) => [weight / 12, around[k]]));
        expect(relativeDistance(evaluate(problem, z, { derivative: m + 1 }), expected)).toBeLessThan(1e-12);
      }
    }
    expect([...evaluate(problem, 2, { derivative: 9 }).re]).toEqual([0, 0, 0, 0, 0, 0]);
  });

  test("measures errors far out and at ∞ without overflow", () => {
    const [near, far, farther, infinite] = backwardError(
      problem,
      [1e9, 1e100, 1e308, Infinity],
      Array(4).fill([1, 2, 3]),
    );
    expect(near).toBeLessThan(1);
    for (const error of [far, farther, infinite]) expect(error / near).toBeCloseTo(1, 7);
  });

  test.each([0.37, -40])("has the condition number of its definition at %d", (lambda) => {
    const unit = (k) => ({ coefficients: [0, 1, 2, 3, 4].map((j) => tabulate(1, 1, () => +(j === k))), basis });
    const size = ({ re, im }) => Math.hypot(re[0], im?.[0] ?? 0);
    // φ₁(λ)φ₄ − φ₄(λ)φ₁ has the root λ.
    const [first, last] = [1, 4].map((k) => evaluate(unit(k), lambda));
    const scalar = {
      coefficients: [0, 1, 2, 3, 4].map((k) => (k === 4 ? first : k === 1 ? combination([-1, last]) : [[0]])),
      basis,
    };
    const expected =
      (2 * size(first) * size(last)) / Math.abs(lambda) / size(evaluate(scalar, lambda, { derivative: 1 }));
    expect(conditionNumber(scalar, [lambda], [[1]], [[1]])[0].relative / expected).toBeCloseTo(1, 9);
  });
});

test("binomials and powers beyond the range of doubles cancel", () => {
  const ones = { coefficients: Array(1501).fill([[1]]), basis: { kind: "bernstein" } };
  expect(evaluate(ones, 0.25).re[0]).toBeCloseTo(1, 12);
  expect(evaluate([[[0]], [[0]], [[1e-300]]], 1e200).re[0] / 1e100).toBeCloseTo(1, 14);
  expect(() => evaluate([[[0]], [[0]], [[1]]], 1e200)).toThrow("overflows");
  expect(() => evaluate([[[1]]], Infinity)).toThrow("value: got infinity");
});
