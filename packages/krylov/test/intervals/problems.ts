import { sparseFromTriplets } from "@polyeig/core";
import { sparseSum } from "@polyeig/sparse";
import { expect } from "vitest";

/** `copies` uncoupled tridiagonal blocks of order n. With a `turn`, the off-diagonal entries get that phase. */
export function tridiagonal(n, diagonal, beside, { copies = 1, turn = 0 } = {}) {
  const [rowIndices, columnIndices, re, im] = [[], [], [], []];
  const put = (i, j, x, y) => [rowIndices.push(i), columnIndices.push(j), re.push(x), im.push(y)];
  for (let i = 0; i < n * copies; i++) {
    put(i, i, typeof diagonal === "function" ? diagonal(i % n) : diagonal, 0);
    if (i % n === 0 || beside === 0) continue;
    put(i, i - 1, beside * Math.cos(turn), beside * Math.sin(turn));
    put(i - 1, i, beside * Math.cos(turn), -beside * Math.sin(turn));
  }
  return sparseFromTriplets(n * copies, n * copies, { rowIndices, columnIndices, re, ...(turn && { im }) });
}

/** λ² + λcT + kT for T = tridiag(−1, 3, −1), with its eigenvalues in closed form. */
export function chain(n, c = 10, k = 5, shape = {}) {
  const t = tridiagonal(n, 3, -1, shape);
  const spectrum = [];
  for (let j = 0; j < t.rows; j++) {
    const w = 3 - 2 * Math.cos((((j % n) + 1) * Math.PI) / (n + 1));
    const square = (c * w) ** 2 - 4 * k * w;
    const far = -(c * w + Math.sqrt(Math.abs(square))) / 2;
    if (square >= 0) spectrum.push({ re: far, im: 0 }, { re: (k * w) / far, im: 0 });
    else spectrum.push(...[1, -1].map((sign) => ({ re: (-c * w) / 2, im: (sign * Math.sqrt(-square)) / 2 })));
  }
  const problem = [sparseSum([t], [k]), sparseSum([t], [c]), tridiagonal(n, 1, 0, { copies: shape.copies })];
  return { problem, spectrum, values: spectrum.map(({ re }) => re).sort((a, b) => a - b) };
}

/** The result lists exactly these eigenvalues, each as often as it is expected. */
export function expectSpectrum(result, expected, tolerance = 1e-10) {
  expect(result.converged).toBe(true);
  expect(result.eigenvalues.length).toBe(expected.length);
  const left = [...result.eigenvalues];
  for (const value of expected) {
    const { re, im } = typeof value === "number" ? { re: value, im: 0 } : value;
    const gaps = left.map((z) => Math.hypot(z.re - re, z.im - im));
    const [found] = left.splice(gaps.indexOf(Math.min(...gaps)), 1);
    expect(Math.min(...gaps)).toBeLessThanOrEqual(tolerance * (Math.hypot(re, im) || 1));
    expect(found.backwardError).toBeLessThanOrEqual(1e-12);
  }
}

export const between = (values, [low, high]) => values.filter((x) => low <= x && x <= high);

/** The least length that Gram-Schmidt leaves of any of the unit vectors. */
export function independence(vectors) {
  const basis = [];
  let least = 1;
  for (const { re, im } of vectors) {
    // A complex line is the real plane of x and ix.
    for (const x of [
      [...re, ...im],
      [...im.map((y) => -y), ...re],
    ]) {
      for (const q of basis) {
        const overlap = q.reduce((sum, y, i) => sum + y * x[i], 0);
        for (let i = 0; i < x.length; i++) x[i] -= overlap * q[i];
      }
      const length = Math.hypot(...x);
      least = Math.min(least, length);
      basis.push(x.map((y) => y / length));
    }
  }
  return least;
}
