import {
  asComplex,
  combination,
  conjugateTranspose,
  distance,
  entry,
  frobenius,
  gaussian,
  relativeDistance,
  tabulate,
  times,
  U,
} from "@polyeig/testing";
import { expect } from "vitest";
import { copyIn, copyOut } from "../../src/workspace.js";

export const scaled = (a, factor) => combination([factor, a]);

export const lowRank = (rows, cols, rank, complex, seed = 1) =>
  times(gaussian(rows, rank, complex, seed), gaussian(rank, cols, complex, seed + 1));

export const hadamard = (n) => tabulate(n, n, (i, j) => ((i & j).toString(2).split("1").length % 2 ? 1 : -1));

export const kahan = (n, c) => tabulate(n, n, (i, j) => (1 - c * c) ** (i / 2) * (i === j ? 1 : i < j ? -c : 0));

export const diagonal = (values) => tabulate(values.length, values.length, (i, j) => (i === j ? values[i] : 0));

/** Sizes that span `decades` powers of ten, in no order. */
export const grading = (n, decades) =>
  diagonal(Array.from({ length: n }, (_, i) => 10 ** ((decades * ((7 * i + 3) % n)) / n - decades / 2)));

export const gram = (a) => times(a, conjugateTranspose(a));

export const range = (length, first = 0) => Array.from({ length }, (_, i) => first + i);

/** The listed rows and columns, all by default. */
export function select(a, rows: ArrayLike<number> = range(a.rows), cols: ArrayLike<number> = range(a.cols)) {
  return tabulate(rows.length, cols.length, (i, j) =>
    a.im ? entry(a, rows[i], cols[j]) : entry(a, rows[i], cols[j]).re,
  );
}

/** Square matrices that have upset other libraries. */
export function awkward(complex) {
  const random = gaussian(13, 13, complex, 5);
  return Object.entries({
    zero: scaled(random, 0),
    ones: tabulate(9, 9, () => 1),
    "cyclic shift": tabulate(9, 9, (i, j) => +(i === (j + 1) % 9)),
    Hadamard: hadamard(32),
    Kahan: kahan(41, 0.3),
    graded: times(grading(13, 100), random, grading(13, 60)),
    "near 1e300": scaled(random, 1e300),
    "near 1e-300": scaled(random, 1e-300),
    "real data": gaussian(13, 13, false, 6),
  }).map(([name, a]) => ({ name, a: complex ? asComplex(a) : a }));
}

/** Equal to within a few roundings for each row or column. */
export function expectClose(actual, expected, roundings = 4 * Math.max(4, expected.rows, expected.cols)) {
  expect(relativeDistance(actual, expected)).toBeLessThanOrEqual(roundings * U);
}

export function backwardError(a, x, b) {
  return distance(times(a, x), b) / (frobenius(a) * frobenius(x) || 1);
}

/** Both solves of a block factorization are backward stable, for a complex right-hand side behind a view. */
export function expectSolves(a, factors, place = (b) => ({ block: copyIn(b) })) {
  const b = gaussian(a.rows, 3, true, 9);
  for (const [solve, matrix] of [
    ["solve", a],
    ["solveAdjoint", conjugateTranspose(a)],
  ] as const) {
    const { block } = place(b);
    factors[solve](block);
    expect(backwardError(matrix, copyOut(block), b)).toBeLessThanOrEqual(Math.max(8, a.rows) * U);
  }
}

/** The lower triangle, with a marker over it that a factorization must neither use nor change. */
export const lowerOnly = (a) =>
  tabulate(a.rows, a.cols, (i, j) => (i < j ? 555 : a.im ? entry(a, i, j) : entry(a, i, j).re));

export function expectUpperKept(block) {
  const { rows, re, im } = copyOut(block);
  expect(re.every((x, k) => k % rows >= Math.floor(k / rows) || (x === 555 && !im?.[k]))).toBe(true);
}
