import type { Complex } from "@polyeig/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { roots } from "../../src/index.js";
import { expectConjugatePairs, expectDiscsToHold, fromRoots, range, U } from "../polynomials.js";

const RUNS = { seed: 5, numRuns: 150 };
const method = fc.constantFrom("aberth", "laguerre", "durand-kerner", "companion" as const);
const small = fc.integer({ min: -4, max: 4 });
// At most 16 Gaussian integers of modulus below 6, so that the coefficients are exact. Repeats are common.
const gaussians = fc.array(fc.tuple(small, fc.oneof(small, fc.constant(0)), fc.integer({ min: 1, max: 4 })), {
  minLength: 1,
  maxLength: 8,
});

function rootsFrom(list: [number, number, number][], real: boolean): Complex[] {
  const all = list.flatMap(([re, im, count]) => Array(count).fill({ re, im })).slice(0, real ? 8 : 16);
  return real ? all.flatMap((z) => (z.im === 0 ? [z] : [z, { re: z.re, im: -z.im }])) : all;
}

test("the discs hold the roots of polynomials built exactly from them, at any scale", () => {
  const property = fc.property(
    gaussians,
    fc.boolean(),
    method,
    fc.integer({ min: -50, max: 50 }),
    fc.integer({ min: -150, max: 150 }),
    fc.option(fc.integer({ min: 1, max: 12 }), { freq: 2, nil: undefined }),
    (list, real, method, shift, scale, maxIterations) => {
      const truth = rootsFrom(list, real).map(({ re, im }) => ({ re: re * 2 ** shift, im: im * 2 ** shift }));
      const p = fromRoots(truth).map(({ re, im }) => ({ re: re * 2 ** scale, im: im * 2 ** scale }));
      const result = roots(p, { method, maxIterations });
      expectDiscsToHold(result, truth);
      if (maxIterations !== undefined || method === "companion") return;
      expect(result.converged).toBe(true);
      expect(result.roots.every((z) => z.backwardError <= 4 * Math.max(4, truth.length) * U)).toBe(true);
      if (real) expectConjugatePairs(result.roots);
    },
  );
  fc.assert(property, RUNS);
});

test("they do so for values at nodes, and in a Newton basis", () => {
  const property = fc.property(gaussians, fc.boolean(), method, fc.boolean(), (list, real, method, newton) => {
    const truth = rootsFrom(list.slice(0, 2), real).slice(0, 8);
    const nodes = range(truth.length + 1, (j) => j - 3);
    const values = nodes.map((x) => fromRoots(truth.map(({ re, im }) => ({ re: re - x, im })))[0]);
    for (let k = 1; newton && k < values.length; k++) {
      for (let j = values.length - 1; j >= k; j--)
        values[j] = { re: (values[j].re - values[j - 1].re) / k, im: (values[j].im - values[j - 1].im) / k };
    }
    const result = roots(values, {
      method,
      basis: newton ? { kind: "newton", nodes: nodes.slice(0, -1) } : { kind: "lagrange", nodes },
    });
    expectDiscsToHold(result, truth);
    expect(result.converged).toBe(true);
  });
  fc.assert(property, RUNS);
});

test("they do so in the Chebyshev basis", () => {
  const property = fc.property(gaussians, fc.boolean(), method, (list, real, method) => {
    const truth = rootsFrom(list.slice(0, 3), real)
      .slice(0, 10)
      .map(({ re, im }) => ({ re: re / 4, im: im / 4 }));
    const monomials = fromRoots(truth);
    // Horner's rule with xTₖ = (Tₖ₊₁ + T|ₖ₋₁|)/2, which is exact here.
    const [re, im] = (["re", "im"] as const).map((part) =>
      monomials.reduceRight<number[]>((c, a) => {
        const next = [a[part], ...c.map(() => 0)];
        for (const [k, value] of c.entries()) for (const j of [k + 1, Math.abs(k - 1)]) next[j] += value / 2;
        return next;
      }, []),
    );
    const result = roots(
      re.map((x, k) => ({ re: x, im: im[k] })),
      { method, basis: "chebyshev" },
    );
    expectDiscsToHold(result, truth);
    expect(result.converged).toBe(true);
  });
  fc.assert(property, RUNS);
});

test("a double root's discs do not grow with the degree", () => {
  const p = Array(503).fill(0);
  p.splice(0, 3, -0.25, 1, -1);
  p.splice(500, 3, 0.25, -1, 1);
  const { clusters } = roots(p);
  expect(clusters).toMatchObject([{ count: 2, im: 0 }]);
  expect(Math.abs(clusters[0].re - 0.5)).toBeLessThanOrEqual(clusters[0].radius);
  expect(clusters[0].radius).toBeLessThan(1e-14);
});

test("a simple root beside a root of multiplicity 20 is proved real", () => {
  const truth = [...Array(20).fill(1), -5];
  const result = roots(fromRoots(truth));
  expectDiscsToHold(result, truth);
  expect(result.roots[20]).toMatchObject({ re: -5, real: true });
});

test("roots 2⁻²⁶ apart are told from a conjugate pair", () => {
  expect(roots([1 - 2 ** -52, -2, 1]).roots).toMatchObject([
    { re: 1 - 2 ** -26, real: true },
    { re: 1 + 2 ** -26, real: true },
  ]);
  expect(roots([1 + 2 ** -52, -2, 1]).roots).toMatchObject([
    { re: 1, im: -(2 ** -26) },
    { re: 1, im: 2 ** -26 },
  ]);
});
