import { column, FIELDS, gaussian, referenceBackwardError } from "@polyeig/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { backwardError, conditionNumber } from "../../src/index.js";

test.each(FIELDS)("backward errors of arbitrary $field pairs match plain arithmetic", ({ complex }) => {
  const value = fc.constantFrom(
    { re: 0, im: 0 },
    { re: Infinity, im: 0 },
    { re: 0.3, im: -0.4 },
    { re: -2, im: 5 },
    { re: 1e200, im: 1e200 },
  );
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 7 }),
      fc.nat(4),
      value,
      fc.constantFrom("right", "left"),
      (n, degree, lambda, side) => {
        const problem = Array.from({ length: degree + 1 }, (_, k) => gaussian(n, n, complex, k));
        const x = column(gaussian(n, 1, complex, 9), 0);
        expect(backwardError(problem, [lambda], [x], { side, norm: "frobenius" })[0]).toBeCloseTo(
          referenceBackwardError(problem, lambda, x, side),
          13,
        );
      },
    ),
  );
});

test("the default weighs coefficients by their 2-norms", () => {
  expect(
    backwardError(
      [
        [
          [2, 0],
          [0, 1],
        ],
        [
          [-1, 0],
          [0, -1],
        ],
      ],
      [2.1],
      [[1, 0]],
    )[0],
  ).toBeCloseTo(0.1 / 4.1, 14);
});

test("condition numbers of the roots of 2 − 3λ + λ²", () => {
  const [one, two] = conditionNumber([[[2]], [[-3]], [[1]]], [1, 2], [[1], [5]], [[1], [{ re: 0, im: 1 }]]);
  expect(one.relative).toBeCloseTo(6, 13);
  expect(one.homogeneous).toBeCloseTo(Math.sqrt(14) / 2, 13);
  expect(two.relative).toBeCloseTo(12 / 2, 13);
});

test("zero is well conditioned only as an angle, and a double root not at all", () => {
  expect(conditionNumber([[[0]], [[1]]], [0], [[1]], [[1]])).toEqual([{ homogeneous: 0, relative: Infinity }]);
  expect(conditionNumber([[[1]], [[-2]], [[1]]], [1], [[1]], [[1]])[0].homogeneous).toBe(Infinity);
});

test("mismatched arguments are named", () => {
  expect(() => backwardError([[[1]]], [1], [[1, 2]])).toThrow("vectors[0]: got length 2, expected 1");
  expect(() => backwardError([[[1]]], [1, 2], [[1]])).toThrow("expected 2 vectors");
  expect(() => backwardError([[[1]]], [Number.NaN], [[1]])).toThrow("values[0]: got NaN");
});
