import { gaussian, relativeDistance, tabulate, times } from "@polyeig/testing";
import { expect, it } from "vitest";
import {
  convolve,
  FourierTransform,
  fourierProduct,
  fourierQuotient,
  lejaOrder,
  productRemainder,
} from "../../src/workspace.js";

const column = (a) => ({ ...a, rows: a.re.length, cols: 1 });

it.each([1, 2, 3, 8, 30, 97, 4])("transforms length %i as the Fourier matrix does", (n) => {
  for (const sign of [1, -1]) {
    const angle = (i, j) => (sign * 2 * Math.PI * ((i * j) % n)) / n;
    const matrix = tabulate(n, n, (i, j) => ({ re: Math.cos(angle(i, j)), im: Math.sin(angle(i, j)) }));
    const x = gaussian(n, 1, sign > 0, n);
    expect(relativeDistance(column(new FourierTransform(n).apply(x, sign)), times(matrix, x))).toBeLessThan(4e-15);
  }
});

it.each([false, true])("multiplies and divides by transforms (complex: %s)", (complex) => {
  const [a, b] = [gaussian(12, 1, complex, 1), gaussian(6, 1, false, 2)];
  const product = convolve(a, b);
  expect(relativeDistance(column(fourierProduct(a, b)), column(product))).toBeLessThan(2e-15);
  expect(relativeDistance(column(fourierQuotient(product, b)), a)).toBeLessThan(1e-14);
});

it("keeps the remainder that a rounded product loses", () => {
  const a = { re: Float64Array.of(1 + 2 ** -30, 1) };
  expect(Array.from(productRemainder(convolve(a, a), a, a).value.re)).toEqual([-(2 ** -60), 0, 0]);
});

it("orders points so that each is far from those before it", () => {
  expect(lejaOrder([0.9, 0, 1, -0.8].map((re) => ({ re, im: 0 })))).toEqual([2, 3, 1, 0]);
});
