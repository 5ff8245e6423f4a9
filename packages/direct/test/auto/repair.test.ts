import { heap } from "@polyeig/dense/workspace";
import { BlockPolynomial, toQuotient } from "@polyeig/polynomial/workspace";
import { FIELDS, gaussian, spectrumDistance, U } from "@polyeig/testing";
import { describe, expect, test } from "vitest";
import { CompanionSchur } from "../../src/auto/companion-schur.js";
import { MeasuredSpectrum } from "../../src/auto/refine.js";
import { factoredResolvent } from "../../src/auto/resolvent.js";
import { rankByModulus, spliceSpectra } from "../../src/auto/splice.js";
import { solveQuadeig } from "../../src/methods/quadeig.js";
import { solveCompanion } from "../../src/workspace.js";
import { weighted } from "../checks.js";

const sides = { right: true, left: true };
const load = (weights, n, complex) =>
  BlockPolynomial.load({
    coefficients: weighted(
      weights,
      weights.map((_, k) => gaussian(n, n, complex, k)),
    ),
  });

describe.each(FIELDS)("$field", ({ complex }) => {
  test.each([
    ["one Schur form", (p) => new CompanionSchur(p, sides)],
    ["a factorization each", factoredResolvent],
  ])("spoiled pairs of a cubic are restored through %s", (_, resolvent) =>
    heap.scoped(() => {
      const p = load([1e6, 1e4, 1e2, 1], 5, complex);
      const { spectrum } = solveCompanion(p, sides);
      const values = spectrum.values.map((value) => ({ ...value, beta: value.beta * (1 + 1e-9) }));
      for (const x of [spectrum.right, spectrum.left])
        for (let j = 0; j < x.cols; j++) x.set(0, j, x.real(0, j) + 1e-9, x.imaginary(0, j));
      const measured = new MeasuredSpectrum(p, { ...spectrum, values }, 8 * U);
      expect(measured.failing()).toHaveLength(values.length);
      measured.refine(measured.failing(), resolvent(p));
      expect(measured.worst).toBeLessThanOrEqual(8 * U);
      expect(spectrumDistance(measured.values.map(toQuotient), spectrum.values.map(toQuotient))).toBeLessThan(1e-13);
    }),
  );

  test("splicing takes the small and the large eigenvalues from the scaling that suits each", () =>
    heap.scoped(() => {
      const p = load([1, 1e7, 1], 5, complex);
      const [small, large] = ["tropical-small", "tropical-large"].map(
        (scaling) => new MeasuredSpectrum(p, solveQuadeig(p, sides, { scaling }).spectrum, 0),
      );
      const spliced = new MeasuredSpectrum(p, spliceSpectra(small, large), 0);
      expect(rankByModulus(spliced)).toHaveLength(10);
      expect(spliced.worst).toBeLessThan(1e-14);
      expect(Math.max(small.worst, large.worst)).toBeGreaterThan(1e-10);
    }));
});

test("two values near one eigenvalue do not both move onto it", () =>
  heap.scoped(() => {
    const p = BlockPolynomial.load({
      coefficients: weighted([2, -3, 1], Array(3).fill({ rows: 1, cols: 1, re: Float64Array.of(1) })),
    });
    const { spectrum } = solveCompanion(p, sides);
    const values = [1.001, 1.002].map((re) => ({ alpha: { re, im: 0 }, beta: 1, paired: false, converged: true }));
    const measured = new MeasuredSpectrum(p, { ...spectrum, values }, 8 * U);
    measured.refine([0, 1], factoredResolvent(p));
    expect(measured.values[1].alpha.re - measured.values[0].alpha.re).toBeGreaterThan(1e-4);
    expect(measured.failing()).toHaveLength(2);
  }));
