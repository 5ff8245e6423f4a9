import { toDense } from "@polyeig/core";
import { heap } from "@polyeig/dense/workspace";
import { dampedBeam, springChain } from "@polyeig/gallery";
import {
  asComplex,
  distrustHeap,
  FIELDS,
  frobenius,
  fromRows,
  gaussian,
  spectrumDistance,
  tabulate,
} from "@polyeig/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { companion, quadeig } from "../../src/index.js";
import { endCounts, expectComplete, finite, ofRank, weighted, worstErrors } from "../checks.js";

const both = { vectors: "both" } as const;
const randomQuadratic = (n, complex, seed) => [0, 1, 2].map((k) => gaussian(n, n, complex, 3 * seed + k));

describe.each(FIELDS)("$field quadratics", ({ complex }) => {
  describe("on a hostile heap", () => {
    distrustHeap(heap);

    test("any ranks of K and M give exactly that many zero and infinite eigenvalues", () => {
      fc.assert(
        fc.property(fc.integer({ min: 0, max: 9 }), fc.nat(9), fc.nat(9), fc.nat(1e6), (n, k, m, seed) => {
          const nullities = [k % (n + 1), m % (n + 1)];
          const problem = [
            ofRank(n, n - nullities[0], complex, seed),
            gaussian(n, n, complex, seed + 1),
            ofRank(n, n - nullities[1], false, seed + 2),
          ];
          const result = quadeig(problem, { ...both, rankTolerance: 1e-14 });
          expectComplete(problem, result);
          expect(endCounts(result)).toEqual(nullities);
          expect(result.statistics.qzOrder).toBe(2 * n - nullities[0] - nullities[1]);
          expect(result.singular).toBe(false);
        }),
        { numRuns: 100 },
      );
    });

    test("a rotation or a mixture of candidates gives the same spectrum", () => {
      const problem = randomQuadratic(7, complex, 1);
      const plain = quadeig(problem, both);
      for (const options of [{ rotation: Math.PI / 4 }, { mixCandidates: true }]) {
        const result = quadeig(problem, { ...both, ...options });
        expectComplete(problem, result);
        expect(spectrumDistance(result.eigenvalues, plain.eigenvalues)).toBeLessThan(1e-12);
      }
    });
  });

  test.each([1e150, 1e-150, 1e300, 1e-300])("a common factor of %d changes nothing", (factor) => {
    for (const damping of [1, 1e3]) {
      const problem = weighted([1, damping, 1], randomQuadratic(5, complex, 2));
      const result = quadeig(weighted([factor, factor, factor], problem), both);
      expect(spectrumDistance(result.eigenvalues, quadeig(problem).eigenvalues)).toBeLessThan(1e-11);
      expectComplete(problem, result, 1e-12);
    }
  });

  test("eigenvalues near 1e150 are those of the unscaled problem", () => {
    const problem = randomQuadratic(5, complex, 3);
    const large = quadeig(weighted([1e150, 1, 1e-150], problem));
    expect(
      spectrumDistance(
        large.eigenvalues.map(({ re, im }) => ({ re: re / 1e150, im: im / 1e150 })),
        quadeig(problem).eigenvalues,
      ),
    ).toBeLessThan(1e-12);
    expect(Math.max(...large.eigenvalues.map(({ backwardError }) => backwardError))).toBeLessThan(2e-15);
  });

  test("each tropical scaling is stable beyond its root, and mixing never hurts", () => {
    const problem = weighted([10, 1e3, 0.1], randomQuadratic(30, complex, 4));
    const [k, c, m] = problem.map(frobenius);
    const size = ({ re, im }) => Math.hypot(re, im);
    const small = worstErrors(
      problem,
      quadeig(problem, { ...both, scaling: "tropical-small" }),
      (z) => size(z) <= k / c,
    );
    const large = worstErrors(
      problem,
      quadeig(problem, { ...both, scaling: "tropical-large" }),
      (z) => size(z) >= c / m,
    );
    for (const error of [small.right, small.left, large.right, large.left])
      expect(error > 0 && error <= 1e-14).toBe(true);
    const plain = quadeig(problem);
    expect(plain.statistics.tau / 1e3).toBeCloseTo(1, 0.7);
    for (const [j, { backwardError }] of quadeig(problem, { mixCandidates: true }).eigenvalues.entries()) {
      expect(backwardError).toBeLessThanOrEqual(plain.eigenvalues[j].backwardError + 1e-16);
    }
  });
});

test("the damped beam is solved to rounding, a thousand times better than without scaling", () => {
  const beam = dampedBeam();
  const result = quadeig(beam, both);
  expect(result.statistics.tau).toBeCloseTo(2.1e-4, 5);
  expectComplete(beam, result, 8.7e-15);
  const baseline = companion(beam, { form: "third", scaling: "none", vectors: "right" });
  expect(worstErrors(beam, baseline).right).toBeGreaterThan(1000 * worstErrors(beam, result).right);
  // The damper sits at a node of the second mode, which is that of the undamped beam: (2π)²√(EI/ρA).
  expect(result.eigenvalues[3].im).toBeCloseTo(
    4 * Math.PI ** 2 * Math.sqrt((7e10 * 0.05 * 0.005 ** 3) / 12 / 0.674),
    3,
  );
  expect(
    spectrumDistance(
      result.eigenvalues,
      result.eigenvalues.map(({ re, im }) => ({ re, im: -im })),
    ),
  ).toBe(0);
});

test("the spring chain has its closed-form spectrum, also through the complex path", () => {
  const n = 51;
  const exact = Array.from({ length: n }, (_, j) => 3 - 2 * Math.cos(((j + 1) * Math.PI) / (n + 1))).flatMap((t) => {
    const large = -5 * t - Math.sqrt(25 * t * t - 5 * t);
    return [large, (5 * t) / large];
  });
  const chain = springChain({ size: n });
  for (const problem of [chain, chain.map((a) => asComplex(toDense(a)))]) {
    expect(spectrumDistance(quadeig(problem).eigenvalues, exact)).toBeLessThan(1e-12);
  }
});

test("a problem with eigenvalues 1/3, 1/2, 1, ±i and ∞ (Tisseur and Meerbergen, 2001)", () => {
  const problem = [
    [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
    [
      [1, -6, 0],
      [2, -7, 0],
      [0, 0, 0],
    ],
    [
      [0, 6, 0],
      [0, 6, 0],
      [0, 0, 1],
    ],
  ];
  const result = quadeig(problem, both);
  expectComplete(problem, result);
  expect(spectrumDistance(finite(result), [1 / 3, 1 / 2, 1, { re: 0, im: 1 }, { re: 0, im: -1 }])).toBeLessThan(1e-13);
  expect(result.eigenvalues[5]).toMatchObject({ re: Infinity, im: 0, infinite: true });
});

test("the condition number of a scalar quadratic matches its formula", () => {
  // At λ = 2 of 2 − 3λ + λ²: √(4 + 36 + 16) / (|p′(2)|·(1 + λ²)).
  expect(quadeig([[[2]], [[-3]], [[1]]], both).eigenvalues[1].conditionNumber).toBeCloseTo(Math.sqrt(56) / 5, 13);
});

test("a common left null vector is found singular", () => {
  const withZeroRow = (a) => tabulate(3, 3, (i, j) => (i === 1 ? 0 : a.re[i + 3 * j]));
  expect(quadeig(randomQuadratic(3, false, 5).map(withZeroRow)).singular).toBe(true);
});

test("only what is asked for is returned", () => {
  const problem = randomQuadratic(3, false, 6);
  const fields = (vectors) => {
    const { eigenvalues, rightVectors, leftVectors } = quadeig(problem, { vectors });
    return ["backwardError" in eigenvalues[0], "conditionNumber" in eigenvalues[0], !!rightVectors, !!leftVectors]
      .map(Number)
      .join("");
  };
  expect([undefined, "none", "right", "left", "both"].map(fields)).toEqual(["1000", "0000", "1010", "1001", "1111"]);
});

test("wrong degrees and options are named", () => {
  const one = fromRows([[1]]);
  expect(() => quadeig([one, one])).toThrow("coefficients: got 2, but quadeig takes 3");
  expect(() => quadeig([one, one, one], { scaling: "best" })).toThrow('scaling: got "best", expected one of auto');
  expect(() => quadeig([one, one, one], { rankTolerance: -1 })).toThrow("rankTolerance: got -1");
});
