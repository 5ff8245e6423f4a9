import {
  conjugateTranspose as adjoint,
  combination,
  distance,
  entry,
  eye,
  FIELDS,
  frobenius,
  gaussian,
  lowerBandwidth,
  relativeDistance,
  type TestMatrix,
  tabulate,
  times,
} from "@polyeig/testing";
import { describe, expect, it } from "vitest";
import {
  Generators,
  GivensSequences,
  GivensVectorMatrix,
  HierarchicalMatrix,
  quasiseparableRanks,
} from "../../src/quasiseparable.js";

const mirrored = (a: TestMatrix) => {
  const lower = tabulate(a.rows, a.cols, (i, j) => (i > j ? entry(a, i, j) : 0));
  return combination([1, lower], [1, adjoint(lower)]);
};

describe.each(FIELDS)("$field", ({ complex }) => {
  /** Tridiagonal plus rank one plus a multiple of the identity: ranks (2, 2). */
  const sample = (n: number, seed: number) => {
    const full = gaussian(n, n, complex, seed);
    const band = tabulate(n, n, (i, j) => (Math.abs(i - j) < 2 ? entry(full, i, j) : 0));
    return combination(
      [1, band],
      [0.1, times(gaussian(n, 1, complex, seed + 1), gaussian(1, n, complex, seed + 2))],
      [9, eye(n)],
    );
  };

  it.each([0, 1, 2, 13])("generators hold a matrix of order %i", (n) => {
    const a = sample(n, 1);
    const generators = Generators.from(a);
    expect(relativeDistance(generators.toDense(), a)).toBeLessThan(1e-14);
    expect(generators.ranks).toEqual(quasiseparableRanks(a));
    if (n === 13) expect(generators.ranks).toEqual({ lower: 2, upper: 2 });
  });

  it.each([1, 2, 9])("sequences of order %i span, slice and factor", (n) => {
    const u = gaussian(n, 3, complex, 1);
    const g = GivensSequences.spanning(u);
    const r = g.multiplyAdjoint(u);
    expect(frobenius(tabulate(n, 3, (i, j) => (i > j ? entry(r, i, j) : 0)))).toBeLessThan(1e-14);
    expect(relativeDistance(g.slice(n >> 1).multiply(g.slice(0, n >> 1).multiply(r)), u)).toBeLessThan(1e-14);
    expect(lowerBandwidth(g.multiplyAdjoint(eye(n)))).toBe(Math.min(3, n - 1));
    const h = GivensSequences.spanning(gaussian(n, 1, complex, 2)).multiply(eye(n));
    expect(distance(GivensSequences.fromHessenberg(h).multiply(eye(n)), h)).toBeLessThan(1e-14);
    expect(() => GivensSequences.fromHessenberg(combination([2, h]))).toThrow(/unitary/);
  });

  it.each([0, 1, 2, 3, 13])("the Givens-vector form of order %i survives each operation", (n) => {
    const a = combination([1, mirrored(sample(n, 1))], [2, eye(n)]);
    const form = GivensVectorMatrix.from(a, Math.min(n, 2));
    expect(relativeDistance(form.toDense(), a)).toBeLessThan(1e-14);
    const [u, v] = [gaussian(n, 1, complex, 8), gaussian(n, 1, complex, 9)];
    const once = form.addLowerPart({ u, v });
    const twice = once.addLowerPart({ u, v: u });
    expect(twice.rank).toBe(once.rank);
    const sum = combination([1, a], [1, mirrored(times(u, adjoint(combination([1, u], [1, v]))))]);
    expect(relativeDistance(twice.toDense(), sum)).toBeLessThan(1e-14);
    const { matrix, rotated: s } = twice.conjugate(v, eye(n));
    expect(matrix.rank).toBeLessThanOrEqual(twice.rank + 1);
    expect(relativeDistance(matrix.toDense(), times(s, sum, adjoint(s)))).toBeLessThan(1e-14);
    const image = times(s, v);
    expect(frobenius(tabulate(n, 1, (i) => (i > 0 ? entry(image, i, 0) : 0)))).toBeLessThan(1e-14);
  });

  it.each([0, 1, 5, 37])("hierarchical arithmetic of order %i agrees with dense", (n) => {
    const [a, b] = [sample(n, 1), sample(n, 5)];
    const [x, y] = [a, b].map((m) => HierarchicalMatrix.from(m, { leafSize: 4, tolerance: 1e-15 }));
    const u = gaussian(n, 2, true, 3);
    expect(relativeDistance(x.multiply(u), times(a, u))).toBeLessThan(1e-14);
    expect(relativeDistance(x.scaled(3).plus(y, -2).toDense(), combination([3, a], [-2, b]))).toBeLessThan(1e-14);
    expect(
      relativeDistance(x.plusLowRank({ u, v: u }).toDense(), combination([1, a], [1, times(u, adjoint(u))])),
    ).toBeLessThan(1e-14);
    expect(relativeDistance(x.times(y).toDense(), times(a, b))).toBeLessThan(1e-14);
    expect(distance(times((x.inverse() as HierarchicalMatrix).toDense(), a), eye(n))).toBeLessThan(1e-13);
    if (n === 37) expect([x.rank, x.inverse()?.rank, x.times(y).rank]).toEqual([2, 2, 4]);
  });
});

it("generators keep the tiny entries of a fast decay", () => {
  const a = tabulate(20, 20, (i, j) => 1e-3 ** Math.abs(i - j));
  expect(entry(Generators.from(a).toDense(), 19, 0).re / 1e-57).toBeCloseTo(1, 10);
});

it("refuses what a form cannot hold", () => {
  expect(() => GivensVectorMatrix.from(gaussian(4, 4, false, 1), 2)).toThrow(/not Hermitian/);
  expect(() => GivensVectorMatrix.from(mirrored(gaussian(6, 6, false, 1)), 1)).toThrow(/has more/);
  expect(() => HierarchicalMatrix.from(eye(2)).times(HierarchicalMatrix.from(eye(3)))).toThrow(/order 3/);
  expect(
    HierarchicalMatrix.from(
      [
        [0, 1],
        [1, 0],
      ],
      { leafSize: 1 },
    ).inverse(),
  ).toBeUndefined();
});
