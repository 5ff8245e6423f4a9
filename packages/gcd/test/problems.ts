// The test problems of Boito (2007, chapter 8), and arithmetic that owes nothing to the code under test.
import { createRandom } from "@polyeig/core";
import { expect } from "vitest";

export const c = (re, im = 0) => ({ re, im });
const complex = (z) => (typeof z === "number" ? c(z) : z);

/** Any polynomial as a list of complex numbers. */
export const list = (a) => (a.re ? Array.from(a.re, (x, j) => c(x, a.im?.[j] ?? 0)) : Array.from(a).map(complex));

export function multiply(...factors) {
  return factors.map(list).reduce((a, b) => {
    const sum = Array.from({ length: a.length + b.length - 1 }, () => c(0));
    a.forEach((x, i) => {
      b.forEach((y, j) => {
        sum[i + j].re += x.re * y.re - x.im * y.im;
        sum[i + j].im += x.re * y.im + x.im * y.re;
      });
    });
    return sum;
  });
}

export const length = (a) => Math.hypot(...list(a).map((z) => Math.hypot(z.re, z.im)));
export const scaled = (a, factor) => multiply(a, [factor]);
export const withRoots = (points) => multiply([1], ...points.map(complex).map((z) => [c(-z.re, -z.im), 1]));
export const repeated = (z, count) => Array(count).fill(z);
export const differentiate = (a) =>
  list(a)
    .slice(1)
    .map((z, j) => c(z.re * (j + 1), z.im * (j + 1)));
export const binomial = (n, constant) => [constant, ...repeated(0, n - 1), 1];

export function difference(a, b) {
  const [x, y] = [list(a), list(b)];
  expect(x.length).toBe(y.length);
  return length(x.map((z, j) => c(z.re - y[j].re, z.im - y[j].im)));
}

export const relativeError = (a, expected) => difference(a, expected) / length(expected);

export function monic(a) {
  const { re, im } = list(a).at(-1);
  const square = re * re + im * im;
  return scaled(a, c(re / square, -im / square));
}

export const residualsOf = (inputs, { gcd, cofactors }) =>
  inputs.map((a, i) => relativeError(multiply(gcd, cofactors[i]), a));

/** The residual as the thesis reports it. */
export const jointResidual = (inputs, result) => Math.hypot(...residualsOf(inputs, result));

export function expectDivisor(inputs, result, tolerance) {
  expect(result.gcd.re.length).toBe(result.degree + 1);
  for (const residual of residualsOf(inputs, result)) expect(residual).toBeLessThanOrEqual(tolerance);
  if (inputs.every((a) => list(a).every((z) => z.im === 0))) expect(result.gcd.im).toBeUndefined();
}

/** The largest relative error of a nonzero coefficient, with the scales matched on the largest one. */
export function coefficientError(found, exact) {
  const g = list(exact).map((z) => z.re);
  const top = g.reduce((best, x, j) => (Math.abs(x) > Math.abs(g[best]) ? j : best), 0);
  return Math.max(...g.map((x, j) => (x === 0 ? 0 : Math.abs((found.re[j] * g[top]) / found.re[top] / x - 1))));
}

export function randomPolynomial(degree, isComplex, seed) {
  const random = createRandom(seed);
  const draw = () => 10 * random.uniform() - 5;
  return Array.from({ length: degree + 1 }, () => c(draw(), isComplex ? draw() : 0));
}

export function randomPair(k, n, m, isComplex, seed) {
  const [g, p, q] = [k, n, m].map((degree, i) => randomPolynomial(degree, isComplex, 3 * seed + i));
  return { g, pair: [multiply(g, p), multiply(g, q)] };
}

const withDerivative = (u) => [u, differentiate(u)];

/** Example 8.1.1. */
export function driftingRoots() {
  const nodes = Array.from({ length: 10 }, (_, i) => ((-1) ** (i + 1) * (i + 1)) / 2);
  return [withRoots(nodes), withRoots(nodes.map((x, i) => x - 10 ** -(i + 1)))];
}

/** The least joint residual of Example 8.1.1 at each degree. */
export const DRIFTING_RESIDUALS = { 9: 3.996e-3, 8: 1.729e-4, 7: 7.089e-6, 6: 1.829e-7, 5: 4.487e-9, 4: 8.399e-11 };

/** Example 8.1.2. */
export function driftingGrid() {
  const parts = [-1.05, -0.35, 0.35, 1.05];
  const nodes = parts.flatMap((im) => parts.map((re) => c(re, im)));
  return [withRoots(nodes), withRoots(nodes.map((z, i) => c(z.re + 10 ** -(i + 1), z.im + 10 ** -(i + 1))))];
}

/** Examples 8.2.1 and 8.2.2: xⁿ + (x − a)ᵏ and its derivative. */
export function mignotte(n, a, k) {
  return withDerivative([...withRoots(repeated(a, k)), ...repeated(0, n - k - 1), 1]);
}

export const withShortCofactors = (g) => [multiply(g, [1, -1, 1, -1, 1]), multiply(g, [1, 1, 1, 1])];

/** Example 8.3.1. */
export function longDivisor(n) {
  const random = createRandom(n);
  const g = [...Array.from({ length: n }, () => Math.floor(11 * random.uniform()) - 5), 3];
  return { g, pair: withShortCofactors(g) };
}

/** Example 8.4.1. */
export function arcs(n) {
  const arc = (r, first) =>
    multiply(...Array.from({ length: n / 2 }, (_, i) => [r * r, -2 * r * Math.cos(((first + i) * Math.PI) / n), 1]));
  const g = arc(0.5, 1);
  return { g, pair: [multiply(g, arc(1.5, 1)), multiply(g, arc(0.5, n / 2 + 1))] };
}

/** Example 8.6.1. */
export const highMultiplicity = (k) => withDerivative(multiply([-1, 3, 0, 1], withRoots(repeated(1, k))));

/** The three families of Example 8.7.2, with the degrees of their divisors. */
export function timingFamilies(k) {
  const product = (powers, constants) => multiply(...powers.map((n, i) => binomial(n * k, constants[i])));
  const pairOf = (g, p, q) => ({ degree: g.length - 1, pair: [multiply(g, p), multiply(g, q)] });
  const [wide, even] = [
    [25, 15, 10],
    [10, 10, 5],
  ];
  return [
    pairOf([-1, 1, 0, 10, 1], product(wide, [-1, -2, -3]), product(wide, [1, 5, c(0, 1)])),
    pairOf(
      product(even, [-1, -2, -3]),
      product(even, [c(10, -0.7), c(1, 0.5), c(0.01, 0.3)]),
      product(even, [c(-11, -2), c(-0.3, 3), c(5, -1)]),
    ),
    pairOf(
      product(wide, [-1, -2, -3]),
      [c(18, -24), c(39, -32), c(29, -14), c(9, -2), 1],
      [c(-24, 18), -10, c(3, -2), 1],
    ),
  ];
}
