import { heap } from "@polyeig/dense/workspace";
import { eigenvalueBackwardError } from "@polyeig/polynomial";
import { combination, distrustHeap, eye, FIELDS, gaussian, sampleBases, tabulate } from "@polyeig/testing";
import { describe, expect, test } from "vitest";
import { pseudospectrum } from "../../src/index.js";

const grid = { re: [-300, -1.1, 0, 0.4], im: [-0.6, 0, 0.6] };
const points = grid.im.flatMap((im) => grid.re.map((re) => ({ re, im })));

function expectSingularValues(problem, method) {
  const expected = eigenvalueBackwardError(problem, points);
  const ratios = pseudospectrum(problem, grid, { method })
    .flat()
    .map((value, j) => value / expected[j]);
  expect(Math.max(...ratios.map((ratio) => Math.abs(ratio - 1)))).toBeLessThan(1e-3);
}

describe.each(["lu", "schur"])("by %s", (method) => {
  describe("on small problems", () => {
    distrustHeap(heap);
    test.each(FIELDS)("$field values agree with an SVD at each point", ({ complex }) => {
      for (const [n, d] of [
        [1, 1],
        [1, 3],
        [3, 2],
        [5, 3],
      ])
        expectSingularValues(
          Array.from({ length: d + 1 }, (_, k) => combination([10 ** -k, gaussian(n, n, complex, k)])),
          method,
        );
    });
  });

  test("a quadratic larger than one panel agrees too", () => {
    expectSingularValues(
      [0, 1, 2].map((k) => gaussian(37, 37, false, k)),
      method,
    );
  });

  test("a normal matrix gives the distance to its spectrum, and a Jordan block much less", () => {
    const minus = (n) => combination([-1, eye(n)]);
    const diagonal = [tabulate(3, 3, (i, j) => (i === j ? 100 * i : 0)), minus(3)];
    const at = (weights) => pseudospectrum(diagonal, { re: [100, 130], im: [0, 40] }, { method, weights }).flat();
    for (const weights of ["absolute", [1, 0]])
      expect(at(weights)).toEqual([0, 30, 40, 50].map((x) => expect.closeTo(x, 6)));
    const block = [tabulate(20, 20, (i, j) => +(j === i + 1)), minus(20)];
    const [[value]] = pseudospectrum(block, { re: [0.5], im: [0] }, { method, weights: "absolute" });
    expect(value / (0.75 * 0.5 ** 20)).toBeCloseTo(1, 4);
  });
});

test("every basis is served, and bad input is named", () => {
  const coefficients = [0, 1, 2].map((k) => gaussian(3, 3, false, k));
  for (const { basis } of sampleBases(2)) expectSingularValues({ coefficients, basis }, "auto");
  expect(pseudospectrum(coefficients, { re: [], im: [1] })).toEqual([[]]);
  expect(() => pseudospectrum(coefficients, { re: [NaN], im: [0] })).toThrow("grid.re[0]");
  expect(() => pseudospectrum(coefficients, grid, { weights: [1] })).toThrow("expected 3 numbers");
});
