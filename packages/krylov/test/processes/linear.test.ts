import { createRandom, toDense } from "@polyeig/core";
import { solve } from "@polyeig/dense";
import { heap } from "@polyeig/dense/workspace";
import { dlForm } from "@polyeig/linearizations";
import {
  combination,
  conjugateTranspose,
  distance,
  distrustHeap,
  entry,
  eye,
  FIELDS,
  frobenius,
  gaussian,
  lowerBandwidth,
  orthogonalityLoss,
  spectrumDistance,
  tabulate,
  times,
} from "@polyeig/testing";
import { describe, expect, test } from "vitest";
import { eigs } from "../../src/index.js";
import {
  arnoldiProcess,
  krylovBasisByQr,
  lanczosBounds,
  lanczosProcess,
  powerMethod,
  pseudoLanczosProcess,
  rayleighRitz,
  twoSidedLanczosProcess,
} from "../../src/processes.js";
import { allEigenvalues, apart, asColumn, block, diagonal, range, scaled, tridiagonal, z } from "../problems.js";

const spectrum = (a) => allEigenvalues([a, scaled(eye(a.rows), -1)]).toReversed();
const residual = (a, pair, x = pair.vector) => distance(times(a, asColumn(x)), combination([pair, asColumn(x)]));

describe.each(FIELDS)("small $field matrices", ({ complex }) => {
  distrustHeap(heap);
  const a = gaussian(9, 9, complex, 1);

  test("Arnoldi and the QR of the Krylov matrix give one decomposition", () => {
    const { basis, h, schur, ritzPairs } = arnoldiProcess(a, { steps: 4 });
    expect(orthogonalityLoss(basis)).toBeLessThan(1e-14);
    expect(distance(times(a, block(basis, 0, 0, 9, 4)), times(basis, h))).toBeLessThan(1e-13);
    expect(orthogonalityLoss(schur.vectors)).toBeLessThan(1e-14);
    expect(distance(times(conjugateTranspose(schur.vectors), a, schur.vectors), schur.form)).toBeLessThan(1e-13);
    const byQr = krylovBasisByQr(a, { steps: 4 });
    expect(distance(times(a, block(byQr.basis, 0, 0, 9, 4)), times(byQr.basis, byQr.h))).toBeLessThan(1e-11);
    expect(spectrumDistance(spectrum(block(byQr.h, 0, 0, 4, 4)), ritzPairs)).toBeLessThan(1e-10);
  });

  test("Rayleigh-Ritz residuals are orthogonal to the test space", () => {
    const [v, w] = [2, 3].map((seed) => gaussian(9, 4, complex, seed));
    for (const test of [undefined, w]) {
      const { ritzPairs } = rayleighRitz(a, v, { test, which: "largest-real", count: 3 });
      expect(ritzPairs.map(({ re }) => re)).toEqual(ritzPairs.map(({ re }) => re).toSorted((x, y) => y - x));
      for (const pair of ritzPairs) {
        const r = combination([1, times(a, asColumn(pair.vector))], [z(-pair.re, -pair.im), asColumn(pair.vector)]);
        expect(frobenius(times(conjugateTranspose(test ?? v), r))).toBeLessThan(1e-11);
        expect(pair.residual).toBeCloseTo(frobenius(r), 11);
      }
    }
    expect(() => rayleighRitz(a, block(eye(9), 0, 0, 9, 2), { test: block(eye(9), 0, 2, 9, 2) })).toThrow(/singular/);
  });

  test.each(["balanced", "unit-subdiagonal", "symmetric", "unit-vectors"])("two-sided Lanczos, %s", (scaling) => {
    const { basis, leftBasis, t, ritzPairs, conditionEstimate } = twoSidedLanczosProcess(a, { steps: 9, scaling });
    expect(spectrumDistance(ritzPairs, spectrum(a))).toBeLessThan(1e-9);
    expect(Math.max(lowerBandwidth(t), lowerBandwidth(conjugateTranspose(t)))).toBe(1);
    expect(conditionEstimate).toBeGreaterThanOrEqual(9);
    const [beta, gamma] = [entry(t, 2, 1), entry(t, 1, 2)];
    const departure = {
      balanced: apart(beta, z(0)) - apart(gamma, z(0)),
      "unit-subdiagonal": apart(beta, z(1)),
      symmetric: apart(beta, gamma),
      "unit-vectors": frobenius(basis) + frobenius(leftBasis) - 6,
    };
    expect(Math.abs(departure[scaling])).toBeLessThan(1e-13);
    for (const pair of ritzPairs) {
      expect(residual(conjugateTranspose(a), z(pair.re, -pair.im), pair.leftVector)).toBeLessThan(1e-8);
      expect(pair.backwardError).toBeLessThan(1e-8);
    }
  });
});

test("Arnoldi finds the outer eigenvalues of a sparse random matrix first, and knows its residuals", () => {
  const random = createRandom(4);
  const a = tabulate(100, 100, () => (random.uniform() < 0.1 ? random.normal() : 0));
  const all = spectrum(a);
  const { ritzPairs } = arnoldiProcess(a, { steps: 30 });
  for (const pair of ritzPairs) expect(Math.abs(pair.residual - residual(a, pair))).toBeLessThan(1e-12);
  const miss = (values) =>
    values.reduce((sum, value) => sum + Math.min(...ritzPairs.map((pair) => apart(pair, value))), 0);
  expect(miss(all.slice(0, 4))).toBeLessThan(miss(all.slice(-4)) / 10);
});

test("the power method converges to a dominant eigenvalue, and says when there is none", () => {
  const pair = powerMethod([
    [2, 1],
    [1, 3],
  ]);
  expect(pair.converged).toBe(true);
  expect(pair.re).toBeCloseTo(2.5 + Math.sqrt(1.25), 12);
  expect(
    powerMethod(
      [
        [1, 0],
        [0, -1],
      ],
      { maxIterations: 20 },
    ),
  ).toMatchObject({ converged: false, iterations: 20 });
});

describe("Lanczos on a diagonal matrix with outliers", () => {
  const random = createRandom(2);
  const eigenvalues = [8, 6, 5, -7, ...range(996).map(() => random.normal())].sort((x, y) => y - x);
  const a = diagonal(1000, (i) => eigenvalues[i]);
  const values = (result) => result.ritzPairs.map(({ re }) => re).sort((x, y) => y - x);

  test("Ritz values interlace and obey the a-priori bounds", () => {
    let before = [];
    for (let k = 1; k <= 30; k++) {
      const result = lanczosProcess(a, { steps: k });
      const ritzValues = values(result);
      for (const [i, value] of before.entries()) {
        expect(ritzValues[i] + 1e-12 >= value && value >= ritzValues[i + 1] - 1e-12).toBe(true);
      }
      for (let index = 0; index < Math.min(k, 3); index++) {
        const bounds = lanczosBounds({ eigenvalues, ritzValues, index, startTangent: Math.sqrt(999) });
        const q = block(result.basis, 0, 0, 1000, k);
        const inside = times(q, conjugateTranspose(block(q, index, 0, 1, k)));
        const cosine = frobenius(inside);
        inside.re[index] -= 1;
        const tangent = frobenius(inside) / cosine;
        expect(tangent).toBeLessThanOrEqual(bounds.tangent + 1e-12);
        expect(eigenvalues[index] - ritzValues[index]).toBeGreaterThanOrEqual(-1e-12);
        expect(eigenvalues[index] - ritzValues[index]).toBeLessThanOrEqual(bounds.error + 1e-12);
        const nearest = Math.min(...ritzValues.map((value) => Math.abs(value - eigenvalues[index])));
        expect(nearest).toBeLessThanOrEqual(Math.min(8 * tangent, bounds.distance) + 1e-12);
        if (k === 30 && index === 0) expect(bounds.error).toBeLessThan(1e-10);
      }
      before = ritzValues;
    }
  });

  test("copies of the top eigenvalue appear only without reorthogonalization", () => {
    const copies = (list) => list.filter((value) => Math.abs(value - 8) < 1e-6).length;
    const run = (reorthogonalization) => copies(values(lanczosProcess(a, { steps: 70, reorthogonalization })));
    expect(run("none")).toBeGreaterThan(1);
    expect(["full", "twice", "selective"].map(run)).toEqual([1, 1, 1]);
    const restarted = eigs(a, { which: "largest-real", count: 5, basisSize: 12 });
    expect(restarted.statistics.restarts).toBeGreaterThan(2);
    expect(spectrumDistance(restarted.eigenvalues, eigenvalues.slice(0, 5))).toBeLessThan(1e-12);
    const twoSided = twoSidedLanczosProcess(a, { steps: 70, rebiorthogonalize: false });
    expect(
      values(twoSided)
        .filter((value) => value > 4.5)
        .map((value) => +value.toFixed(8)),
    ).toEqual([8, 6, 5]);
  });
});

test("two-sided Lanczos reports both kinds of breakdown", () => {
  const cyclic = [
    [0, 0, 1],
    [1, 0, 0],
    [0, 1, 0],
  ];
  const serious = twoSidedLanczosProcess(cyclic, { steps: 3, start: [1, 0, 0] });
  expect([serious.breakdown, serious.t.rows]).toEqual(["serious", 1]);
  const upper = [
    [3, 1, 1],
    [0, 2, 1],
    [0, 0, 1],
  ];
  const stopped = twoSidedLanczosProcess(upper, { steps: 3, start: [1, 0, 0], continueAfterBreakdown: false });
  expect([stopped.breakdown, stopped.t.rows]).toEqual(["benign", 1]);
  expect(
    spectrumDistance(twoSidedLanczosProcess(upper, { steps: 3, start: [1, 0, 0] }).ritzPairs, [1, 2, 3]),
  ).toBeLessThan(1e-12);
});

describe("a definite pencil", () => {
  const n = 21;
  const [a, b] = [tridiagonal(n, -1, 2), tridiagonal(n, 1, 4)];
  const exact = range(n)
    .map((j) => Math.cos(((j + 1) * Math.PI) / (n + 1)))
    .map((c) => (2 - 2 * c) / (4 + 2 * c));
  const start = gaussian(n, 1, false, 1).re;

  test.each([{ pencil: "cholesky" }, { pencil: "inner-product" }, { pencil: "no-products" }, { pole: 0.31 }])(
    "%o",
    (form) => {
      const { basis, ritzPairs } = lanczosProcess(a, { b, steps: n, start, ...form });
      const lambdas = ritzPairs.map(({ re }) => z(form.pole ? form.pole + 1 / re : re));
      expect(spectrumDistance(lambdas, exact)).toBeLessThan(1e-10);
      expect(distance(times(conjugateTranspose(basis), toDense(b), basis), eye(n))).toBeLessThan(1e-12);
    },
  );

  test("the form without products by B needs them only for the start", () => {
    let products = 0;
    const counted = {
      rows: n,
      cols: n,
      complex: false,
      multiply: (x) => times(toDense(b), x, eye(Math.min(1, ++products))),
    };
    const factorize = () => ({ order: n, complex: false, solve: (x) => solve(b, x) });
    const options = { steps: 8, start, reorthogonalization: "none" };
    const lean = lanczosProcess(a, { ...options, b: counted, factorize, pencil: "no-products" });
    expect(distance(lean.h, lanczosProcess(a, { ...options, b }).h)).toBeLessThan(1e-10);
    expect(products).toBe(1);
  });

  test("Lanczos refuses what is not Hermitian or not definite", () => {
    expect(() => lanczosProcess(tridiagonal(n, 1, 2, 3), { steps: 2 })).toThrow(/a: expected a Hermitian/);
    expect(() => lanczosProcess(a, { b: scaled(b, -1), steps: 2 })).toThrow(/b: is not positive definite/);
  });
});

test("pseudo-Lanczos on a symmetric linearization is tridiagonal, and can break down", () => {
  const quadratic = [tridiagonal(4, -1, 3), diagonal(4, (i) => 0.3 * i), diagonal(4, (i) => 1 + i)];
  const { a, b } = dlForm(quadratic, [0, 1]).pencil;
  const { h, breakdown } = pseudoLanczosProcess(a, b, { steps: 8 });
  expect([breakdown, lowerBandwidth(conjugateTranspose(h))]).toEqual(["benign", 1]);
  const reciprocals = spectrum(h).map(({ re, im }) => z(re / (re * re + im * im), -im / (re * re + im * im)));
  expect(spectrumDistance(reciprocals, allEigenvalues(quadratic))).toBeLessThan(1e-8);
  expect(
    pseudoLanczosProcess(
      eye(2),
      [
        [1, 0],
        [0, -1],
      ],
      { steps: 2 },
    ).breakdown,
  ).toBe("serious");
});
