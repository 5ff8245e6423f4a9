import { toDense } from "@polyeig/core";
import { assign, Block, copyIn, copyOut, heap } from "@polyeig/dense/workspace";
import { butterfly, orrSommerfeld, planarWaveguide } from "@polyeig/gallery";
import { backwardError, componentwiseBackwardError } from "@polyeig/polynomial";
import { BlockPolynomial, ZERO_VALUE } from "@polyeig/polynomial/workspace";
import {
  combination,
  distance,
  distrustHeap,
  FIELDS,
  gaussian,
  referenceBackwardError,
  spectrumDistance,
  times,
} from "@polyeig/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { companion, kvarteig } from "../../src/index.js";
import { bestOfFourCandidates, leastSquaresVectors } from "../../src/pipeline/quartic-vectors.js";
import { blockSizes, diagonal, median, ordinary, withChains } from "../chains.js";
import { endCounts, expectComplete, weighted, worstErrors } from "../checks.js";

const both = { vectors: "both" } as const;
const randomQuartic = (n, complex, seed) =>
  [0, 1, 2, 3, 4].map((k) => gaussian(n, n, complex && k !== 3, 5 * seed + k));
const largestError = (problem, { eigenvalues, rightVectors }) =>
  Math.max(...backwardError(problem, eigenvalues, rightVectors, { norm: "frobenius" }));

describe.each(FIELDS)("$field quartics", ({ complex }) => {
  describe("on a hostile heap", () => {
    distrustHeap(heap);

    test("every case of the decision tree gives the Jordan blocks that were built in", () => {
      const entry = fc.tuple(fc.nat(4), fc.nat(4)).map(([zero, infinite]) => [zero, infinite % (5 - zero)]);
      const options = fc.record({
        factorization: fc.constantFrom("qr", "lu"),
        recovery: fc.constantFrom("candidates", "least-squares"),
        scaling: fc.constantFrom("auto", "none", "tropical"),
      });
      fc.assert(
        fc.property(fc.array(entry, { maxLength: 3 }), fc.nat(1e6), options, (blocks, seed, chosen) => {
          const { problem, roots, sizes } = withChains(4, blocks, complex, seed);
          const result = kvarteig(problem, { ...both, ...chosen });
          expectComplete(problem, result);
          expect(blockSizes(result)).toEqual(sizes);
          expect(spectrumDistance(ordinary(result), roots)).toBeLessThan(1e-11);
        }),
        { numRuns: 30 },
      );
    });
  });

  test.each(["candidates", "least-squares"] as const)("%s recover vectors, also with no cubic term", (recovery) => {
    for (const cubic of [1, 0]) {
      const problem = weighted([1, 1, 1, cubic, 1], randomQuartic(7, complex, 1));
      expectComplete(problem, kvarteig(problem, { ...both, recovery }));
      expectComplete(problem, kvarteig(problem, { ...both, recovery, leastSquaresWeight: 3, balance: true }), 1e-13);
    }
  });

  test("tropical runs solve what no one scaling can", () => {
    const problem = weighted([1, 1e9, 1e12, 1e9, 1], randomQuartic(5, complex, 2));
    const result = kvarteig(problem, { ...both, scaling: "tropical" });
    // The bound for a run has the condition numbers of the inner coefficients as a factor.
    expectComplete(problem, result, 1e-13);
    expect(result.statistics.runs).toBe(4);
    expect(worstErrors(problem, kvarteig(problem, both)).right).toBeGreaterThan(1e-12);
    expectComplete(problem, kvarteig(problem, { ...both, scaling: "tropical", balance: true }), 1e-12);
  });
});

test.each(FIELDS)("least squares finds a $field vector at zero from the block that holds Dx", ({ complex }) => {
  const x = gaussian(3, 1, complex, 1);
  const problem = randomQuartic(3, complex, 1);
  heap.scoped(() => {
    const z = Block.zeros(12, 1, complex);
    assign(z.part(9, 0), copyIn(times(problem[1], x)));
    const p = new BlockPolynomial(problem.map((a) => copyIn(a)));
    expect(distance(copyOut(leastSquaresVectors(p, [ZERO_VALUE], z, 1e8)), x)).toBeLessThan(1e-12);
  });
});

test.each(FIELDS)("each of the four $field candidates gives the vector when the others are lost", ({ complex }) => {
  for (const cubic of [1, 0]) {
    const problem = weighted([1, 1, 1, cubic, 1], randomQuartic(5, complex, 3));
    const { eigenvalues, rightVectors } = companion(problem, { vectors: "right" });
    const [lambda, x] = [eigenvalues[7], { ...rightVectors[7], rows: 5, cols: 1 }];
    const shifted = times(combination([lambda, problem[4]], [1, problem[3]]), x);
    for (const [k, block] of [x, shifted, shifted, times(problem[0], x)].entries()) {
      const found = heap.scoped(() => {
        const z = copyIn(gaussian(20, 1, true, 4));
        assign(z.part(5 * k, 0, 5), copyIn(block));
        const p = new BlockPolynomial(problem.map((a) => copyIn(a)));
        return copyOut(bestOfFourCandidates(p, [{ alpha: lambda, beta: 1 }], z, true));
      });
      expect(referenceBackwardError(problem, lambda, found)).toBeLessThan(1e-13);
    }
  }
});

test.each([
  ["butterfly", butterfly, 1e-14],
  ["Orr-Sommerfeld", orrSommerfeld, 2e-14],
  ["planar waveguide", planarWaveguide, 2e-12],
])("the %s problem has about its published backward error", (_, build, limit) => {
  const problem = build();
  const result = kvarteig(problem, { vectors: "right" });
  expect(result.statistics.qzOrder).toBe(4 * problem[0].rows);
  expect(largestError(problem, result)).toBeLessThan(limit);
});

test("at R = 10000 the flow has no infinite eigenvalue", () => {
  const problem = orrSommerfeld({ reynolds: 10_000 });
  const result = kvarteig(problem, { vectors: "right", recovery: "least-squares" });
  expect(endCounts(result)).toEqual([0, 0]);
  expect(largestError(problem, result)).toBeLessThan(1e-13);
});

test("balancing undoes a scaling of the butterfly's rows", () => {
  const n = 25;
  const rows = diagonal(Array.from({ length: n }, (_, i) => 2 ** (2.5 * ((11 * i) % n))));
  const problem = butterfly({ size: n }).map((a) => times(rows, toDense(a)));
  const { eigenvalues, rightVectors } = kvarteig(problem, { vectors: "right", balance: true });
  expect(median(componentwiseBackwardError(problem, eigenvalues, rightVectors))).toBeLessThan(1e-12);
  expect(spectrumDistance(eigenvalues, companion(butterfly({ size: n })).eigenvalues)).toBeLessThan(1e-11);
});

test("bad input is named", () => {
  const problem = randomQuartic(2, false, 1);
  expect(() => kvarteig(problem.slice(1))).toThrow(/got 4, but kvarteig takes 5/);
  for (const options of [{ recovery: "best" }, { scaling: "mean" }, { leastSquaresWeight: -1 }]) {
    expect(() => kvarteig(problem, options)).toThrow(`${Object.keys(options)[0]}: got`);
  }
});
