import { toExact } from "@polyeig/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { inclusionRadius, roots } from "../../src/index.js";
import { expectDigits, expectEnclosed, holds, range, withRoots } from "./exact.js";

const METHODS = ["secular", "aberth", "eigensolve"];

/** A root alone, repeated, with its conjugate, or in a tight cluster, at an ordinary or an extreme scale. */
const family = fc
  .record({
    re: fc.integer({ min: -20, max: 20 }),
    im: fc.oneof(fc.constant(0), fc.integer({ min: -20, max: 20 })),
    denominator: fc.constantFrom(1, 3, 7, 16),
    exponent: fc.constantFrom(0, 0, 0, 0, 1, -3, 40, -90, 400, -400),
    count: fc.constantFrom(1, 1, 1, 2, 3, 5),
    depth: fc.constantFrom(0, 3, 8, 16, 25, 60),
  })
  .map(({ re, im, denominator, exponent, count, depth }) =>
    range(count, (k) => ({
      re: `${BigInt(re) * 10n ** BigInt(depth) + BigInt(depth && k * k)}e${exponent - depth}/${denominator}`,
      im: `${im}e${exponent}/${denominator}`,
    })),
  );
const knownRoots = fc
  .tuple(fc.array(family, { minLength: 1, maxLength: 4 }), fc.boolean())
  .map(([families, real]) =>
    families
      .flat()
      .flatMap((z) => (real && !z.im.startsWith("0") ? [z, { re: z.re, im: `-${z.im}`.replace("--", "") }] : [z])),
  );

describe("discs hold the roots from which a polynomial was built", () => {
  test.each(METHODS)("%s", (method) => {
    const property = fc.property(knownRoots, fc.constantFrom(1, 5, 16, 30, 100), (known, digits) => {
      const result = roots(withRoots(known), { digits, method });
      expectEnclosed(result, known);
      expectDigits(result, digits);
      const realOnes = known.filter(({ im }) => im.startsWith("0"));
      for (const root of result.roots) if (root.real) expect(realOnes.some((z) => holds(root, z))).toBe(true);
      for (const cluster of result.clusters)
        expect(known.filter((z) => holds(cluster, z)).length).toBeGreaterThanOrEqual(cluster.count);
    });
    fc.assert(property, { seed: 5, numRuns: method === "secular" ? 30 : 10, endOnFailure: true });
  });

  test("in double precision, with the rounding of the input counted", () => {
    const root = fc
      .tuple(fc.integer({ min: -9, max: 9 }), fc.constantFrom(0, 0, 1, -5))
      .map(([a, b]) => ({ re: `${a}/7`, im: `${b}/3` }));
    const property = fc.property(
      fc.array(root, { maxLength: 12 }),
      fc.constantFrom("1/3", "1e-400", "1e400"),
      (known, scale) => {
        const { numerator, denominator } = toExact(scale).re;
        const part = (x) => ({ numerator: x * numerator, denominator });
        const coefficients = withRoots(known).map(({ re, im }) => ({ re: part(re), im: part(im) }));
        for (const method of ["auto", "secular"]) expectEnclosed(roots(coefficients, { method }), known);
      },
    );
    fc.assert(property, { seed: 6, numRuns: 40 });
  });

  test("even when the iteration is cut short", () => {
    const known = range(40, (k) => k + 1);
    const result = roots(withRoots(known), { digits: 20, maxIterations: 1 });
    expect(result.converged).toBe(false);
    expectEnclosed(result, known);
  });
});

describe("multiple roots and clusters", () => {
  test("multiplicities are exact, and cost no iterations", () => {
    const known = [0, 0, ...range(60, () => "1/3"), ...range(7, () => "2+i"), "5"];
    const result = roots(withRoots(known), { digits: 300 });
    expectDigits(result, 300);
    expect([0, 2, 62, 69].map((k) => result.roots[k].multiplicity)).toEqual([2, 60, 7, 1]);
    expect(result.clusters.map(({ count }) => count)).toEqual([2, 60, 7]);
    expect(result.roots[0]).toMatchObject({ re: "0", im: "0", radius: "0" });
    expect(result.statistics.regenerations).toBeLessThan(10);
  });

  test("restarts reach a cluster of width 1e-500 in few rounds", () => {
    const known = [...range(6, (k) => `${10n ** 500n + BigInt(k)}e-500`), "-2"];
    const result = roots(withRoots(known), { goal: "isolate" });
    expectEnclosed(result, known);
    expect(result.clusters).toEqual([]);
    expect(result.statistics.restarts).toBeGreaterThan(0);
    expect(result.statistics.regenerations).toBeLessThan(25);
  });

  test("isolation parts the roots of different factors, or says that the cap is too low", () => {
    const p = withRoots(["1", "1", `${10n ** 80n + 1n}e-80`]);
    expect(roots(p, { goal: "isolate" }).clusters.map(({ count }) => count)).toEqual([2]);
    expect(roots(p, { goal: "isolate", digits: 40 })).toMatchObject({ converged: false, clusters: [{ count: 3 }] });
  });
});

test.each([
  ["left-half-plane", 2, 3],
  ["right-half-plane", 3, 3],
  ["upper-half-plane", 3, 4],
  ["lower-half-plane", 1, 4],
  ["unit-disc", 3, 3],
  ["real-axis", 4, 0],
  ["imaginary-axis", 3, 0],
])("counts in the %s, with roots on and just off its boundary", (region, inside, boundary) => {
  const known = ["0", "i", "-2/3i", "3/5+4/5i", "1e-60+3i", "-1", "-1/2", `${10n ** 60n + 1n}e-60`];
  const { counts, converged } = roots(withRoots(known), { region });
  expect(converged).toBe(true);
  expect(counts).toEqual({ inside, boundary, outside: 8 - inside - boundary, undecided: 0 });
});

test("the Taylor radius reaches a root, also where the derivative vanishes", () => {
  expect(inclusionRadius(["-1e-40", 0, 1], 0)).toBe("1.01e-20");
  expect([inclusionRadius([-1, 3], "1/3"), inclusionRadius([5], 0)]).toEqual(["0", "Infinity"]);
  const known = ["1/3", "1/3", "1/3", "2+i", "-7"];
  for (const point of ["0.3333", "2+0.99i", "100"]) {
    const disc = { ...toExact(point), radius: inclusionRadius(withRoots(known), point) };
    expect(known.some((z) => holds(disc, z))).toBe(true);
  }
  expect(Number(inclusionRadius(withRoots(known), "0.3333"))).toBeLessThan(1e-4);
});

describe("forms of input", () => {
  test("a square root to 20,000 digits", () => {
    const { re } = roots([-2, 0, 1], { digits: 20_000 }).roots[1];
    const { numerator, denominator } = toExact(re).re;
    const excess = numerator ** 2n - 2n * denominator ** 2n;
    expect((excess < 0n ? -excess : excess) * 10n ** 20_000n < 4n * denominator ** 2n).toBe(true);
  });

  test.each([
    [[2, -3, 1], { order: "descending" }, ["1/2", 1]],
    [["-1e-9000", 0, 1n, 0], {}, ["1e-4500", "-1e-4500"]],
    [[7], {}, []],
    [{ re: new Float64Array([0, 2]), im: new Float64Array([1, 0]) }, {}, ["-1/2i"]],
    [{ powers: [4, 0], coefficients: [81, "-1"] }, {}, ["1/3", "-1/3", "1/3i", "-1/3i"]],
    [{ weights: [2, 0, 3], nodes: [1, 5, 1] }, {}, [1, 5, 6]],
    [{ weights: [-1], nodes: [1] }, {}, [0]],
    [["1/2", 0, 1], { basis: "chebyshev" }, ["1/2", "-1/2"]],
    [[0, 0, 1], { basis: "chebyshev2" }, ["1/2", "-1/2"]],
    [["1/3", 0, 1], { basis: "legendre" }, ["1/3", "-1/3"]],
    [[2, "-5/2", 2], { basis: "bernstein" }, ["1/3", "2/3"]],
    [[-6, 0, 1], { basis: { kind: "newton", nodes: [0.5, -0.5] } }, ["5/2", "-5/2"]],
    [[-1, -10, 35], { basis: { kind: "lagrange", nodes: [0, { re: 0, im: 1 }, 2] } }, ["1/3", "-1/3"]],
  ])("case %#", (input, options, known) => {
    const result = roots(input, { digits: 25, ...options });
    expectEnclosed(result, known);
    expectDigits(result, 25);
  });

  test("a black box", () => {
    const evaluatePrecisely = ({ re: { numerator: a, denominator: d }, im: { numerator: b } }) => ({
      value: { re: `${9n * (a * a - b * b) + d * d}/${d * d}`, im: `${18n * a * b}/${d * d}` },
      derivative: { re: `${18n * a}/${d}`, im: `${18n * b}/${d}` },
    });
    const result = roots({ degree: 2, leading: 9, evaluatePrecisely }, { digits: 60 });
    expectEnclosed(result, ["1/3i", "-1/3i"]);
    expectDigits(result, 60);
  });

  test("coefficients too far apart for doubles still give doubles", () => {
    const known = range(8, (k) => `1e${40 * k}`);
    const result = roots(withRoots(known));
    expect(result.roots.map(({ re }) => re)).toEqual(known.map(Number));
    expect(Math.max(...result.roots.map(({ backwardError }) => backwardError))).toBeLessThan(2 ** -52);
  });

  test.each([
    [["0", 0n], { digits: 5 }, /zero polynomial/],
    [[1, Number.NaN], { digits: 5 }, /coefficients\[1\]: got NaN/],
    [[1, 1], { digits: 1_000_001 }, /digits: .*1000000/],
    [[1, 1], { goal: "approximate" }, /digits: got undefined/],
    [[1, 1], { digits: 5, method: "laguerre" }, /method: /],
    [[1, 1], { goal: "count" }, /region: /],
    [{ powers: [0, 200_000], coefficients: [1, 1] }, { digits: 5 }, /over the limit/],
    [{ weights: [1], nodes: [] }, { digits: 5 }, /nodes: /],
    [["1e-900", 1], {}, /ask for digits/],
    [null, { digits: 5 }, /expected a list/],
  ])("refuses fault %#", (input, options, message) => expect(() => roots(input, options)).toThrow(message));
});
