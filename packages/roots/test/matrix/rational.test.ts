import { expect, test } from "vitest";
import { rationalGramSchmidt, rationalHessenberg } from "../../src/matrix.js";

const [z, zz, i] = [[0, 1], [0, 0, 1], { re: 0, im: 1 }];
const value = ({ numerator, denominator }) => Number(numerator) / Number(denominator);
const list = (p) =>
  p.map(({ re, im }) => (im.numerator === 0n ? `${value(re)}` : `${value(re)}+${value(im)}i`)).join(" ") || "0";
const text = ({ numerator, denominator }) =>
  list(numerator) + (denominator.length > 1 ? ` / ${list(denominator)}` : "");
const rows = (matrix) => matrix.map((row) => row.map(text).join(", "));

// The examples of Cameron's thesis, chapter 5.
test("Gram-Schmidt conjugates coefficients only", () => {
  expect(
    rows(
      rationalGramSchmidt([
        [1, i],
        [[0, i], 1],
      ]),
    )[1],
  ).toBe("0+0.5i 0+0.5i, 0.5 0.5");
});

test("a self-adjoint polynomial becomes tridiagonal and rational", () => {
  const p = [
    [zz, 1, z],
    [1, zz, 1],
    [z, 1, zz],
  ];
  expect(rows(rationalHessenberg(p).hessenberg)).toEqual([
    "0 0 1, 1 0 1, 0",
    "1, 0 2 1 0 1 / 1 0 1, 1 0 -2 0 1 / 1 0 2 0 1",
    "0, 1, 0 -2 1 0 1 / 1 0 1",
  ]);
  expect(rationalHessenberg(p, { start: [1, 1, 1] }).blockSizes).toEqual([2, 1]);
});

test("the determinant shows an infinite eigenvalue", () => {
  const p = [
    [zz, z, i],
    [z, zz, z],
    [{ re: 0, im: -1 }, z, z],
  ];
  expect(list(rationalHessenberg(p, { start: [0, 1, 0] }).determinant)).toBe("0 0 -1 -1 -1 1");
});

test("breakdowns split the form", () => {
  const f = [1, 0, 1];
  expect(
    rationalHessenberg(
      [
        [f, 0, 1],
        [0, f, 0],
        [1, 0, f],
      ],
      { start: [0, 1, 0] },
    ).blockSizes,
  ).toEqual([1, 2]);
  const p = [0, 1, 2, 3].map((r) => [0, 1, 2, 3].map((c) => [zz, z, 1, 0][Math.abs(r - c)]));
  const { basis, hessenberg } = rationalHessenberg(p, { start: [1, 1, 1, 1] });
  expect(basis.map((row) => text(row[2]))).toEqual(["0.5", "0", "0", "-0.5"]);
  expect(rows(hessenberg)).toEqual([
    "1 1.5 1, 0 0 0.25, 0, 0",
    "1, -1 -0.5 1, 0, 0",
    "0, 0, 0 0 1, 1 -2 1",
    "0, 0, 1, 0 -1 1",
  ]);
});

test("only the scaling by common divisors keeps the Smith form", () => {
  const p = [
    [zz, z, 1],
    [z, zz, z],
    [1, z, z],
  ];
  const [plain, scaled] = ["none", "gcd"].map((scaling) => rationalHessenberg(p, { start: [0, 1, 0], scaling }));
  expect(rows(plain.hessenberg)[1]).toBe("1, 1 0.5 0.5, 0 0 0.25 -0.5 0.25");
  expect(rows(scaled.basis)).toEqual(["0, 1, 1", "1, 0, 0", "0, 1, -1"]);
  expect(rows(scaled.hessenberg)[1]).toBe("0 1, 1 0.5 0.5, 0 -0.5 0.5");
  expect([plain.keepsSmithForm, scaled.keepsSmithForm]).toEqual([false, true]);
  for (const form of [plain, scaled]) expect(list(form.determinant)).toBe("0 0 1 -1 -1 1");
});

test("PV = VA for a polynomial without symmetry", () => {
  const p = [
    [[1, 2], [0, -1], [3]],
    [[2], [1, 1], [0, 5]],
    [[-1, 1], [4], [2, -3]],
  ];
  const horner = (c) => c.reduceRight((sum, a) => 0.3 * sum + a, 0);
  const at = (f) => horner(f.numerator.map(({ re }) => value(re))) / horner(f.denominator.map(({ re }) => value(re)));
  const times = (x, y) => x.flatMap((row) => row.map((_, j) => row.reduce((sum, a, k) => sum + a * y[k][j], 0)));
  const { basis, hessenberg } = rationalHessenberg(p);
  const [v, a] = [basis, hessenberg].map((matrix) => matrix.map((row) => row.map(at)));
  expect(a[2][0]).toBe(0);
  expect(
    times(
      p.map((row) => row.map(horner)),
      v,
    ),
  ).toEqual(times(v, a).map((x) => expect.closeTo(x, 11)));
});

test("takes order 0, and refuses bad input", () => {
  expect(list(rationalHessenberg([]).determinant)).toBe("1");
  expect(() => rationalHessenberg([[1, 2]])).toThrow(/rows\[0\]/);
  expect(() => rationalHessenberg([[1]], { start: [0] })).toThrow(/zero vector/);
});
