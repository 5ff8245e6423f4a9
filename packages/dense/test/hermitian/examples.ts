import { combination, conjugateTranspose, gaussian, tabulate, times } from "@polyeig/testing";

export const range = (n, at) => Array.from({ length: n }, (_, i) => at(i));

export const diagonal = (values, rows = values.length, cols = values.length) =>
  tabulate(rows, cols, (i, j) => (i === j ? values[i] : 0));

export const tridiagonal = (d, e) =>
  tabulate(d.length, d.length, (i, j) => (i === j ? d[i] : Math.abs(i - j) === 1 ? e[Math.min(i, j)] : 0));

export const hadamard = (n) => tabulate(n, n, (i, j) => ((i & j).toString(2).split("1").length % 2 ? 1 : -1));

export const hermitianPart = (a) => combination([0.5, a], [0.5, conjugateTranspose(a)]);

export const randomHermitian = (n, complex, seed) => hermitianPart(gaussian(n, n, complex, seed));

/** A dense unitary matrix: the product of three reflectors. */
export function unitary(n, complex, seed) {
  const reflectors = range(3, (k) => {
    const v = gaussian(n, 1, complex, 3 * seed + k);
    const weight = -2 / times(conjugateTranspose(v), v).re[0];
    return combination([1, diagonal(range(n, () => 1))], [weight, times(v, conjugateTranspose(v))]);
  });
  return times(...reflectors);
}

/** The largest difference between two lists of one length; NaN if any entry is. */
export function largestError(computed, expected) {
  if (computed.length !== expected.length) return Infinity;
  return Math.max(0, ...Array.from(computed, (x, i) => Math.abs(x - expected[i])));
}
