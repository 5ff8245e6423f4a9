import { entry, gaussian, referenceBackwardError, tabulate } from "@polyeig/testing";

export const BANDS = {
  general: [Infinity, Infinity],
  "upper-hessenberg": [1, Infinity],
  "lower-hessenberg": [Infinity, 1],
  tridiagonal: [1, 1],
};

export function randomProblem(n, degree, structure = "general", complex = false, seed = 1) {
  const [below, above] = BANDS[structure];
  return Array.from({ length: degree + 1 }, (_, k) => {
    const a = gaussian(n, n, complex, 1000 * seed + k);
    return tabulate(n, n, (i, j) =>
      i - j > below || j - i > above ? 0 : complex ? entry(a, i, j) : entry(a, i, j).re,
    );
  });
}

export const toeplitz = (n, diagonal, below, above = below) =>
  tabulate(n, n, (i, j) => (i === j ? diagonal : i === j + 1 ? below : j === i + 1 ? above : 0));

export function spring(n) {
  const exact = Array.from({ length: n }, (_, k) => 3 - 2 * Math.cos(((k + 1) * Math.PI) / (n + 1))).flatMap((t) => {
    const large = -5 * t - Math.sqrt(25 * t * t - 5 * t);
    return [large, (5 * t) / large];
  });
  return { coefficients: [toeplitz(n, 15, -5), toeplitz(n, 30, -10), toeplitz(n, 1, 0)], exact };
}

/** The largest backward error on both sides, measured apart from the solver. */
export function worstError(coefficients, { eigenvalues, rightVectors, leftVectors }) {
  return Math.max(
    0,
    ...eigenvalues.flatMap((value, j) => [
      referenceBackwardError(coefficients, value, rightVectors[j]),
      referenceBackwardError(coefficients, value, leftVectors[j], "left"),
    ]),
  );
}

export const finite = ({ eigenvalues }) => eigenvalues.filter(({ infinite }) => !infinite);
