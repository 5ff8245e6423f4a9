import fc from "fast-check";
import { expect, test } from "vitest";
import {
  complexAdd,
  complexDivide,
  complexMultiply,
  complexScale,
  complexSqrt,
  complexSubtract,
  conjugate,
  hypot,
  modulus,
  toComplex,
} from "../src/index.js";

const part = fc.integer({ min: -1e6, max: 1e6 });
const nonzero = fc.record({ re: part, im: part }).filter((z) => modulus(z) > 0);
const scale = fc.constantFrom(1, 2 ** 990, 2 ** -990);
const near = (a, b) => modulus(complexSubtract(a, b)) <= 1e-15 * modulus(b);

test("division undoes multiplication at any scale", () => {
  const property = (a, b, s) =>
    near(complexDivide(complexScale(complexMultiply(a, b), s / 2 ** 10), complexScale(b, s / 2 ** 10)), a);
  fc.assert(fc.property(nonzero, nonzero, scale, property));
  expect(complexDivide({ re: 1e308, im: 1e308 }, { re: 1e308, im: -1e308 })).toEqual({ re: 0, im: 1 });
});

test("a square root squares back and lies in the right half plane", () => {
  const property = (unscaled, s) => {
    const z = complexScale(unscaled, s);
    const root = complexSqrt(z);
    return root.re >= 0 && near(complexMultiply(root, root), z);
  };
  fc.assert(fc.property(nonzero, scale, property));
  expect([0, -4].map((x) => complexSqrt(toComplex(x)))).toEqual([
    { re: 0, im: 0 },
    { re: 0, im: 2 },
  ]);
});

test("the modulus neither overflows nor underflows", () => {
  for (const s of [1, 2 ** 1000, 2 ** -1000]) expect(hypot(3 * s, -4 * s)).toBe(5 * s);
});

test("conjugation cancels the imaginary part and makes no negative zero", () => {
  expect(complexAdd({ re: 1, im: 2 }, conjugate({ re: 1, im: 2 }))).toEqual({ re: 2, im: 0 });
  expect(conjugate(toComplex(3)).im).toBe(0);
});
