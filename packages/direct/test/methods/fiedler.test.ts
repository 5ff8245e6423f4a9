import { FIELDS, gaussian, spectrumDistance, times, U } from "@polyeig/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { companion, fiedler } from "../../src/index.js";
import { endCounts, expectComplete, ofRank } from "../checks.js";

const both = { vectors: "both" } as const;

const withRanks = (d, n, first, last, complex, seed) =>
  Array.from({ length: d + 1 }, (_, k) =>
    k % d === 0 ? ofRank(n, k === 0 ? first : last, complex, seed + k) : gaussian(n, n, complex, seed + k),
  );

describe.each(FIELDS)("the Fiedler solver on $field problems", ({ complex }) => {
  it.each([
    [4, 6, 4, 3, 19],
    [3, 6, 2, 5, 13],
    [2, 6, 4, 3, 7],
    [2, 6, 2, 3, 5],
  ])("deflates degree %d, size %d, ranks %d and %d to order %d", (d, n, first, last, order) => {
    const problem = withRanks(d, n, first, last, complex, 1);
    for (const reduction of ["blocked", "structured", "basic", "general"] as const) {
      const result = fiedler(problem, { ...both, reduction });
      expect([result.statistics.qzOrder, ...endCounts(result)]).toEqual([order, n - first, n - last]);
      expectComplete(problem, result, 20 * n * d * U);
    }
  });

  it("takes any size, degree and ranks", () => {
    const shapes = fc.integer({ min: 0, max: 7 }).chain((n) => fc.tuple(fc.constant(n), fc.nat(n), fc.nat(n)));
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 5 }), shapes, fc.nat(1000), (d, [n, first, last], seed) => {
        const problem = withRanks(d, n, first, last, complex, seed);
        const result = fiedler(problem, both);
        expect([result.singular, ...endCounts(result)]).toEqual([false, n - first, n - last]);
        expectComplete(problem, result, 20 * Math.max(n * d, 4) * U);
      }),
      { numRuns: 60, seed: 1 },
    );
  });

  it("agrees with the companion form whichever vectors are asked for", () => {
    const problem = Array.from({ length: 4 }, (_, k) => gaussian(21, 21, complex, k));
    const expected = companion(problem).eigenvalues;
    for (const vectors of ["none", "right", "left"] as const) {
      const { eigenvalues } = fiedler(problem, { vectors });
      expect(spectrumDistance(eigenvalues, expected)).toBeLessThan(1e-12);
      expect(eigenvalues.every(({ backwardError = 0 }) => backwardError < 1e-14)).toBe(true);
    }
  });
});

it("solves a pencil, and reports a singular polynomial", () => {
  expect(fiedler([[[6]], [[-2]]])).toMatchObject({ method: "fiedler", eigenvalues: [{ re: expect.closeTo(3, 14) }] });
  const projector = ofRank(4, 3, false, 1);
  expect(fiedler([1, 2, 3].map((seed) => times(gaussian(4, 4, false, seed), projector))).singular).toBe(true);
});
