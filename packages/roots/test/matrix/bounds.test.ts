import { pelletBounds } from "@polyeig/polynomial";
import { fromRows } from "@polyeig/testing";
import { expect, test } from "vitest";
import { laguerre, unitaryBounds } from "../../src/matrix.js";

test("the bounds for unitary coefficients are Cauchy's, and are attained", () => {
  const { lower, upper } = unitaryBounds(10);
  expect(lower).toBeCloseTo(0.50024546, 8);
  expect(upper).toBeCloseTo(1.99901863, 8);
  const extremal = Array.from({ length: 11 }, (_, k) => [[k < 10 ? -1 : 1]]);
  expect(laguerre(extremal).eigenvalues.at(-1).re).toBeCloseTo(upper, 10);
  const turns = extremal.map((_, k) =>
    fromRows([
      [Math.cos(k * k), Math.sin(k * k)],
      [Math.sin(k * k), -Math.cos(k * k)],
    ]),
  );
  expect(pelletBounds(turns)).toMatchObject({ lower: expect.closeTo(lower, 10), upper: expect.closeTo(upper, 10) });
  const moduli = laguerre(turns).eigenvalues.map(({ re, im }) => Math.hypot(re, im));
  expect(moduli.filter((size) => size > lower && size < upper)).toHaveLength(20);
  expect(() => unitaryBounds(0)).toThrow(/degree/);
});
