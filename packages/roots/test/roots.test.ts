import { InputError, modulus } from "@polyeig/core";
import { heap } from "@polyeig/dense/workspace";
import { spectrumDistance } from "@polyeig/testing";
import { describe, expect, test } from "vitest";
import { roots } from "../src/index.js";
import { expectConjugatePairs, expectDiscsToHold, fromRoots, normals, range, U } from "./polynomials.js";

const METHODS = ["aberth", "laguerre", "durand-kerner", "companion"] as const;

test("gives whole and imaginary roots exactly, with their measures", () => {
  expect(roots([2, -3, 1])).toMatchObject({
    method: "aberth",
    converged: true,
    clusters: [],
    roots: [
      { re: 1, im: 0, real: true, backwardError: 0, conditionNumber: 6 },
      { re: 2, im: 0, real: true, backwardError: 0, conditionNumber: 6 },
    ],
  });
  expect(roots([1, 0, 1]).roots).toMatchObject([
    { re: 0, im: -1, real: false },
    { re: 0, im: 1 },
  ]);
  expect(roots([1, -3, 2], { order: "descending" }).roots).toMatchObject([{ re: 1 }, { re: 2 }]);
});

describe.each(METHODS)("%s", (method) => {
  test("handles a constant, a line, and zeros at both ends", () => {
    expect(roots([5, 0], { method })).toMatchObject({ method, converged: true, roots: [] });
    expectDiscsToHold(roots([3, 2], { method }), [-1.5]);
    const result = roots([0, 0, 2, -3, 1, 0], { method });
    expectDiscsToHold(result, [0, 0, 1, 2]);
    expect(result.clusters).toEqual([{ re: 0, im: 0, radius: 0, count: 2, indices: [0, 1] }]);
  });

  test.each([false, true])("solves a random polynomial of degree 151, complex: %s", (complex) => {
    const im = normals(152, 2);
    const p = normals(152, 1).map((re, k) => ({ re, im: complex ? im[k] : 0 }));
    const result = roots(p, { method });
    expect([result.converged, result.clusters]).toEqual([true, []]);
    expect(
      spectrumDistance(result.roots, roots(p, { method: method === "companion" ? "aberth" : "companion" }).roots),
    ).toBeLessThan(1e-13);
    if (!complex) expectConjugatePairs(result.roots);
  });

  test("reports a triple root as one cluster", () => {
    const result = roots(fromRoots([3, 3, 3, -1]), { method });
    expectDiscsToHold(result, [3, 3, 3, -1]);
    expect(result.clusters).toMatchObject([{ count: 3, im: 0 }]);
    expect(result.clusters[0].radius).toBeLessThan(method === "companion" ? 1e-3 : 1e-8);
  });
});

describe("range", () => {
  test.each([2 ** 1000, 2 ** -1060])("a factor %d changes nothing", (factor) => {
    expect(roots([6, -5, 0, 1].map((c) => c * factor)).roots).toMatchObject(
      roots([6, -5, 0, 1]).roots.map(({ re, im }) => ({ re, im })),
    );
  });

  test.each([
    [[-1e308, 1], [1e308]],
    [
      [1, -1e300, 1],
      [1e-300, 1e300],
    ],
    [
      [-(2 ** -1074), 0, 2 ** 1022],
      [2 ** -1048, -(2 ** -1048)],
    ],
    [
      [2, -3, 1, 1e-20],
      [1, 2, -1e20],
    ],
  ])("%j", (p, expected) => {
    const result = roots(p);
    expectDiscsToHold(result, expected, 2 * U);
    expect(result.roots.every(({ real }) => real)).toBe(true);
  });

  test.each(["aberth", "laguerre"] as const)("%s takes coefficients from 1e-300 to 1e300", (method) => {
    const p = normals(201, 3).map((c, k) => c * 10 ** (300 * Math.sin(k * k)));
    const result = roots(p, { method });
    expect([result.converged, result.clusters]).toEqual([true, []]);
    expect(result.roots.every((z) => z.backwardError < 800 * U && z.radius < 1e-11 * modulus(z))).toBe(true);
    const logProduct = result.roots.reduce((sum, z) => sum + Math.log(modulus(z)), 0);
    expect(logProduct).toBeCloseTo(Math.log(Math.abs(p[0])) - Math.log(Math.abs(p[200])), 9);
  });

  test.each(["aberth", "laguerre"] as const)(
    "%s separates the roots of the exponential series of degree 170",
    (method) => {
      const p = [1];
      for (let k = 1; k <= 170; k++) p.push(p[k - 1] / k);
      expect(roots(p, { method })).toMatchObject({ converged: true, clusters: [] });
    },
  );

  test("a root beyond the doubles is refused, and one below them is rounded with a warning", () => {
    expect(() => roots([1e300, 1e-300])).toThrow(/near 1e600 is outside the range/);
    const result = roots([1e-320, 1e10, 1]);
    expect(result.roots[0].radius).toBeGreaterThan(0);
    expect(result.warnings?.[0]).toMatch(/near 1e-330/);
  });
});

test.each([800, 3200])("finds the roots of unity of order %i", (n) => {
  for (const input of [[-1, ...Array(n - 1).fill(0), 1], { powers: [n, 0], coefficients: [1, -1] }].slice(
    n > 800 ? 1 : 0,
  )) {
    const found = roots(input).roots.map((z) => ({ z, k: Math.round((Math.atan2(z.im, z.re) * n) / (2 * Math.PI)) }));
    expect(new Set(found.map(({ k }) => k)).size).toBe(n);
    const error = ({ z, k }: (typeof found)[0]) =>
      Math.hypot(z.re - Math.cos((2 * Math.PI * k) / n), z.im - Math.sin((2 * Math.PI * k) / n));
    expect(found.every((root) => error(root) <= root.z.radius + 8 * U && root.z.radius < 1e-14)).toBe(true);
    expect(found.filter(({ z }) => z.real).length).toBe(2);
  }
});

test("doubled precision gives Wilkinson's roots exactly while the coefficients are exact", () => {
  const whole = range(17, (k) => k + 1);
  expect(roots(fromRoots(whole)).roots).toMatchObject(whole.map((re) => ({ re, im: 0, real: true })));
});

test("says so when the steps run out, and the discs still hold", () => {
  const whole = range(10, (k) => k + 1);
  for (const method of METHODS.slice(0, 3)) {
    const result = roots(fromRoots(whole), { method, maxIterations: 2 });
    expect(result.converged).toBe(false);
    expectDiscsToHold(result, whole);
  }
});

test("reports progress, and can be abandoned", () => {
  const stages = new Set<string>();
  roots([2, -3, 1], { onProgress: ({ stage }) => stages.add(stage) });
  expect([...stages]).toEqual(["Aberth iteration", "inclusion discs"]);
  expect(() => roots([2, -3, 1], { onProgress: () => expect.fail("stop") })).toThrow("stop");
  expect(heap.usedBytes).toBe(0);
});

test.each([
  [[0, 0], {}, /zero polynomial/],
  [[1, NaN], {}, /coefficients\[1\]: got NaN/],
  [[1, 2], { method: "newton" }, /method: got "newton"/],
  [[1, 2], { maxIterations: 0 }, /maxIterations/],
  [[1, 2], { basis: { kind: "lagrange", nodes: [1] } }, /basis.nodes/],
  [{ powers: [1, 1], coefficients: [1, 2] }, {}, /got 1 twice/],
  [{ powers: [1e9], coefficients: [1] }, {}, /from 0 to 1000000/],
  [{ weights: [1, 2], nodes: [3, 3] }, {}, /nodes\[1\]: got the same/],
  [{ degree: 2, evaluate: 1 }, {}, /evaluate: got 1/],
])("refuses %j with %j", (input, options, message) => {
  expect(() => roots(input as never, options as never)).toThrow(InputError);
  expect(() => roots(input as never, options as never)).toThrow(message);
});
