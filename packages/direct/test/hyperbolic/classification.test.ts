import { combination, eye, fromRows, times } from "@polyeig/testing";
import { describe, expect, it } from "vitest";
import { classifyQuadratic, quadeig, testGyroscopicStability, testOverdamping } from "../../src/index.js";
import { chain, diagonal, drawn, mixed, unitary } from "./examples.js";

const scalar = (...coefficients) => coefficients.map((x) => [[x]]);
const WHOLE = [-100, -1];

describe("the overdamping test", () => {
  it.each([1, 1e-7])("takes the published steps of Tables 3.1 and 3.2, with λ in units of %d", (unit) => {
    const run = (betas) => betas.map((beta) => testOverdamping(chain(beta, unit)));
    const yes = run([1, 0.62, 0.61, 0.53, 0.52, 0.5197, 0.519616, 0.51961525, 0.5196152423]);
    expect(yes.map(({ iterations }) => iterations)).toEqual([0, 0, 1, 1, 2, 3, 5, 8, 12]);
    expect(yes.every(({ overdamped, shift }) => overdamped && shift === 0)).toBe(true);
    const no = run([0.36, 0.47, 0.5, 0.51, 0.5196, 0.519615, 0.51961524, 0.5196152422]);
    expect(no.map(({ iterations }) => iterations)).toEqual([1, 2, 3, 4, 8, 11, 15, 17]);
    expect(no.every(({ hyperbolic, reason }) => !hyperbolic && reason === "indefinite")).toBe(true);
  });

  it("finds the switch of a badly scaled chain", () => {
    for (let k = 5157; k <= 5197; k++) {
      const { overdamped, iterations } = testOverdamping(chain(k / 1e4, 1e-7));
      expect(overdamped).toBe(k === 5197);
      expect(iterations).toBeLessThanOrEqual(overdamped ? 3 : 8);
    }
    for (let k = 51965; k <= 51971; k++)
      expect(testOverdamping(chain(k / 1e5, 1e-7), { maxIterations: 5 }).overdamped).toBe(true);
  });

  it("says why a no has no proof", () => {
    expect(testOverdamping([diagonal(2, 0), diagonal(3, 1), eye(2)])).toMatchObject({
      reason: "stagnation",
      iterations: 7,
    });
    expect(testOverdamping(chain(0.519616), { maxIterations: 2 })).toMatchObject({
      hyperbolic: false,
      reason: "limit",
    });
  });

  it.each([
    { ranges: [WHOLE, WHOLE], mean: 9, most: 13 },
    {
      ranges: [
        [-5, -1],
        [-100, -6],
      ],
      mean: 3.1,
      most: 5,
    },
  ])("proves the random problems of Table 6.1 overdamped: $ranges", ({ ranges, mean, most }) => {
    for (const [n, condition] of [
      [5, 1],
      [10, 1],
      [50, 1],
      [10, 1e4],
    ]) {
      const steps = Array.from({ length: 20 }, (_, seed) => {
        const spread = diagonal(...Array.from({ length: n }, (_, i) => condition ** (i / (n - 1))));
        const vectors =
          condition > 1 ? times(unitary(n, false, seed), spread, unitary(n, false, seed + 50)) : undefined;
        const { coefficients, values } = drawn(n, ranges, seed, { vectors });
        const { overdamped, gapPoint, iterations } = testOverdamping(coefficients);
        expect(overdamped && values[n] < gapPoint && gapPoint < values[n - 1]).toBe(true);
        return iterations;
      });
      expect(steps.reduce((x, y) => x + y) / 20).toBeLessThanOrEqual(mean);
      expect(Math.max(...steps)).toBeLessThanOrEqual(most);
    }
  });

  it("shifts a hyperbolic problem with positive eigenvalues, and does not call it overdamped", () => {
    for (let seed = 0; seed < 10; seed++) {
      const { coefficients, values } = drawn(
        15,
        [
          [-100, 20],
          [0, 20],
        ],
        seed,
      );
      const { hyperbolic, overdamped, shift, gapPoint } = testOverdamping(coefficients);
      expect([hyperbolic, overdamped, shift >= values[0]]).toEqual([true, false, true]);
      expect(values[15] < gapPoint && gapPoint < values[14]).toBe(true);
    }
  });

  it("handles a zero B, a zero C and a negative B", () => {
    expect(testOverdamping(scalar(-1, 0, 1))).toMatchObject({ hyperbolic: true, overdamped: false });
    expect(testOverdamping(scalar(1, 0, 1))).toMatchObject({ hyperbolic: false, reason: "preprocessing" });
    expect(testOverdamping([diagonal(0, 0), diagonal(1e-6, 5), eye(2)])).toMatchObject({
      overdamped: true,
      iterations: 0,
    });
    expect(testOverdamping(scalar(2, -3, 1))).toMatchObject({ hyperbolic: true, overdamped: false });
  });

  it("names the coefficient that does not fit", () => {
    expect(() =>
      testOverdamping([
        eye(2),
        fromRows([
          [1, 2],
          [0, 1],
        ]),
        eye(2),
      ]),
    ).toThrow(/coefficients\[1\]: is not Hermitian/);
    expect(() => testOverdamping(scalar(1, 3, -1))).toThrow(/coefficients\[2\]: is not positive definite/);
    expect(() => testOverdamping(scalar(1, 3))).toThrow(/got 2, but testOverdamping takes 3/);
  });
});

describe("classification", () => {
  it.each([
    {
      name: "overdamped",
      problem: chain(0.5196152423),
      classes: "hyperbolic overdamped weaklyHyperbolic weaklyOverdamped",
    },
    { name: "just underdamped", problem: chain(0.5196152422), classes: "" },
    { name: "critically damped", problem: scalar(1, 2, 1), classes: "weaklyHyperbolic weaklyOverdamped" },
    {
      name: "touching",
      problem: mixed([diagonal(2, 0), diagonal(3, 1), eye(2)], true, 1),
      classes: "weaklyHyperbolic weaklyOverdamped",
    },
    { name: "λ² − 1", problem: scalar(-1, 0, 1), classes: "hyperbolic weaklyHyperbolic" },
    { name: "λ²", problem: scalar(0, 0, 1), classes: "weaklyHyperbolic" },
    { name: "real but interlaced", problem: mixed([diagonal(2, 12), diagonal(3, 7), eye(2)], false, 1), classes: "" },
  ])("of a quadratic that is $name", ({ problem, classes }) => {
    const found = Object.entries(classifyQuadratic(problem)).flatMap(([name, holds]) => (holds === true ? [name] : []));
    expect(found.join(" ")).toBe(`hermitian ${classes}`.trim());
  });

  it("of one that is not Hermitian", () => {
    expect(
      classifyQuadratic([
        eye(2),
        fromRows([
          [9, 1],
          [0, 9],
        ]),
        eye(2),
      ]),
    ).toMatchObject({ hermitian: false, hyperbolic: false });
  });
});

it("proves a fast gyroscope stable, and not a slow one", () => {
  const skew = fromRows([
    [0, 1],
    [-1, 0],
  ]);
  const system = (speed) => [diagonal(1, 2), combination([{ re: 0, im: -speed }, skew]), eye(2)];
  expect(testGyroscopicStability(system(3)).provedStable).toBe(true);
  expect(quadeig(system(3)).eigenvalues.every(({ im }) => Math.abs(im) < 1e-14)).toBe(true);
  expect(testGyroscopicStability(system(2)).provedStable).toBe(false);
  expect(() => testGyroscopicStability([diagonal(1, -1), eye(2), eye(2)])).toThrow(/coefficients\[0\]/);
});
