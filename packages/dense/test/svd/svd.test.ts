import { InputError } from "@polyeig/core";
import {
  asComplex,
  combination,
  conjugateTranspose,
  distance,
  eye,
  FIELDS,
  gaussian,
  orthogonalityLoss,
  relativeDistance,
  tabulate,
  times,
  U,
} from "@polyeig/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { svd } from "../../src/index.js";
import { heap } from "../../src/workspace.js";
import { diagonal, hadamard, largestError, range, unitary } from "../hermitian/examples.js";

function check(a, vectors = "thin") {
  const { rows: m, cols: n } = a;
  const before = structuredClone(a);
  const bound = 10 * Math.max(m, n, 4) * U;
  const { values, u, v, converged } = svd(a, { vectors });
  expect(converged).toBe(true);
  expect(distance(a, before)).toBe(0);
  const k = Math.min(m, n);
  expect([values.length, u.rows, v.rows, u.cols, v.cols]).toEqual([k, m, n, ...(vectors === "full" ? [m, n] : [k, k])]);
  expect([!u.im, !v.im]).toEqual([!a.im, !a.im]);
  expect(values.every((x, i) => x >= (values[i + 1] ?? 0))).toBe(true);
  expect(Math.max(orthogonalityLoss(u), orthogonalityLoss(v))).toBeLessThan(bound);
  expect(relativeDistance(times(u, diagonal(values, u.cols, v.cols), conjugateTranspose(v)), a)).toBeLessThan(bound);
  expect(svd(a, { vectors: "none" })).toEqual({ values, converged });
  return values;
}

const bidiagonal = (n, d, e) => tabulate(n, n, (i, j) => (i === j ? d(i) : i + 1 === j ? e(i) : 0));

describe.each(FIELDS)("$field", ({ complex }) => {
  const inField = (a) => (complex ? asComplex(a) : a);

  test.each([
    [0, 0],
    [0, 3],
    [3, 0],
    [1, 1],
    [1, 6],
    [6, 1],
    [2, 2],
    [9, 8],
    [17, 50],
    [75, 21],
  ])("random %i×%i", (m, n) => {
    for (const vectors of ["thin", "full"]) check(gaussian(m, n, complex, m + n), vectors);
  });

  test("a matrix with wide panels and several batches of rotations", () => {
    check(gaussian(163, 155, complex, 1));
  });

  test("any shape", () => {
    fc.assert(
      fc.property(fc.nat(24), fc.nat(24), fc.constantFrom("thin", "full"), fc.nat(), (m, n, vectors, seed) => {
        check(gaussian(m, n, complex, seed), vectors);
      }),
    );
  });

  test.each([
    ["zero", tabulate(9, 7, () => 0), () => 0],
    ["identity", eye(9), () => 1],
    ["cyclic shift", tabulate(15, 15, (i, j) => +(i === (j + 1) % 15)), () => 1],
    ["Hadamard", hadamard(64), () => 8],
    [
      "nilpotent Jordan block",
      bidiagonal(
        15,
        () => 0,
        () => 1,
      ),
      (k) => +(k < 14),
    ],
    ["ones", tabulate(27, 48, () => 1), (k) => (k === 0 ? 36 : 0)],
    [
      "first difference",
      bidiagonal(
        41,
        () => 1,
        () => -1,
      ),
      (k) => 2 * Math.cos(((k + 1) * Math.PI) / 83),
    ],
  ])("%s", (_name, a, value) => {
    const expected = range(Math.min(a.rows, a.cols), value);
    expect(largestError(check(inField(a), "full"), expected)).toBeLessThanOrEqual(64 * U * expected[0]);
  });

  test.each([
    ["clustered", (i) => 3 - Math.floor(i / 15) - i * 1e-15],
    ["graded", (i) => 4 ** -i],
    ["slowly graded", (i) => 0.8 ** i],
    ["rank-deficient", (i) => Math.max(0, 5 - i)],
  ])("%s values are found again", (_name, value) => {
    const expected = range(41, value);
    const a = times(unitary(47, complex, 1), diagonal(expected, 47, 41), unitary(41, complex, 2));
    expect(largestError(check(a), expected)).toBeLessThan(47 * U * expected[0]);
  });

  test.each([2 ** 996, 2 ** -996])("scaling by %d scales the values", (factor) => {
    for (const a of [gaussian(13, 11, complex, 5), gaussian(5, 21, complex, 6)]) {
      expect(
        largestError(
          check(combination([factor, a])).map((x) => x / factor),
          check(a),
        ),
      ).toBeLessThan(16 * U);
    }
  });
});

/** How many singular values of a bidiagonal matrix lie under x, by a Sturm count, which is accurate at any size. */
function countBelow(n, d, e, x) {
  let pivot = -x;
  let negatives = 1;
  for (let k = 0; k < 2 * n - 1; k++) {
    const entry = k % 2 ? e((k - 1) / 2) : d(k / 2);
    pivot = -x - entry * (entry / pivot);
    if (pivot < 0) negatives++;
  }
  return negatives - n;
}

function checkRelativeAccuracy(n, d, e) {
  const margin = 40 * n * U;
  const values = check(bidiagonal(n, d, e)).reverse();
  expect(values.every((x, k) => countBelow(n, d, e, x * (1 - margin)) <= k)).toBe(true);
  expect(values.every((x, k) => countBelow(n, d, e, x * (1 + margin)) > k)).toBe(true);
}

describe("every singular value of a bidiagonal matrix has a small relative error", () => {
  test.each([
    ["graded downward", (i) => 10 ** (-6 * i), (i) => 10 ** (-6 * i)],
    ["graded upward", (i) => 10 ** (6 * i - 200), (i) => 10 ** (6 * i - 200)],
    ["one tiny value", () => 1, () => 256],
    ["glued Wilkinson", (i) => Math.abs((i % 11) - 5) + 1, (i) => (i % 11 === 10 ? 1e-9 : 1)],
  ])("%s", (_name, d, e) => checkRelativeAccuracy(33, d, e));

  test("entries of random sizes", () => {
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 20 }), fc.nat(), (n, seed) => {
        const { re } = gaussian(4 * n, 1, false, seed);
        const entry = (i) => re[i] * 1000 ** re[i + 2 * n];
        checkRelativeAccuracy(n, entry, (i) => entry(i + n));
      }),
    );
  });
});

test("bad input is named, and leaves the workspace empty", () => {
  const cases = [
    [() => svd([[1, 2], [3]]), /^a: row 2/],
    [() => svd([[Infinity]]), /^a: .*Infinity/],
    [() => svd([[1]], { vectors: true }), /^vectors: .*thin/],
    [() => svd(tabulate(3, 3, () => 1e308)), /^a: .*overflows/],
  ];
  for (const [call, message] of cases) {
    expect(call).toThrow(InputError);
    expect(call).toThrow(message);
  }
  expect(heap.usedBytes).toBe(0);
});
