import { InputError } from "@polyeig/core";
import { heap } from "@polyeig/dense/workspace";
import { distrustHeap } from "@polyeig/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { approximateGcd, approximateGcdOfMany, degreeBounds, divisorOfDegree, GCD_METHODS } from "../../src/index.js";
import { SURVEYED_METHODS, surveyedGcd, surveyedGcdOfMany } from "../../src/survey.js";
import {
  driftingRoots,
  expectDivisor,
  monic,
  multiply,
  randomPair,
  randomPolynomial,
  relativeError,
  residualsOf,
  scaled,
  withRoots,
} from "../problems.js";

const ALL = [...GCD_METHODS, ...SURVEYED_METHODS];
const by = (method, pair, options = {}) =>
  (GCD_METHODS.includes(method) ? approximateGcd : surveyedGcd)(...pair, { method, ...options });
const coefficients = (a) => Array.from(a.re);

describe.each(ALL)("%s", (method) => {
  it("finds the divisor of Example 6.5.5 before any refinement", () => {
    const g = [3, 5, -2, 1];
    const result = by(method, [multiply(g, [2, -3, 4, 1]), multiply(g, [5, 9, -2, 1])], { refinement: "none" });
    expect(result.method).toBe(method);
    expect(relativeError(result.gcd, g)).toBeLessThan(1e-10);
  });

  it("needs no refinement in either field, with the inputs in either order", () => {
    for (const complex of method === "tdbez" ? [false] : [false, true]) {
      for (const [k, n, m] of [
        [0, 3, 2],
        [1, 0, 0],
        [1, 1, 0],
        [2, 1, 4],
        [3, 3, 3],
        [3, 0, 2],
      ]) {
        const { pair } = randomPair(k, n, m, complex, 2);
        const result = by(method, pair, { tolerance: 1e-8, refinement: "none" });
        expect([k, n, m, result.degree]).toEqual([k, n, m, k]);
        expectDivisor(pair, result, 1e-8);
      }
    }
  });

  it("takes constants, zero, powers of x and any scale", () => {
    expect(by(method, [[3], [1, 2, 1]]).degree).toBe(0);
    expect(
      coefficients(
        by(method, [
          [0, 0],
          [2, 4],
        ]).gcd,
      ),
    ).toEqual([2, 4]);
    const pair = [scaled(withRoots([0, 0, 1, 2]), 1e150), scaled(withRoots([0, 0, 0, 1, 3]), 1e-150)];
    const result = by(method, pair);
    expectDivisor(pair, result, 1e-12);
    expect(coefficients(result.gcd).slice(0, 2)).toEqual([0, 0]);
    expect(result.degree).toBe(3);
  });

  it("never breaks the tolerance on sparse or nearly degenerate pairs", () => {
    const term = fc.constantFrom(0, 0, 1, -1, 2, 1e-20);
    const polynomial = fc.array(term, { minLength: 1, maxLength: 6 }).filter((a) => a.some(Boolean));
    const holds = (u, v) => {
      const result = by(method, [u, v], { tolerance: 1e-9 });
      expectDivisor([u, v], result, 1e-9);
      expect(Number.isNaN(result.conditionNumber)).toBe(false);
    };
    fc.assert(fc.property(polynomial, polynomial, holds), { seed: 1, numRuns: 25 });
  });
});

describe("the default", () => {
  it("recovers a planted divisor under noise, and proves its degree", () => {
    const size = fc.integer({ min: 0, max: 40 });
    const holds = (k, n, m, complex, seed) => {
      const { g, pair } = randomPair(k, n, m, complex, seed);
      const noisy = pair.map((a) => a.map(({ re, im }, j) => ({ re: re * (1 + 1e-12 * Math.sin(j)), im })));
      const result = approximateGcd(...noisy);
      expectDivisor(noisy, result, 1e-10);
      expect([result.degree, result.certified]).toEqual([k, true]);
      expect(relativeError(result.gcd, monic(g))).toBeLessThan(1e-6);
      for (const [i, residual] of residualsOf(noisy, result).entries()) {
        expect(Math.abs(residual - result.residuals[i])).toBeLessThan(1e-15);
      }
    };
    fc.assert(fc.property(size, size, size, fc.boolean(), fc.nat(1000), holds), { seed: 2, numRuns: 30 });
  });

  it("gives whole numbers back exactly, in the caller's order and lengths", () => {
    const result = approximateGcd([0, 1, 3, 0], [1, 9, 43, 75], { order: "descending" });
    expect([result.gcd, ...result.cofactors].map(coefficients)).toEqual([
      [1, 3],
      [0, 1, 0],
      [1, 6, 25],
    ]);
  });

  it("counts a shared root near infinity", () => {
    const pair = [
      [1, 2, 1e-30],
      [3, 1, 1e-25],
    ];
    const result = approximateGcd(...pair);
    expect(result.degree).toBe(1);
    expectDivisor(pair, result, 1e-10);
    expect(approximateGcd(...pair, { measure: "coefficientwise" }).degree).toBe(0);
  });

  it("shifts weight to meet the tolerance on each input, which the joint criterion does not", () => {
    const pair = [withRoots([1]), withRoots([1.001, -1, 0.9])];
    const { residuals } = divisorOfDegree(pair, 1);
    const tolerance = 0.97 * Math.max(...residuals);
    expect(approximateGcd(...pair, { tolerance }).degree).toBe(1);
    expect(approximateGcd(...pair, { tolerance, criterion: "joint" }).degree).toBe(0);
  });

  it("says when the degree is not proved", () => {
    expect(approximateGcd(...driftingRoots(), { tolerance: 1e-4 })).toMatchObject({
      degree: 7,
      upperBound: 8,
      certified: false,
    });
  });

  it("estimates the condition of the divisor", () => {
    const condition = (gap) =>
      approximateGcd(withRoots([1, 1 + gap]), withRoots([1, 1 - gap]), { tolerance: 1e-14 }).conditionNumber;
    expect(condition(1)).toBeLessThan(30);
    expect(condition(1e-4)).toBeGreaterThan(1e3);
    expect(condition(1e-4)).toBeLessThan(1e5);
  });

  it("reports progress and leaves no memory in use", () => {
    const stages = new Set();
    approximateGcd(...driftingRoots(), { onProgress: ({ stage }) => stages.add(stage) });
    expect([...stages]).toEqual(["degree bound", "degree search"]);
    expect(heap.usedBytes).toBe(0);
  });
});

it("lets fastgcd bisect, and prove its degree on request", () => {
  const { pair } = randomPair(7, 30, 21, false, 1);
  expect(by("fastgcd", pair, { search: "bisection", certify: true })).toMatchObject({ degree: 7, upperBound: 7 });
  expect(by("fastgcd", pair).upperBound).toBe(28);
});

it("lets the gap method admit that there is no gap", () => {
  const result = by("svd", driftingRoots(), { tolerance: 1e-4 });
  expect(result).toMatchObject({ converged: false, degree: 0, warnings: [expect.stringContaining("gap")] });
});

it("reads the natural degree, and certifies a wide gap", () => {
  expect(degreeBounds(...randomPair(4, 6, 5, true, 1).pair).naturalDegree).toBe(4);
  expect(degreeBounds(...randomPair(0, 6, 5, false, 1).pair)).toMatchObject({ naturalDegree: 0, upperBound: 0 });
  expect(degreeBounds(withRoots([0.5, -1]), withRoots([0.5, 2]), { tolerance: 1e-3 })).toMatchObject({
    upperBound: 1,
    attained: true,
  });
  expect(degreeBounds(...driftingRoots(), { tolerance: 1e-5 }).attained).toBe(false);
});

it.each([
  "auto",
  "uvgcd",
  "qrgcd",
  "svd",
  "sylvester-qr",
  "barnett",
  "barnett-companion",
  "chain",
  "divisor-quotient",
  "variable-projection",
])("%s takes several polynomials at once", (method) => {
  for (const complex of [false, true]) {
    const [g, h] = [randomPolynomial(3, complex, 1), randomPolynomial(1, complex, 2)];
    const list = [2, 5, 3, 1].map((n, i) => multiply(g, randomPolynomial(n, complex, 10 + i), i < 3 ? h : [1]));
    const result = (method === "auto" ? approximateGcdOfMany : surveyedGcdOfMany)(list, { method, tolerance: 1e-8 });
    expect([result.degree, result.certified]).toEqual([3, true]);
    expectDivisor(list, result, 1e-8);
  }
});

it.each([
  [() => approximateGcd([0], [0, 0]), /all are zero/],
  [() => approximateGcd([1, Number.NaN], [1]), /u\[1\]: got NaN/],
  [() => approximateGcd([1], []), /v: got an empty list/],
  ...[0, 1, -1, Number.NaN, "1e-3"].map((tolerance) => [
    () => approximateGcd([1], [1], { tolerance }),
    /tolerance: .* between 0 and 1/,
  ]),
  [() => approximateGcd([1], [1], { method: "newton" }), /expected one of auto, fastgcd/],
  [() => approximateGcd([{ re: 0, im: 1 }, 1], [1, 1], { method: "tdbez" }), /real numbers only/],
  [
    () =>
      approximateGcdOfMany(
        [
          [1, 1],
          [1, 1],
          [1, 1],
        ],
        { method: "fastgcd" },
      ),
    /takes two polynomials, got 3/,
  ],
  [
    () =>
      divisorOfDegree(
        [
          [1, 1],
          [1, 2, 1],
        ],
        2,
      ),
    /degree: got 2/,
  ],
])("names the cause of bad input %#", (call, message) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});

describe("on a heap that moves and holds junk", () => {
  distrustHeap(heap);
  it.each(["auto", "fastgcd", "fastgcd-bezout", "pivqr", "kersvd", "qrres", "stln", "coprime"])(
    "%s is unharmed",
    (method) => {
      expect(by(method, randomPair(2, 3, 2, true, 1).pair).degree).toBe(2);
    },
  );
});
