import { InputError } from "@polyeig/core";
import {
  asComplex,
  combination,
  conjugateTranspose,
  distance,
  eye,
  FIELDS,
  frobenius,
  gaussian,
  orthogonalityLoss,
  relativeDistance,
  tabulate,
  times,
  U,
} from "@polyeig/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hermitianDefiniteEigen, hermitianEigen } from "../../src/index.js";
import { heap } from "../../src/workspace.js";
import {
  diagonal,
  hadamard,
  hermitianPart,
  largestError,
  randomHermitian,
  range,
  tridiagonal,
  unitary,
} from "./examples.js";

function check(a) {
  const before = structuredClone(a);
  const bound = 10 * Math.max(a.rows, 4) * U;
  const { values, vectors, converged } = hermitianEigen(a);
  expect(converged).toBe(true);
  expect(distance(a, before)).toBe(0);
  expect(!vectors.im).toBe(!a.im);
  expect(values.every((x, i) => i === 0 || values[i - 1] <= x)).toBe(true);
  expect(orthogonalityLoss(vectors)).toBeLessThan(bound);
  expect(relativeDistance(times(vectors, diagonal(values)), times(a, vectors))).toBeLessThan(bound);
  const alone = hermitianEigen(a, { vectors: false });
  expect(alone.vectors).toBeUndefined();
  expect(largestError(alone.values, values)).toBeLessThanOrEqual(bound * frobenius(a));
  return values;
}

function checkPencil(a, b) {
  const bound = 20 * Math.max(a.rows, 4) * U;
  const { values, vectors: x, converged } = hermitianDefiniteEigen(a, b);
  expect(converged).toBe(true);
  expect(distance(times(conjugateTranspose(x), times(b, x)), eye(a.rows))).toBeLessThan(bound);
  expect(relativeDistance(times(b, x, diagonal(values)), times(a, x))).toBeLessThan(bound);
  return values;
}

function definite(n, complex, seed) {
  const g = gaussian(n, n, complex, seed);
  return hermitianPart(combination([1 / (n || 1), times(g, conjugateTranspose(g))], [1, eye(n)]));
}

describe.each(FIELDS)("$field", ({ complex }) => {
  const inField = (a) => (complex ? asComplex(a) : a);

  test.each([0, 1, 2, 3, 4, 5, 9, 25, 50, 211])("random, order %i", (n) => {
    check(randomHermitian(n, complex, n));
  });

  test("zero, identity and rank one", () => {
    expect(
      largestError(
        check(inField(diagonal(range(33, () => 0)))),
        range(33, () => 0),
      ),
    ).toBe(0);
    expect(
      largestError(
        check(inField(eye(33))),
        range(33, () => 1),
      ),
    ).toBe(0);
    const values = check(inField(tabulate(67, 67, () => 1)));
    expect(
      largestError(
        values,
        range(67, (i) => (i === 66 ? 67 : 0)),
      ),
    ).toBeLessThan(16 * 67 * U);
  });

  test.each([2, 8, 64])("Hadamard, order %i", (n) => {
    const expected = range(n, (i) => (i < n / 2 ? -1 : 1) * Math.sqrt(n));
    expect(largestError(check(inField(hadamard(n))), expected)).toBeLessThan(16 * n * U);
  });

  test("min(i, j) has its known spectrum", () => {
    const n = 45;
    const expected = range(n, (k) => 0.25 / Math.sin(((2 * (n - k) - 1) * Math.PI) / (4 * n + 2)) ** 2);
    const values = check(inField(tabulate(n, n, (i, j) => Math.min(i, j) + 1)));
    expect(largestError(values, expected)).toBeLessThan(16 * U * expected[n - 1]);
  });

  test.each([
    ["clustered", (i) => Math.floor(i / 20) + i * 1e-15],
    ["graded", (i) => 2 ** (2 * i - 120)],
    ["rank-deficient", (i) => Math.max(0, i - 55)],
  ])("a %s spectrum is found again", (_name, value) => {
    const expected = range(61, value);
    const q = unitary(61, complex, 1);
    const values = check(hermitianPart(times(q, diagonal(expected), conjugateTranspose(q))));
    expect(largestError(values, expected)).toBeLessThan(61 * U * expected[60]);
  });

  test.each([2 ** 996, 2 ** -996])("scaling by %d scales the values", (factor) => {
    const a = randomHermitian(31, complex, 5);
    const values = check(combination([factor, a])).map((x) => x / factor);
    expect(largestError(values, check(a))).toBeLessThan(16 * U);
  });

  test.each([0, 1, 2, 7, 133])("a definite pencil of order %i", (n) => {
    checkPencil(randomHermitian(n, complex, 1), definite(n, complex, 2));
  });

  test.each([
    [1e300, 1e300],
    [1e-300, 1e-300],
    [1e300, 1],
    [1, 1e300],
    [1e-150, 1e150],
  ])("a pencil scaled by %d and %d", (s, t) => {
    const a = randomHermitian(13, complex, 1);
    const b = definite(13, complex, 2);
    const values = checkPencil(combination([s, a]), combination([t, b])).map((x) => x / (s / t));
    expect(largestError(values, checkPencil(a, b))).toBeLessThan(200 * U);
  });

  test("linear finite elements on a string have their known frequencies", () => {
    const n = 41;
    const band = (d, e) =>
      inField(
        tridiagonal(
          range(n, () => d),
          range(n, () => e),
        ),
      );
    const expected = range(n, (k) => Math.cos(((k + 1) * Math.PI) / (n + 1))).map((c) => (1 - c) / (2 + c));
    expect(largestError(checkPencil(band(2, -1), band(4, 1)), expected)).toBeLessThan(64 * U);
    expect(
      largestError(hermitianDefiniteEigen(band(2, -1), band(4, 1), { vectors: false }).values, expected),
    ).toBeLessThan(64 * U);
  });
});

test("pencils of mixed fields", () => {
  fc.assert(
    fc.property(fc.nat(30), fc.boolean(), fc.boolean(), fc.nat(), (n, first, second, seed) => {
      checkPencil(randomHermitian(n, first, seed), definite(n, second, seed + 1));
    }),
  );
});

test("bad input is named, and leaves the workspace empty", () => {
  const i = { re: 0, im: 1 };
  const cases = [
    [() => hermitianEigen([[1, 2]]), /^a: .*square/],
    [
      () =>
        hermitianEigen([
          [1, 2],
          [3, 4],
        ]),
      /^a: .*Hermitian/,
    ],
    [
      () =>
        hermitianEigen([
          [1e-300, 2e-300],
          [3e-300, 4e-300],
        ]),
      /^a: .*Hermitian/,
    ],
    [
      () =>
        hermitianEigen([
          [1, i],
          [i, 1],
        ]),
      /^a: .*Hermitian/,
    ],
    [() => hermitianEigen([[i]]), /^a: .*Hermitian/],
    [() => hermitianEigen([[Number.NaN]]), /^a: .*NaN/],
    [() => hermitianEigen(tabulate(3, 3, () => 1e308)), /^a: .*overflows/],
    [() => hermitianEigen([[1]], { vectors: "all" }), /^vectors: .*true or false/],
    [() => hermitianEigen([[1]], [[2]]), /^options: .*hermitianDefiniteEigen/],
    [
      () =>
        hermitianDefiniteEigen(eye(2), [
          [1, 2],
          [2, 1],
        ]),
      /^b: .*positive definite/,
    ],
    [
      () =>
        hermitianDefiniteEigen(eye(2), [
          [1, 0],
          [0, 0],
        ]),
      /^b: .*positive definite/,
    ],
    [
      () =>
        hermitianDefiniteEigen(eye(2), [
          [2, 1],
          [0, 2],
        ]),
      /^b: .*Hermitian/,
    ],
    [() => hermitianDefiniteEigen(eye(2), eye(3)), /^b: got order 3/],
    [() => hermitianDefiniteEigen(diagonal([1e300, 1]), diagonal([1e-300, 1])), /^a: .*overflows/],
  ];
  for (const [call, message] of cases) {
    expect(call).toThrow(InputError);
    expect(call).toThrow(message);
  }
  expect(heap.usedBytes).toBe(0);
});

test("asymmetry at the level of rounding is accepted", () => {
  expect(
    largestError(
      hermitianEigen([
        [2, 1 + 2 * U],
        [1, 2],
      ]).values,
      [1, 3],
    ),
  ).toBeLessThan(16 * U);
});
