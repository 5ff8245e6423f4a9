import { sparseFromTriplets, toMatrix } from "@polyeig/core";
import { expect, test } from "vitest";
import { largestBackwardError } from "../src/accuracy/backward-error.js";
import { spectralNorm } from "../src/accuracy/products.js";

const vector = (re, im) => ({ re: Float64Array.from(re), im: Float64Array.from(im) });

test("the 2-norm of a rank-one and of a zero matrix", () => {
  expect(spectralNorm(toMatrix([[3, { re: 0, im: 4 }]]))).toBeCloseTo(5, 13);
  expect(spectralNorm(toMatrix([[0]]))).toBe(0);
});

test("exact pairs have no error on either side, and a wrong pair has the known one", () => {
  // P(λ) = [2i − λ, 1; 0, 1], with the eigenvalues 2i and ∞.
  const constant = toMatrix([
    [{ re: 0, im: 2 }, 1],
    [0, 1],
  ]);
  const coefficients = [constant, sparseFromTriplets(2, 2, { rowIndices: [0], columnIndices: [0], re: [-1] })];
  const result = {
    eigenvalues: [
      { re: 0, im: 2 },
      { re: Infinity, im: 0, infinite: true },
    ],
    rightVectors: [vector([1, 0], [0, 0]), vector([0, 0], [0, 1])],
    leftVectors: [vector([0, 0], [1, -1]), vector([0, 1], [0, 0])],
  };
  expect(largestBackwardError(coefficients, result, "right")).toBe(0);
  expect(largestBackwardError(coefficients, result, "left")).toBe(0);
  const wrong = { eigenvalues: [{ re: 3, im: 0 }], rightVectors: [vector([2], [0])] };
  expect(largestBackwardError([toMatrix([[-2]]), toMatrix([[1]])], wrong)).toBeCloseTo(1 / 5, 14);
});
