import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { multipleRoots, reduceRational } from "../../src/index.js";
import {
  c,
  length,
  list,
  multiply,
  randomPolynomial,
  relativeError,
  repeated,
  scaled,
  withRoots,
} from "../problems.js";

const build = (factors) => withRoots(factors.flatMap(([z, count]) => repeated(z, count)));

function expectRoots({ roots }, factors, accuracy) {
  expect(roots.length).toBe(factors.length);
  for (const [root, multiplicity] of factors) {
    const [z] = list([root]);
    const near = roots.filter((w) => Math.hypot(w.re - z.re, w.im - z.im) <= accuracy * length([z]));
    expect(near.map((w) => w.multiplicity)).toEqual([multiplicity]);
  }
}

describe("multipleRoots", () => {
  it.each([
    [
      "Zeng's example",
      [
        [1, 20],
        [2, 15],
        [3, 10],
        [4, 5],
      ],
    ],
    [
      "four times that",
      [
        [1, 80],
        [2, 60],
        [3, 40],
        [4, 20],
      ],
    ],
    [
      "close roots",
      [
        [0.9, 18],
        [1, 10],
        [1.1, 16],
      ],
    ],
    [
      "complex roots",
      [
        [c(0.3, 0.6), 10],
        [c(0.1, 0.7), 15],
        [c(0.7, 0.5), 20],
        [c(0.3, 0.4), 25],
      ],
    ],
    [
      "zero coefficients",
      [
        [1, 20],
        [-1, 20],
      ],
    ],
    [
      "a tiny root",
      [
        [1e-20, 1],
        [1, 2],
      ],
    ],
    [
      "roots of every size",
      [
        [0, 2],
        [1e-12, 3],
        [1, 4],
        [1e9, 2],
      ],
    ],
    [
      "huge roots",
      [
        [1e30, 3],
        [2e30, 2],
      ],
    ],
    ["simple roots", [1, 2, 3, 4, 5, 6, 7].map((z) => [z, 1])],
    [
      "nearly double roots",
      [
        [1, 1],
        [1.001, 1],
        [2, 2],
      ],
    ],
    ["a line", [[3, 1]]],
    ["a constant", []],
  ])("resolves %s", (_, factors) => {
    expectRoots(multipleRoots(build(factors)), factors, 1e-10);
  });

  it("resolves any small structure, at any scale", () => {
    const structure = fc.uniqueArray(fc.tuple(fc.integer({ min: -6, max: 6 }), fc.integer({ min: 1, max: 6 })), {
      minLength: 1,
      maxLength: 4,
      selector: ([z]) => z,
    });
    const holds = (pairs, size) => {
      const factors = pairs.map(([z, count]) => [z * size, count]);
      expectRoots(multipleRoots(scaled(build(factors), 1e100)), factors, 1e-10);
    };
    fc.assert(fc.property(structure, fc.constantFrom(0.1, 1e-7, 3e5), holds), { seed: 1, numRuns: 40 });
  });

  it("keeps real roots real and pairs conjugate", () => {
    const { roots } = multipleRoots(
      build([
        [c(0.3, 0.7), 3],
        [c(0.3, -0.7), 3],
        [-2.1, 4],
      ]).map(({ re }) => re),
    );
    expect([roots[0].re - roots[1].re, roots[0].im + roots[1].im, roots[2].im]).toEqual([0, 0, 0]);
  });

  it("takes noisy coefficients at their tolerance, and says how good the roots are", () => {
    const factors = [
      [10 / 11, 5],
      [20 / 11, 3],
      [30 / 11, 2],
    ];
    const result = multipleRoots(
      build(factors)
        .map(({ re }) => Number(re.toPrecision(7)))
        .reverse(),
      { tolerance: 1e-5, order: "descending" },
    );
    expectRoots(result, factors, 1e-5);
    for (const [j, z] of result.roots.entries())
      expect(Math.abs(z.re / factors[j][0] - 1)).toBeLessThan(z.conditionNumber * 2e-6);
  });

  it("finds a few multiple roots among many", () => {
    const [a, b] = [randomPolynomial(5, false, 1), randomPolynomial(70, false, 2)];
    const { roots } = multipleRoots(multiply(a, a, a, b));
    expect([roots.length, roots.filter(({ multiplicity }) => multiplicity === 3).length]).toEqual([75, 5]);
  });

  it("refuses the zero polynomial and a bad tolerance", () => {
    expect(() => multipleRoots([0, 0])).toThrow(/zero polynomial/);
    expect(() => multipleRoots([1, 1], { tolerance: 2 })).toThrow(/between 0 and 1/);
  });
});

describe("reduceRational", () => {
  it("cancels a common factor and keeps the gain", () => {
    const result = reduceRational([4, 12, 0], [2, 18, 86, 150], { order: "descending" });
    expect([result.numerator, result.denominator].map(({ re }) => Array.from(re))).toEqual([
      [4, 0],
      [2, 12, 50],
    ]);
    expect(result).toMatchObject({ cancelled: [{ re: -3, im: 0 }], certified: true });
  });

  it.each([
    [[-1e-12], [-2e-12, -1], []],
    [[0, -1], [-1e-14, -1], [-1]],
    [
      [-1e3, -2e5, -3e7],
      [-1e3, -2.1e5, -3e7, -5, -1e9],
      [-1e3, -3e7],
    ],
    [[-1e-9, -5], [-1e-9, -1e6, -3], [-1e-9]],
    [
      [0, 0, -1, -1, -2],
      [0, -1, -1, -1],
      [0, -1, -1],
    ],
  ])("cancels from the zeros %j and poles %j just %j", (zeros, poles, common) => {
    const { commonFactor, numerator, denominator } = reduceRational(withRoots(zeros), withRoots(poles));
    expect(commonFactor.re.length).toBe(common.length + 1);
    for (const [factor, points] of [
      [[1], common],
      [numerator, zeros],
      [denominator, poles],
    ]) {
      const [found, expected] = [multiply(commonFactor, factor), withRoots(points)];
      for (const [j, z] of expected.entries())
        expect(Math.abs(found[j].re - z.re)).toBeLessThanOrEqual(1e-12 * Math.abs(z.re));
    }
  });

  it("cancels a near pair only at a tolerance that allows it", () => {
    const pair = [withRoots([-1.0001, -7]), withRoots([-1, -2, -3])];
    expect(reduceRational(...pair).cancelled).toEqual([]);
    expect(relativeError(reduceRational(...pair, { tolerance: 1e-3 }).denominator, withRoots([-2, -3]))).toBeLessThan(
      1e-3,
    );
  });

  it("reduces zero to 0/constant, and refuses a zero denominator", () => {
    const { numerator, denominator } = reduceRational([0, 0], [1, 2]);
    expect([numerator.re[0], ...denominator.re]).toEqual([0, 2]);
    expect(() => reduceRational([1], [0])).toThrow(/denominator: got the zero polynomial/);
  });
});
