import { createRandom, modulus } from "@polyeig/core";
import { generalizedEigen } from "@polyeig/dense";
import { spectrumDistance } from "@polyeig/testing";
import { expect, test } from "vitest";
import { type MatrixFraction, rationalEigenvalues, rationalPencil } from "../../src/intersections.js";
import { distance, range } from "../polynomials.js";
import { blockForwardError } from "./reference.js";

function fractions(k: number, m: number, kind: "newton" | "lagrange" = "newton", scale = 1) {
  const random = createRandom(k);
  const blocks = () =>
    range(k + 1, () => range(m, () => range(m, () => scale * (Math.round(2000 * random.uniform()) - 1000))));
  const count = kind === "newton" ? k : k + 1;
  return range(2, (side) => ({
    basis: { kind, nodes: range(count, (j) => -Math.cos(((2 * (2 * j + side) + 1) * Math.PI) / (4 * count))) },
    p: blocks(),
    q: blocks(),
  })) as unknown as [MatrixFraction, MatrixFraction];
}

test.each([2, 8, 24])("6×6 integer blocks of degree %i", (k) => {
  const pair = fractions(k, 6);
  const { eigenvalues, converged } = rationalEigenvalues(...pair);
  expect([eigenvalues.length, converged]).toEqual([12 * k, true]);
  expect(Math.max(...eigenvalues.map((z) => z.backwardError ?? 1))).toBeLessThan(1e-15);
  expect(eigenvalues.every((z, i) => eigenvalues.slice(0, i).every((w) => distance(z, w) > 1e-6))).toBe(true);
  const sample = eigenvalues.filter((_, i) => i % k === 0).map(blockForwardError(...pair));
  expect(Math.hypot(...sample) * Math.sqrt(k)).toBeLessThan(1e-13);
});

test.each(["newton", "lagrange"] as const)("the %s block pencil has the same eigenvalues", (kind) => {
  // Entries near 1, since QZ does not balance the corner against the dual pencils.
  const pair = fractions(2, 3, kind, 2 ** -10);
  const { a, b } = rationalPencil(...pair);
  const finite = generalizedEigen(a, b)
    .values.map(({ alpha, beta }) => ({ re: alpha.re / beta, im: alpha.im / beta }))
    .filter((z) => modulus(z) < 1e5);
  expect(spectrumDistance(rationalEigenvalues(...pair).eigenvalues, finite)).toBeLessThan(1e-10);
});

test("leaves out infinite eigenvalues, and refuses a singular problem", () => {
  const diagonal = (a: number, b: number) => [
    [a, 0],
    [0, b],
  ];
  const left = {
    basis: { kind: "newton", nodes: [0] },
    p: [diagonal(-2, 1), diagonal(0, 0)],
    q: [diagonal(0, 0), diagonal(1, 0)],
  } as const;
  const right = { basis: { kind: "newton", nodes: [] }, p: [diagonal(1, 1)], q: [diagonal(1, 1)] } as const;
  const result = rationalEigenvalues(left, right);
  expect(spectrumDistance(result.eigenvalues, [2])).toBeLessThan(1e-15);
  expect(result.warnings?.[0]).toMatch(/^1 eigenvalues are infinite/);
  expect(() => rationalEigenvalues(left, { ...right, p: [diagonal(1, 0)] })).toThrow(/vanishes everywhere/);
  expect(() => rationalEigenvalues(left, { ...right, p: [[[1]]] })).toThrow(/right.p: got matrices of order 1/);
});
