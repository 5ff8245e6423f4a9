import { expect, test } from "vitest";
import { identityMatrix, toMatrixPolynomial } from "../src/index.js";

test("a list and an object give the same coefficients, and the basis is kept", () => {
  const basis = { kind: "chebyshev" };
  expect(toMatrixPolynomial([[[1]]])).toEqual({ coefficients: [identityMatrix(1)] });
  expect(toMatrixPolynomial({ coefficients: [[[1]]], basis })).toEqual({ coefficients: [identityMatrix(1)], basis });
});

test("errors name the coefficient", () => {
  for (const input of [[], undefined, {}]) expect(() => toMatrixPolynomial(input)).toThrow("coefficients: got");
  expect(() => toMatrixPolynomial([[[1]], undefined])).toThrow("coefficients[1]: got undefined");
  expect(() => toMatrixPolynomial([[[1]], identityMatrix(2)], (k) => "KC"[k])).toThrow(
    "C: got a 2×2 matrix, but K is 1×1",
  );
});
