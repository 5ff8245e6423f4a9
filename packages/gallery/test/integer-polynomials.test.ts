import { expect, test } from "vitest";
import { mandelbrotPolynomial, partitionPolynomial, wilkinsonPolynomial } from "../src/index.js";

test("known coefficients", () => {
  expect(wilkinsonPolynomial(20).slice(-3)).toEqual([20_615n, -210n, 1n]);
  expect(mandelbrotPolynomial(3)).toEqual([1n, 1n, 2n, 5n, 6n, 6n, 4n, 1n]);
  expect(partitionPolynomial(100)[100]).toBe(190_569_292n);
  expect(() => mandelbrotPolynomial(13)).toThrow(/level/);
});
