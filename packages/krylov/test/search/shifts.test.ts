import { springChain } from "@polyeig/gallery";
import { describe, expect, test } from "vitest";
import { toar } from "../../src/index.js";
import { diagonal, expectValues, tridiagonal } from "../problems.js";

// The examples of Šain Glibić (2018), chapter 5.
const parts = { which: "largest-modulus", extraction: "refined", restart: "implicit" };

describe.each([1, 2])("a chain of 50 masses, seed %i", (seed) => {
  const chain = [tridiagonal(50, -0.1, 0.2), diagonal(50, () => 1), diagonal(50, () => 0.1)];
  const options = { ...parts, count: 2, basisSize: 6, keep: 2, tolerance: 1.1e-14, seed };
  const exact = [-9.9996206513569, -9.99848387207];

  test.each(["implicit", "arbitrary-shifts"])("paired shifts converge, by %s restarts", (restart) => {
    const result = toar(chain, { ...options, shifts: "overdamped", restart });
    expectValues(result, exact, 1e-13);
    expect(result.statistics.restarts).toBeLessThanOrEqual(80);
  });

  test.each(["implicit", "krylov-schur"])("exact shifts do not, by %s restarts", (restart) => {
    expect(toar(chain, { ...options, restart, maxIterations: 240 }).converged).toBe(false);
  });

  test("the tropical pole needs only a few restarts", () => {
    const result = toar(chain, { ...options, shifts: "overdamped", pole: "tropical" });
    expectValues(result, exact, 1e-13);
    expect(result.statistics.restarts).toBeLessThanOrEqual(5);
  });
});

describe("a chain of 400 masses", () => {
  const chain = springChain({ size: 400 });
  const options = { ...parts, count: 6, basisSize: 12, keep: 6 };

  test("paired shifts get further than exact ones", () => {
    const worst = (more) =>
      Math.max(...toar(chain, { ...options, ...more }).eigenvalues.map(({ backwardError }) => backwardError));
    expect(worst({ shifts: "overdamped", maxIterations: 300 })).toBeLessThanOrEqual(1e-12);
    expect(worst({ maxIterations: 300 })).toBeGreaterThan(1e-11);
  });

  test("with the tropical pole they converge quickly", () => {
    const result = toar(chain, { ...options, shifts: "overdamped", pole: "tropical" });
    expectValues(
      result,
      [-49.494283589491, -49.4924421121347, -49.4893731087593, -49.4850767676843, -49.4795533525408, -49.4728032022554],
      2e-12,
    );
    expect(result.statistics.restarts).toBeLessThanOrEqual(20);
  });
});

test("projection finds the largest eigenvalue of a 3×3 quadratic from three steps", () => {
  const k = [
    [0, 1, 0],
    [-2, 3, 0],
    [0, 0, -1],
  ];
  const c = [
    [7, -5, 0],
    [10, -8, 0],
    [0, 0, -1],
  ];
  const result = toar([k, c, diagonal(3, () => 1)], { ...parts, extraction: "projected", count: 1, basisSize: 3 });
  expectValues(result, [2], 1e-13);
});
