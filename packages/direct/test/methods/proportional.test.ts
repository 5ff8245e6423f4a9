import { toMatrixPolynomial } from "@polyeig/core";
import { heap } from "@polyeig/dense/workspace";
import { springChain } from "@polyeig/gallery";
import { BlockPolynomial } from "@polyeig/polynomial/workspace";
import { combination, eye, FIELDS, gaussian, spectrumDistance } from "@polyeig/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fitProportionalDamping, proportionalDamping, quadeig } from "../../src/index.js";
import { tryProportional } from "../../src/workspace.js";
import { endCounts, expectComplete, finite } from "../checks.js";
import { definite, diagonal, mixed } from "../hyperbolic/examples.js";

const both = { vectors: "both" } as const;
const damped = (k, m, alpha, beta) => [k, combination([alpha, m], [beta, k]), m];

describe.each(FIELDS)("$field proportional damping", ({ complex }) => {
  it.each([
    { kind: "definite", matrix: (n, seed) => definite(n, complex, seed) },
    { kind: "general", matrix: (n, seed) => gaussian(n, n, complex, seed) },
  ])("is solved through a $kind pencil", ({ matrix }) => {
    const weight = fc.constantFrom(0, 0.01, 0.7, 30);
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 7 }), weight, weight, fc.nat(1000), (n, alpha, beta, seed) => {
        const problem = damped(
          matrix(n, seed),
          matrix(n, seed + 1),
          complex ? { re: alpha, im: alpha / 2 } : alpha,
          beta,
        );
        const result = proportionalDamping(problem, both);
        expectComplete(problem, result);
        expect(spectrumDistance(result.eigenvalues, quadeig(problem).eigenvalues)).toBeLessThan(1e-9);
      }),
      { numRuns: 30, seed: 1 },
    );
  });

  it("gives rigid and massless modes their exact eigenvalues", () => {
    const [singular, regular] = mixed([diagonal(0, 1, 2), diagonal(1, 2, 3)], complex, 1);
    const rigid = proportionalDamping(damped(singular, regular, 0.25, 0.5), both);
    expect(endCounts(rigid)).toEqual([1, 0]);
    expect(rigid.eigenvalues[1].re).toBeCloseTo(-0.25, 14);
    const massless = proportionalDamping(damped(regular, singular, 0.25, 0.5), both);
    expect(endCounts(massless)).toEqual([0, 1]);
    expect(finite(massless).at(-1).re).toBeCloseTo(-2, 14);
    expectComplete(damped(regular, singular, 0.25, 0.5), massless);
    expect(endCounts(proportionalDamping(damped(singular, regular, 0, 0.5)))).toEqual([2, 0]);
  });
});

it("fits α and β to 1e-12, also for a stiffness near a multiple of the mass", () => {
  const m = definite(9, false, 1);
  for (const k of [definite(9, false, 2), combination([1e8, m], [1e6, definite(9, false, 2)])]) {
    const { alpha, beta, residual } = fitProportionalDamping(damped(k, m, 3, 2e-8 + 0.1 / Math.abs(k.re[0])));
    expect(Math.abs(alpha.re / 3 - 1)).toBeLessThan(1e-12);
    expect(Math.abs(beta.re / (2e-8 + 0.1 / Math.abs(k.re[0])) - 1)).toBeLessThan(1e-12);
    expect(residual).toBeLessThan(1e-15);
  }
});

it("gives an undamped structure purely imaginary eigenvalues", () => {
  expect(proportionalDamping(springChain({ size: 9, damping: 0 })).eigenvalues.every(({ re }) => re === 0)).toBe(true);
});

it("refuses other damping, and is tried only where it applies", () => {
  const other = springChain({ size: 9, wallDampers: false });
  expect(() => proportionalDamping(other)).toThrow(/not proportional damping/);
  const attempt = (problem) =>
    heap.scoped(
      () => tryProportional(BlockPolynomial.load(toMatrixPolynomial(problem)), { right: true, left: true })?.method,
    );
  const problems = [springChain({ size: 9 }), other, damped(gaussian(3, 3, false, 1), eye(3), 1, 1), [eye(2), eye(2)]];
  expect(problems.map(attempt)).toEqual(["proportional", undefined, undefined, undefined]);
});
