import { frobenius, gaussian, orthogonalityLoss, relativeDistance, tabulate, times, U } from "@polyeig/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { diagonalizeTridiagonal } from "../../src/hermitian/tridiagonal.js";
import { Block, copyIn, copyOut, heap } from "../../src/workspace.js";
import { diagonal, largestError, range, tridiagonal } from "./examples.js";

function solve(d, e, wantVectors) {
  return heap.scoped(() => {
    const [values, offDiagonal] = [d, e].map((list) => copyIn(tabulate(list.length, 1, (i) => list[i])));
    const vectors = wantVectors ? Block.identity(d.length, false) : undefined;
    expect(diagonalizeTridiagonal(values, offDiagonal, vectors)).toBe(true);
    return { values: copyOut(values).re, vectors: vectors && copyOut(vectors) };
  });
}

function check(d, e) {
  const t = tridiagonal(d, e);
  const bound = 8 * Math.max(d.length, 4) * U;
  const { values, vectors } = solve(d, e, true);
  expect(values.every((x, i) => i === 0 || values[i - 1] <= x)).toBe(true);
  expect(orthogonalityLoss(vectors)).toBeLessThan(bound);
  expect(relativeDistance(times(vectors, diagonal(values)), times(t, vectors))).toBeLessThan(bound);
  expect(largestError(solve(d, e, false).values, values)).toBeLessThanOrEqual(bound * frobenius(t));
  return values;
}

const wilkinson = (i) => Math.abs((i % 21) - 10);

test.each([
  ["empty", 0, () => 1, () => 1],
  ["order 1", 1, () => -3, () => 1],
  ["zero", 51, () => 0, () => 0],
  ["identity", 51, () => 1, () => 0],
  ["Wilkinson", 101, (i) => Math.abs(i - 50), () => 1],
  ["glued Wilkinson, 1e-8", 147, wilkinson, (i) => (i % 21 === 20 ? 1e-8 : 1)],
  ["glued Wilkinson, 1e-14", 147, wilkinson, (i) => (i % 21 === 20 ? 1e-14 : 1)],
  ["one tight cluster", 99, () => 1, () => 1e-14],
  ["two clusters", 99, (i) => (i % 2) + i * 1e-15, () => -1e-8],
  ["graded downward", 99, (i) => 10 ** (-3 * i), (i) => 10 ** (-3 * i - 1)],
  ["graded upward, zero diagonal", 99, () => 0, (i) => 10 ** (3 * i - 300)],
  ["a valley", 61, () => 0, (i) => 10 ** (9 * Math.abs(i - 30) - 270)],
  ["near 1e300", 55, (i) => 1e300 * Math.sin(i), () => 1e300],
  ["near 1e-300", 55, (i) => 1e-300 * Math.sin(i), () => 1e-300],
])("%s", (_name, n, d, e) => {
  check(range(n, d), range(Math.max(0, n - 1), e));
});

test("the second difference has its known spectrum, at an order that takes several panels", () => {
  const n = 281;
  const values = check(
    range(n, () => 2),
    range(n - 1, () => -1),
  );
  expect(
    largestError(
      values,
      range(n, (k) => 4 * Math.sin(((k + 1) * Math.PI) / (2 * n + 2)) ** 2),
    ),
  ).toBeLessThan(64 * U);
});

test("Clement's matrix has integer eigenvalues", () => {
  const n = 75;
  const values = check(
    range(n, () => 0),
    range(n - 1, (i) => Math.sqrt((i + 1) * (n - i - 1))),
  );
  expect(
    largestError(
      values,
      range(n, (k) => 2 * k - n + 1),
    ),
  ).toBeLessThan(32 * n * U);
});

test("entries of wildly different sizes", () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 70 }), fc.constantFrom(0, 1, 5, 60), fc.nat(), (n, spread, seed) => {
      const { re } = gaussian(4 * n, 1, false, seed);
      const entry = (i) => re[i] * 10 ** (-spread * Math.abs(re[i + 2 * n]));
      check(
        range(n, entry),
        range(n - 1, (i) => entry(i + n)),
      );
    }),
  );
});
