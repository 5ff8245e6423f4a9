import { generalizedEigen } from "@polyeig/dense";
import { column, FIELDS, fromRows, gaussian, referenceBackwardError, relativeDistance } from "@polyeig/testing";
import { describe, expect, test } from "vitest";
import { companionForm, companionGrowthBounds } from "../../src/index.js";

const layouts = {
  first: [
    [
      [3, 2],
      [-1, 0],
    ],
    [
      [-5, 0],
      [0, -1],
    ],
  ],
  second: [
    [
      [3, -1],
      [2, 0],
    ],
    [
      [-5, 0],
      [0, -1],
    ],
  ],
  third: [
    [
      [2, 0],
      [0, 1],
    ],
    [
      [-3, -5],
      [1, 0],
    ],
  ],
  fourth: [
    [
      [2, 0],
      [0, 1],
    ],
    [
      [-3, 1],
      [-5, 0],
    ],
  ],
};

describe.each(Object.keys(layouts))("the %s companion form", (form) => {
  test("has its published layout", () => {
    const { a, b } = companionForm([[[2]], [[3]], [[5]]], form).pencil;
    expect([a, b].map((m, k) => relativeDistance(m, fromRows(layouts[form][k])))).toEqual([0, 0]);
  });

  test.each(FIELDS)("recovers both vectors of a $field cubic", ({ complex }) => {
    const problem = [0, 1, 2, 3].map((k) => gaussian(3, 3, complex, k));
    const { pencil, recoverRight, recoverLeft } = companionForm(problem, form);
    const { values, right, left } = generalizedEigen(pencil.a, pencil.b, { vectors: "both" });
    const [x, y] = [recoverRight(values, right), recoverLeft(values, left)];
    for (const [j, { alpha, beta }] of values.entries()) {
      const lambda = { re: alpha.re / beta, im: alpha.im / beta };
      expect(referenceBackwardError(problem, lambda, column(x, j))).toBeLessThan(4e-15);
      expect(referenceBackwardError(problem, lambda, column(y, j), "left")).toBeLessThan(4e-15);
    }
    expect(() => recoverRight(values.slice(1), right)).toThrow("vectors: got a 9×9 matrix, expected 9×8");
  });
});

test("growth bounds are small for unit norms and huge for a stiff, light model", () => {
  const unit = companionGrowthBounds([1, 1, 1], 1);
  expect(unit.rightBackwardError).toBeCloseTo(2 ** 1.5 / 1.5, 14);
  expect(unit.leftBackwardError).toBeCloseTo(2 ** 2.5 / 1.5, 14);
  expect(unit.condition).toBeCloseTo(2 ** 1.5 / Math.sqrt(0.75), 14);
  expect(companionGrowthBounds([1e10, 1, 1e-2], { re: 0, im: 1e6 }).condition / 2e22).toBeCloseTo(1, 6);
});
