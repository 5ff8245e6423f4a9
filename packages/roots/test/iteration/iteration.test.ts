import { complexDivide, complexMultiply, complexSubtract, modulus } from "@polyeig/core";
import { heap } from "@polyeig/dense/workspace";
import { spectrumDistance } from "@polyeig/testing";
import { expect, test } from "vitest";
import { roots } from "../../src/index.js";
import { Approximations } from "../../src/iteration/approximations.js";
import { pointwise } from "../../src/iteration/corrections.js";
import { iterateLaguerre } from "../../src/iteration/laguerre.js";
import { iterateAberth } from "../../src/iteration/simultaneous.js";
import { placeOnCircles, polygonCircles } from "../../src/starts/circles.js";
import { normals, range, U } from "../polynomials.js";

test.each([50, 200, 1600])("Laguerre takes at most 4 steps a root at degree %i, as in Cameron's thesis", (d) => {
  const result = roots(normals(d + 1, d), { method: "laguerre" });
  expect([result.converged, result.clusters]).toEqual([true, []]);
  expect(result.statistics.evaluations / d).toBeLessThanOrEqual(4);
  expect(Math.max(...result.roots.map(({ backwardError }) => backwardError))).toBeLessThan(2 * d * U);
});

test("Aberth's steps for each root do not grow with the degree", () => {
  for (const d of [100, 2000]) expect(roots(normals(d + 1, d)).statistics.evaluations / d).toBeLessThan(5);
});

test("the polygon of Robol's thesis", () => {
  const circles = polygonCircles([0, -Infinity, 2, 0, 3, 1, 2, 1]);
  expect(circles).toEqual([
    { log2: -1, count: 2 },
    { log2: -0.5, count: 2 },
    { log2: 0.5, count: 2 },
    { log2: 1, count: 1 },
  ]);
});

test.each([iterateAberth, iterateLaguerre])("%o needs nothing but corrections", (iterate) => {
  const truth = [
    { re: 1, im: 2 },
    { re: 1, im: -2 },
    { re: -3, im: 0 },
    { re: 1e-3, im: 0 },
  ];
  const one = { re: 1, im: 0 };
  const corrections = pointwise(true, (z) => {
    const terms = truth.map((root) => complexDivide(one, complexSubtract(z, root)));
    const [s1, s2] = [terms, terms.map((t) => complexMultiply(t, t))].map((list) =>
      list.reduce((a, b) => ({ re: a.re + b.re, im: a.im + b.im })),
    );
    const residual = Math.min(...truth.map((root) => modulus(complexSubtract(z, root)) / modulus(root)));
    return {
      newton: complexDivide(one, s1),
      curvature: complexSubtract(one, complexDivide(s2, complexMultiply(s1, s1))),
      residual,
      noise: U,
    };
  });
  heap.scoped(() => {
    const points = new Approximations(4);
    placeOnCircles(points, [{ log2: 0, count: 4 }]);
    iterate(points, corrections, { maxIterations: 60 });
    expect(
      spectrumDistance(
        range(4, (i) => points.get(i)),
        truth,
      ),
    ).toBeLessThan(4 * U);
  });
});

test("paired starts lose no root: the roots add up to what the coefficients say", () => {
  for (let seed = 0; seed < 1500; seed++) {
    const n = 17 + (seed % 24);
    const c = Array.from(normals(n + 1, seed), (x) => Math.round(5 * x) || 1);
    const found = roots(c).roots;
    const sum = found.reduce((total, { re }) => total + re, 0);
    expect(Math.abs(sum + c[n - 1] / c[n]), `seed ${seed}`).toBeLessThan(1e-9);
  }
});
