// Exact rational arithmetic that shares nothing with the solver but the reader of numbers.
import { toExact } from "@polyeig/core";
import { expect } from "vitest";

const fraction = (numerator, denominator) => ({ numerator, denominator });
const add = (a, b, sign = 1n) =>
  a.denominator === b.denominator
    ? fraction(a.numerator + sign * b.numerator, a.denominator)
    : fraction(a.numerator * b.denominator + sign * b.numerator * a.denominator, a.denominator * b.denominator);
const times = (a, b) => fraction(a.numerator * b.numerator, a.denominator * b.denominator);
const atMost = (a, b) => a.numerator * b.denominator <= b.numerator * a.denominator;
const square = ({ re, im }) => add(times(re, re), times(im, im));

export function holds(disc, root) {
  const [centre, z] = [toExact({ re: disc.re, im: disc.im }), toExact(root)];
  return atMost(square({ re: add(centre.re, z.re, -1n), im: add(centre.im, z.im, -1n) }), square(toExact(disc.radius)));
}

/** Every known root is matched with a disc of its own that holds it. */
export function expectEnclosed(result, known) {
  expect(result.roots.length).toBe(known.length);
  const owner = new Map();
  const discsOf = known.map((root) => result.roots.flatMap((disc, k) => (holds(disc, root) ? [k] : [])));
  const place = (j, seen) =>
    discsOf[j].some(
      (k) => !seen.has(k) && seen.add(k) && (!owner.has(k) || place(owner.get(k), seen)) && owner.set(k, j),
    );
  expect(known.filter((_, j) => !place(j, new Set()))).toEqual([]);
}

export function expectDigits(result, digits) {
  expect(result.converged).toBe(true);
  const scale = fraction(100n ** BigInt(digits), 1n);
  const wide = result.roots.filter(
    ({ re, im, radius }) => !atMost(times(square(toExact(radius)), scale), square(toExact({ re, im }))),
  );
  expect(wide).toEqual([]);
}

/** Gaussian integer coefficients with these roots. */
export function withRoots(roots) {
  let p = [{ re: 1n, im: 0n }];
  for (const { re, im } of roots.map((root) => toExact(root))) {
    const [a, b, d] = [re.numerator * im.denominator, im.numerator * re.denominator, re.denominator * im.denominator];
    p = [...p, { re: 0n, im: 0n }].map((c, k) => ({
      re: d * (p[k - 1]?.re ?? 0n) - a * c.re + b * c.im,
      im: d * (p[k - 1]?.im ?? 0n) - a * c.im - b * c.re,
    }));
  }
  return p;
}

export const range = (count, make) => Array.from({ length: count }, (_, k) => make(k));
export const sumOfRoots = ({ roots }) => roots.reduce((sum, { value }) => sum + value.re, 0);
export const realRoots = ({ roots }) =>
  roots
    .filter(({ real }) => real)
    .map(({ value }) => value.re)
    .sort((a, b) => a - b);
export const modulusRange = ({ roots }) => [roots[0], roots.at(-1)].map(({ value }) => Math.hypot(value.re, value.im));
