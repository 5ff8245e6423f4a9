import { generalizedEigen } from "@polyeig/dense";
import { companionForm } from "@polyeig/linearizations";
import { tropicalBounds } from "@polyeig/polynomial";
import {
  combination,
  FIELDS,
  gaussian,
  referenceBackwardError,
  spectrumDistance,
  type TestMatrix,
  tabulate,
  times,
} from "@polyeig/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { type SecularOptions, secular, tropical } from "../../src/index.js";

function expectSolved(p: TestMatrix[], options: SecularOptions = {}) {
  const result = secular(p, { ...options, vectors: "both" });
  expect(result.method).toBe("secular");
  expect(result.eigenvalues).toHaveLength(p[0].rows * (p.length - 1));
  for (const [j, value] of result.eigenvalues.entries()) {
    expect(referenceBackwardError(p, value, (result.rightVectors ?? [])[j])).toBeLessThan(1e-12);
    expect(referenceBackwardError(p, value, (result.leftVectors ?? [])[j], "left")).toBeLessThan(1e-12);
  }
  return result;
}

describe.each(FIELDS)("$field", ({ complex }) => {
  const random = (n: number, degree: number, seed = 0) =>
    Array.from({ length: degree + 1 }, (_, k) => gaussian(n, n, complex, seed + k));

  it("solves random polynomials of every small shape", () => {
    for (const n of [0, 1]) expectSolved(random(n, 2));
    const shapes = [fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 6 }), fc.nat(999)] as const;
    fc.assert(
      fc.property(...shapes, (n, d, seed) => void expectSolved(random(n, d, seed))),
      { seed: 1, numRuns: 15 },
    );
    expectSolved(random(3, 3), { nodes: [2, -1, 0] });
  });

  it("takes singular and zero end coefficients, and extreme scales", () => {
    const p = random(3, 3);
    const singular = p.with(
      3,
      times(
        p[3],
        tabulate(3, 3, (i, j) => +(i === j && j > 0)),
      ),
    );
    const { eigenvalues, statistics } = expectSolved(singular);
    expect([eigenvalues.filter(({ infinite }) => infinite).length, statistics?.qzOrder]).toEqual([1, 9]);
    const zero = combination([0, p[0]]);
    expectSolved([zero, ...p, zero]);
    expectSolved([...p, zero], { nodes: [2, 1, -1, 0.5] });
    for (const q of [p, singular])
      for (const size of [1e-60, 1e60]) expectSolved(q.map((a, k) => combination([size ** k, a])));
  });
});

it("finds all three groups of Robol's polynomial of degree 11, where the companion pencil fails", () => {
  const p = Array.from({ length: 12 }, () => tabulate(4, 4, () => 0));
  p[11] = tabulate(4, 4, (i, j) => +(i <= j));
  p[9] = tabulate(4, 4, (i, j) => 1e8 * ([3, 1][Math.abs(i - j)] ?? 0));
  p[2] = tabulate(4, 4, (i, j) => 1e8 * +(i >= j));
  p[0] = tabulate(4, 4, (i, j) => (i === j ? i + 1 : 0));
  const { roots } = tropicalBounds(p);
  expect(roots.map(({ multiplicity }) => multiplicity)).toEqual([2, 7, 2]);
  for (const [k, value] of [1.1786e-4, 0.9347, 1.2664e4].entries())
    expect(Math.abs(roots[k].value / value - 1)).toBeLessThan(1e-4);
  const { eigenvalues } = secular(p);
  const within = (low: number, high: number) =>
    eigenvalues.filter(({ re, im }) => Math.hypot(re, im) >= low && Math.hypot(re, im) <= high).length;
  expect([within(0.9999e-4, 2.0001e-4), within(0.8435, 0.8905), within(1.5085e4, 1.8055e4)]).toEqual([8, 28, 8]);
  const expected = tropical(p).eigenvalues;
  expect(spectrumDistance(eigenvalues, expected)).toBeLessThan(1e-11);
  const { a, b } = companionForm(p).pencil;
  const plain = generalizedEigen(a, b).values.map(({ alpha, beta }) => ({
    re: alpha.re / (beta || 1e-300),
    im: alpha.im / (beta || 1e-300),
  }));
  expect(spectrumDistance(plain, expected)).toBeGreaterThan(1e-9);
});
