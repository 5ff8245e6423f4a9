import { svd } from "@polyeig/dense";
import { heap } from "@polyeig/dense/workspace";
import {
  combination,
  conjugateTranspose,
  distance,
  distrustHeap,
  entry,
  FIELDS,
  gaussian,
  referenceBasisError,
  sampleBases,
} from "@polyeig/testing";
import { describe, expect, test } from "vitest";
import {
  backwardError,
  backwardPerturbation,
  componentwiseBackwardError,
  eigenvalueBackwardError,
  pencilConditionNumber,
  tripleBackwardError,
} from "../../src/index.js";

distrustHeap(heap);

const twoNorm = (a) => svd(a).values[0];
const sizeAt = (a, i, j) => Math.hypot(entry(a, i, j).re, entry(a, i, j).im);
const changed = (problem, changes) => ({
  ...problem,
  coefficients: problem.coefficients.map((a, k) => combination([1, a], [1, changes[k]])),
});

describe.each(FIELDS)("for $field data", ({ complex }) => {
  const x = gaussian(3, 1, complex, 9);
  const general = [0, 1, 2].map((k) => gaussian(3, 3, complex, k));

  test.each(["right", "left"])("the %s perturbations make the pair exact and have the size of its errors", (side) => {
    for (const { basis } of sampleBases(2)) {
      const problem = { coefficients: general, basis };
      const lambda = complex ? { re: -1.3, im: 0.4 } : -1.3;
      const [eta] = backwardError(problem, [lambda], [x], { side });
      const normwise = backwardPerturbation(problem, lambda, x, { side });
      expect(referenceBasisError(changed(problem, normwise), lambda, x, side)).toBeLessThan(1e-15);
      for (const [k, change] of normwise.entries()) expect(twoNorm(change) / twoNorm(general[k])).toBeCloseTo(eta, 12);

      const [omega] = componentwiseBackwardError(problem, [lambda], [x], { side });
      const entrywise = backwardPerturbation(problem, lambda, x, { side, structure: "componentwise" });
      expect(referenceBasisError(changed(problem, entrywise), lambda, x, side)).toBeLessThan(1e-15);
      for (const [k, change] of entrywise.entries()) {
        const ratios = Array.from(
          { length: 9 },
          (_, i) => sizeAt(change, i % 3, (i / 3) | 0) / sizeAt(general[k], i % 3, (i / 3) | 0),
        );
        expect(Math.max(...ratios)).toBeCloseTo(omega, 13);
      }
    }
  });

  test.each([
    ["Hermitian at a real λ", [1, 1, 1], 0.7],
    ["gyroscopic at an imaginary λ", [1, -1, 1], { re: 0, im: 2 }],
  ])("a problem that is %s keeps its structure at no cost", (_, signs, lambda) => {
    const coefficients = general.map((a, k) => combination([1, a], [signs[k], conjugateTranspose(a)]));
    const problem = { coefficients, basis: { kind: "monomial" } };
    const changes = backwardPerturbation(problem, lambda, x, { structure: signs[1] === 1 ? "hermitian" : signs });
    expect(referenceBasisError(changed(problem, changes), lambda, x)).toBeLessThan(1e-15);
    for (const [k, change] of changes.entries()) {
      expect(distance(change, combination([signs[k], conjugateTranspose(change)]))).toBe(0);
      expect(twoNorm(change) / twoNorm(coefficients[k])).toBeCloseTo(backwardError(problem, [lambda], [x])[0], 12);
    }
  });
});

test("no small Hermitian change moves the root of λ − 1 off the real axis", () => {
  expect(() => backwardPerturbation([[[-1]], [[1]]], { re: 1, im: 1e-6 }, [1], { structure: "hermitian" })).toThrow(
    "no Hermitian change",
  );
  expect(() => backwardPerturbation([[[-1]], [[1]]], 1, [0])).toThrow("vector: got zero");
});

test("errors and condition numbers of a diagonal pencil have their closed forms", () => {
  const a = [
    [2, 0],
    [0, 8],
  ];
  const problem = [
    a,
    [
      [-1, 0],
      [0, -1],
    ],
  ];
  expect(eigenvalueBackwardError(problem, [3, Infinity])).toEqual([expect.closeTo(1 / 11, 14), expect.closeTo(1, 14)]);
  expect(tripleBackwardError(problem, [3], [[1, 0]], [[0, 1]])[0]).toBeCloseTo(5 / 11, 14);
  expect(
    componentwiseBackwardError(
      problem,
      [3, 2, 2],
      [
        [1, 0],
        [1, 1e-20],
        [0, 0],
      ],
    ),
  ).toEqual([expect.closeTo(0.2, 14), expect.closeTo(0.6, 14), 1]);
  expect(
    pencilConditionNumber(
      {
        a,
        b: [
          [1, 0],
          [0, 1],
        ],
      },
      [2],
      [[1, 0]],
      [[1, 0]],
    )[0].relative,
  ).toBeCloseTo(5, 13);
});
