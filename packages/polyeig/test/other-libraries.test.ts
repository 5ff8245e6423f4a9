import { createRequire } from "node:module";
import { isSparse, toDense, toMatrix } from "@polyeig/core";
import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { InputError, polyeig, polyeigs, roots } from "../src/index.js";

// The single-file build of mathjs loads several times faster than its thousand modules.
const math = createRequire(import.meta.url)("mathjs/lib/browser/math.js");

const K = [
  [2, -1, 0],
  [-3, 2, 0],
  [0, 4, 5],
];
const C = [
  [0.1, 0, 0.2],
  [0, 0.3, 0],
  [0, 0, 0],
];
const M = [
  [1, 0, 0],
  [0, 2, 0],
  [0.5, 0, 1],
];
const values = (coefficients) =>
  polyeig(coefficients).eigenvalues.map(({ re, im }) => [expect.closeTo(re, 12), expect.closeTo(im, 12)]);
const pairs = (coefficients) => polyeig(coefficients).eigenvalues.map(({ re, im }) => [re, im]);

test.each([
  ["ml-matrix", (rows) => new Matrix(rows)],
  ["dense mathjs", (rows) => math.matrix(rows)],
  ["sparse mathjs", (rows) => math.sparse(rows)],
])("%s goes straight in", (_, make) => {
  expect(toDense(toMatrix(make(K)))).toEqual(toMatrix(K));
  expect(pairs([K, C, M].map(make))).toEqual(values([K, C, M]));
  expect(polyeigs([K, C, M].map(make), { count: 2 }).eigenvalues[0].re).toBeCloseTo(pairs([K, C, M])[0][0], 12);
});

test.each(["dense", "sparse"])("complex %s matrices of mathjs keep both parts", (storage) => {
  const a = math.matrix(
    [
      [math.complex(1, 2), 7],
      [0, math.complex(0, -3)],
    ],
    storage,
  );
  expect(values([a])).toEqual([
    [1, 2],
    [0, -3],
  ]);
  expect(toMatrix(math.matrix([[math.complex(1, 0)]], storage)).im).toBeUndefined();
});

test("complex numbers of mathjs serve as coefficients", () => {
  expect(roots([math.complex(0, -2), 1]).roots).toMatchObject([{ re: 0, im: 2 }]);
});

test("a sparse matrix of mathjs stays sparse", () => {
  const n = 500;
  const a = math.diag(math.range(1, n + 1), "sparse");
  a.toArray = () => expect.unreachable("it was made dense");
  expect(isSparse(toMatrix(a))).toBe(true);
  expect(polyeigs([a], { near: 100.2, count: 1 }).eigenvalues[0].re).toBeCloseTo(100, 8);
});

test("unsorted rows, patterns and empty sparse matrices are read as mathjs reads them", () => {
  const stored = { index: [2, 0, 1], ptr: [0, 2, 2, 3], size: [3, 3] };
  for (const a of [
    new math.SparseMatrix({ ...stored, values: [5, 6, 7] }),
    new math.SparseMatrix(stored),
    math.sparse(),
    math.zeros(2, 3, "sparse"),
  ]) {
    expect(toDense(toMatrix(a))).toEqual(toMatrix(a.toArray()));
  }
});

test.each([Number.NaN, math.unit("3 kg")])("the entry %s is refused with its place", (entry) => {
  const a = new math.SparseMatrix({ values: [entry], index: [1], ptr: [0, 1, 1], size: [2, 2] });
  expect(() => polyeig([a])).toThrow(InputError);
  expect(() => polyeig([a])).toThrow("coefficients[0]: row 2, column 1");
});
