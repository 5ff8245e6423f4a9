import { InputError, isSparse, toDense, toMatrix } from "@polyeig/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readMatrixMarket } from "../../src/index.js";

const read = (text, limits?) => readMatrixMarket(Buffer.from(text), { name: "C.mtx", limits });
const file = (kind, lines) => `%%MatrixMarket matrix ${kind}\n${lines.replaceAll(";", "\n")}\n`;
const parts = (matrix) => [[...toDense(matrix).re], matrix.im && [...toDense(matrix).im]];

test.each([
  ["array real general", "2 3;1;2;3;4;5;6.5", [1, 2, 3, 4, 5, 6.5]],
  ["array integer symmetric", "2 2;1;2;3", [1, 2, 2, 3]],
  ["array real skew-symmetric", "3 3;1;2;3", [0, 1, 2, -1, 0, 3, -2, -3, 0]],
  ["array complex general", "1 2;1 2;3 4", [1, 3], [2, 4]],
  ["array complex symmetric", "2 2;1 5;2 3;4 6", [1, 2, 2, 4], [5, 3, 3, 6]],
  ["array complex hermitian", "2 2;1 0;2 3;4 0", [1, 2, 2, 4], [0, 3, -3, 0]],
  ["array complex skew-symmetric", "2 2;2 3", [0, 2, -2, 0], [0, 3, -3, 0]],
  ["array real general", "0 0", []],
  ["coordinate real general", "2 3 4;2 3 1;1 1 2;2 3 0.5;2 1 -1", [2, -1, 0, 0, 0, 1.5]],
  ["coordinate real general", "1 1 0", [0]],
  ["coordinate real general", "1 1 1;1.0000e+00 1.0000e+00 3", [3]],
  ["coordinate integer symmetric", "2 2 2;1 1 1;2 1 7", [1, 7, 7, 0]],
  ["coordinate real symmetric", "2 2 2;1 1 1;1 2 7", [1, 7, 7, 0]],
  ["coordinate real skew-symmetric", "2 2 1;2 1 7", [0, 7, -7, 0]],
  ["coordinate pattern general", "2 2 2;1 2;2 2", [0, 0, 1, 1]],
  ["coordinate pattern symmetric", "2 2 2;2 1;2 2", [0, 1, 1, 1]],
  ["coordinate complex symmetric", "2 2 1;2 1 2 3", [0, 2, 2, 0], [0, 3, 3, 0]],
  ["coordinate complex hermitian", "2 2 2;2 1 2 3;1 1 4 0", [4, 2, 2, 0], [0, 3, -3, 0]],
  ["coordinate complex skew-symmetric", "2 2 1;2 1 2 3", [0, 2, -2, 0], [0, 3, -3, 0]],
])("%s: %s", (kind, lines, re, im?) => {
  const matrix = toMatrix(read(file(kind, lines)));
  expect(isSparse(matrix)).toBe(kind.startsWith("coordinate"));
  expect(parts(matrix)).toEqual([re, im]);
});

const untidy =
  "\ufeff\n %MatrixMarket  MATRIX Coordinate Real General \n% é\n\n  2 2 2\n\t1\t1  +1.5D+01 % a\n%\n\n2 2 -.5";

test.each(["\n", "\r\n", "\r"])("an untidy file with %j reads as a clean one, and its lines are counted", (end) => {
  const text = untidy.replaceAll("\n", end);
  for (const bytes of [text, Buffer.from(text, "utf16le"), Buffer.from(text, "utf16le").swap16()]) {
    expect(parts(read(bytes))[0]).toEqual([15, 0, 0, -0.5]);
  }
  expect(() => read(`${text}x`)).toThrow('C.mtx, line 9: got "-.5x"');
});

test.each([
  ["coordinate real general", "3 3 1;4 1 1", "line 3: row 4 is outside the 3×3 matrix that line 2 declares"],
  ["coordinate real general", "3 3 1;1 0 1", "indices count from 1"],
  ["coordinate real general", "3 3 1;1 4294967297 1", "column 4294967297 is outside"],
  ["coordinate real general", "3 3 1;1.5 1 1", 'got "1.5", expected a whole number for the row'],
  ["coordinate real general", "3 3 2;1 1 1", "line 3: the file ends after 1 of the 2 entries"],
  ["coordinate real general", "3 3 200000000;1 1 1", "ends after 1 of the 200000000 entries"],
  ["coordinate real general", "3 3 1;1 1 1;2 2 1", "line 4: the file goes on after the 1 entries"],
  ["coordinate real general", "3 3 1;1 1 nan", 'line 3: got "nan", expected a finite number'],
  ["coordinate real general", "3 3 1;1 1 1e999", 'got "1e999"'],
  ["coordinate real general", "3 3 1;1 1 1,5", 'got "1,5"'],
  ["coordinate real general", "3 3 1;1 1 1 2", "expected the end of the line after one real entry"],
  ["coordinate real general", "3 3 2;1 1 1e308;1 1 1e308", "add up to more"],
  ["coordinate real general", "9000000000 9000000000 1", "over the limit of 50000000 rows"],
  ["coordinate real general", "3 3", "line 2: got the end of the line, expected a whole number"],
  ["coordinate real general", "% nothing", "ends before the line that gives the size"],
  ["coordinate complex general", "3 3 2;1 1 1;2 2 2 2", "line 3: got the end of the line"],
  ["coordinate real symmetric", "2 2 2;2 1 1;1 2 1", "line 4: entries lie on both sides"],
  ["coordinate real symmetric", "2 3 0", "must be square"],
  ["coordinate real skew-symmetric", "2 2 1;1 1 1", "is not zero"],
  ["array complex hermitian", "1 1;1 1", "is not real"],
  ["array real general", "2 2;1 2;3 4", 'line 3: got "2"'],
  ["array real general", "2 2;1.0;2.0;3.0", "ends after 3 of the 4"],
  ["array real general", "100000 100000;1", "10000000000 entries are over the limit"],
  ["array pattern general", "1 1", "needs the coordinate format"],
  ["array quaternion general", "1 1", 'line 1: the banner\'s field is "quaternion"'],
  ["array real", "1 1", "symmetry is missing"],
])("refuses %s: %s", (kind, lines, message) => {
  expect(() => read(file(kind, lines))).toThrow(message);
});

test("refuses what is no Matrix Market file, and keeps to the caller's limits", () => {
  expect(() => read(" \n")).toThrow("C.mtx: the file is empty");
  expect(() => read("1,2\n3,4")).toThrow('got "1,2", expected a Matrix Market banner');
  expect(() => readMatrixMarket("text")).toThrow("expected a Uint8Array");
  for (const key of ["bytes", "order", "entries"]) expect(() => read(untidy, { [key]: 1 })).toThrow("limit of 1");
});

test("a damaged file gives a valid matrix or an InputError, nothing else", () => {
  const whole = fc.constantFrom(untidy, file("array complex hermitian", "2 2;1 0;2 3e1;4 0"));
  const edits = fc.array(fc.tuple(fc.nat(70), fc.nat(3), fc.constantFrom("", ..."09.-+eD% \n\r\0")), { maxLength: 3 });
  const property = (text, changes) => {
    const characters = [...text];
    for (const [back, removed, added] of changes) characters.splice(-back, removed, added);
    let matrix: unknown;
    try {
      matrix = read(characters.join(""));
    } catch (error) {
      return error instanceof InputError && error.message.startsWith("C.mtx");
    }
    return toMatrix(matrix) === matrix;
  };
  fc.assert(fc.property(whole, edits, property), { numRuns: 3000 });
});
