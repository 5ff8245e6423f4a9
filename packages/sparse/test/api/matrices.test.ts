import { toDense, toMatrix } from "@polyeig/core";
import { combination, conjugateTranspose, distance, type gaussian, times } from "@polyeig/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  type SparseMatrix,
  sparseAdjoint,
  sparseOperator,
  sparseProduct,
  sparseSum,
  sparseSymmetry,
  sparseTranspose,
  toSparse,
} from "../../src/index.js";
import { fromEntries, KINDS, randomSparse, thinned } from "../examples.js";

test("sums, products and transposes agree with dense arithmetic", () => {
  const agree = (sparse: SparseMatrix, dense: ReturnType<typeof gaussian>) =>
    expect(distance(toDense(toMatrix(sparse)), dense)).toBeLessThan(1e-13);
  fc.assert(
    fc.property(fc.nat(7), fc.nat(7), fc.nat(5), fc.boolean(), fc.boolean(), (m, n, k, first, second) => {
      const [a, b, c] = [thinned(m, n, first, 1), thinned(m, n, second, 2), thinned(n, k, second, 3)];
      const weight = { re: 0.5, im: k % 2 };
      agree(sparseSum([a, toSparse(b)], [-2, weight]), combination([-2, a], [weight, b]));
      agree(sparseProduct(a, c), times(a, c));
      agree(sparseAdjoint(a), conjugateTranspose(a));
      agree(sparseTranspose(sparseTranspose(a)), a);
      expect(distance(sparseOperator(a).multiply(c), times(a, c))).toBeLessThan(1e-13);
      expect(distance(sparseOperator(a).multiplyAdjoint(b), times(conjugateTranspose(a), b))).toBeLessThan(1e-13);
    }),
  );
});

test("a sum keeps its pattern for any weights, and is real when it can be", () => {
  const sum = sparseSum([[[1, 0]], [[0, { re: 0, im: 2 }]]], [0, { re: 0, im: 1 }]);
  expect([...sum.re]).toEqual([0, -2]);
  expect(sum.im).toBeUndefined();
});

test.each(KINDS)("the symmetry of %s matrices is found, and one changed entry breaks it", (kind) => {
  const a = randomSparse(30, kind, 2, 1, 1);
  expect(sparseSymmetry(a)).toBe(kind === "real" || kind === "complex" ? "unsymmetric" : kind);
  expect(sparseSymmetry(sparseSum([a, fromEntries(30, [[29, 3, 1e-9]])]))).toBe("unsymmetric");
  expect(
    sparseSymmetry(
      sparseSum([
        a,
        fromEntries(30, [
          [29, 3, 0],
          [0, 17, 0],
        ]),
      ]),
    ),
  ).toBe(sparseSymmetry(a));
});

test("bad input is named", () => {
  expect(() => sparseSum([])).toThrow("matrices: got an array of length 0");
  expect(() => sparseSum([[[1]], [[1, 2]]])).toThrow("matrices[1]: is 1×2, but the first is 1×1");
  expect(() => sparseSum([[[1]]], [1, 2])).toThrow("weights: got an array of length 2, expected 1");
  expect(() => sparseSum([[[1]]], [{ re: 1, im: Number.NaN }])).toThrow("weights[0].im: got NaN");
  expect(() => sparseSum([[[1e300]]], [1e300])).toThrow("the sum overflows");
  expect(() => sparseProduct([[1, 2]], [[1, 2]])).toThrow("b: got 1 rows, but a has 2 columns");
  expect(() => sparseOperator([[1, 2]]).multiply([1])).toThrow("b: got 1 rows");
  expect(sparseSymmetry([[1, 2]])).toBe("unsymmetric");
});
