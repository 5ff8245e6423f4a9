import { expect, test } from "vitest";
import { identityMatrix, requireSquare, toMatrix, zeroMatrix } from "../src/index.js";

const f64 = (...values) => Float64Array.from(values);
const sparse = {
  rows: 2,
  cols: 2,
  columnStarts: Int32Array.of(0, 0, 2),
  rowIndices: Int32Array.of(0, 1),
  re: f64(1, 2),
};

test("rows become columns, from arrays and from other libraries' shapes", () => {
  const rows = [[1, 2, 3], f64(4, 5, 6)];
  for (const input of [rows, { to2DArray: () => rows }, { toArray: () => rows }]) {
    expect(toMatrix(input)).toEqual({ rows: 2, cols: 3, re: f64(1, 4, 2, 5, 3, 6) });
  }
  expect(toMatrix([])).toEqual(zeroMatrix(0, 0));
});

test("an imaginary part is stored only when one is not zero", () => {
  expect(toMatrix([[1, { re: 2, im: 3 }]]).im).toEqual(f64(0, 3));
  expect(toMatrix([[1, { re: 2, im: 0 }]]).im).toBeUndefined();
});

test("our own types are not copied", () => {
  for (const matrix of [sparse, identityMatrix(3)]) expect(toMatrix(matrix)).toBe(matrix);
});

test.each([
  [[[1, 2], [3]], "K: row 2 has length 1, but row 1 has 2"],
  [[1, 2], "K: row 1 is 1, expected an array"],
  [[[1, Number.NaN]], "K: row 1, column 2 is NaN"],
  [[[{ re: 1, im: Infinity }]], "row 1, column 1 is Infinity"],
  [[["1"]], 'row 1, column 1 is "1"'],
  [null, "K: got null"],
  [{ rows: 2, cols: 2, re: f64(1) }, "K.re: got 1 numbers"],
  [{ rows: -1, cols: 2, re: f64() }, "K.rows: got -1"],
  [{ ...sparse, re: f64(1, Number.NaN) }, "row 2, column 2 is NaN"],
  [{ ...sparse, rowIndices: Int32Array.of(1, 0) }, "column 2 needs increasing row indices"],
  [{ ...sparse, rowIndices: Int32Array.of(0, 2) }, "column 2 needs"],
  [{ ...sparse, rowIndices: [0, 0.5] }, "column 2 needs"],
  [{ ...sparse, columnStarts: Int32Array.of(0, 2) }, "K.columnStarts"],
])("refuses bad matrix %#", (input, message) => {
  expect(() => toMatrix(input, "K")).toThrow(message);
});

test("a matrix that is not square is named with its shape", () => {
  expect(() => requireSquare("M", zeroMatrix(2, 3))).toThrow("M: got a 2×3 matrix");
});
