import { roundFraction } from "@polyeig/core";
import { expect, test } from "vitest";
import { readMatrix, readPolynomial } from "../src/index.js";
import { rowsOf } from "./files.js";

const read = async (text) => rowsOf(await readMatrix(Buffer.from(text), { name: "K" }));
const polynomial = (text) =>
  readPolynomial(Buffer.from(text), { name: "p" }).coefficients.map(({ re }) => roundFraction(re).value);

test.each([
  "1500.5,-2\n0,4",
  "\ufeff1500,5;−2\r\n;\r\n0;4\r\n;;\r\n",
  Buffer.from("\ufeff1500.5\t-2\r\n0\t4\r\n", "utf16le"),
  Buffer.from("1500.5\t-2\r0\t4", "utf16le").swap16(),
  Buffer.from("Tr\xe4ger 2,,\n\n1500.5,-2,\n0,4,", "latin1"),
  "Exported,2024-01-05\nRows,2\n\n1500.5,-2\n0,4",
  "sep=;\n1.500,5;-2\n0;4",
  "1\u00a0500,5;-2\n0;4",
  '"1,500.5","-2"\n"0","4"',
  '"1500,5",-2\n0,4',
  "1500,5 -2\n0 4",
  "```\n# note\n  1.5005D+03   -2 % first\n\t0 \t 8/2\n```",
  "1500.5,\t-2\n0,\t4",
  "a,b\n1500.5,-2\n0,4",
  ",0,1\n0,1500.5,-2\n1,0,4",
  '"","V1","V2"\n"1",1500.5,-2\n"2",0,4',
  "Beam\ndof,u,v\nu,1500.5,-2\nv,0,4",
  ",,\n,1500.5,-2\n,0,4",
  "K = [1500.5, -2; 0, 4];",
  "[[1500.5 -2. ]\n [ 0.  4. ]]",
  "[[1500.5, -2], [0, 4]]",
  "1500.5,-2;\n0,4;",
])("spelling %# gives the same matrix", async (text) =>
  expect(await read(text)).toEqual([
    [1500.5, -2],
    [0, 4],
  ]),
);

test.each([
  "1+2i,-3i\n4,5-i",
  "1.0 + 2.0i   0.0 - 3.0i\n4.0 + 0.0i   5.0 - 1.0i",
  " (1e+00+2e+00j)  (0+-3.0j)\n (4+0j)  (5-1j)",
  "1,0+2,0j;-3j\n4;5 - 1im",
])("complex %j", async (text) =>
  expect(await read(text)).toEqual([
    [
      [1, 2],
      [0, -3],
    ],
    [4, [5, -1]],
  ]),
);

test("a bare i is a number, and a space between thousands says nothing of the decimal mark", async () => {
  expect(await read("i,0\nj,1")).toEqual([
    [[0, 1], 0],
    [[0, 1], 1],
  ]);
  expect(await read("1 234;2,5\n0;1")).toEqual([
    [1234, 2.5],
    [0, 1],
  ]);
});

test("the column numbers of pandas are no row", async () => {
  expect(await read("0,1,2\n1,0,0\n0,2,0\n0,0,3")).toEqual([
    [1, 0, 0],
    [0, 2, 0],
    [0, 0, 3],
  ]);
  expect(await read("0,1\n1,0")).toEqual([
    [0, 1],
    [1, 0],
  ]);
});

test.each([
  ["", /empty/],
  ["NaN,1\n2,3", /line 1, column 1: got "NaN"/],
  ["#DIV/0!,1\n2,3", /line 1, column 1: got "#DIV/],
  ["1 #N/A\n2 #N/A", /got "#N\/A"/],
  ["about 5,1\n2,3", /got "about 5"/],
  ["about 5 1\n2 3", /line 1.*damaged first row/],
  [",1\n2,3", /the cell is empty/],
  ["1,2\n3,", /line 2: it has 1 cells/],
  ["(1),2\n3,4", /minus sign in front/],
  ["1-,2\n3,4", /minus sign in front/],
  ["1,2%\n3,4%", /got "2%"/],
  ["1,234;2\n3;4", /"1,234" may be a decimal mark or a thousands separator/],
  ["1.234;2\n3;4", /"1.234" may be/],
  ["1.234;2,5\n3;4", /"1.234" may be/],
  ["1.5;2,5\n3;4", /decimal comma.*decimal point/],
  ["1,000,2\n3,000,4", /thousands or decimal comma/],
  ["2,5", /decimal marks or separators/],
  ["1,2;3,4", /decimal marks or separators/],
  ["0,1\n1,2\n3,4", /may number the columns/],
  ["1.0e+03 *\n1 2\n3 4", /got "\*"/],
  ["1 2\n3 4\nend", /line 3: got "end"/],
  ["[[1, 2], [3, 4", /brackets/],
  ["1 1 2.5\n2 1 -1\n1 2 -1\n2 2 4", /row, column and value/],
  ["1e999", /finite/],
])("refuses %j", (text, message) => expect(read(text)).rejects.toThrow(message));

test.each([
  "Coefficients of p(x)\n\n1.5\n-2\n3",
  '"x"\n1.5\n−2\n3',
  "Title;\n1,5;-2;3",
  '"1,5"\n"-2"\n"3"',
  "1,5 -2 3",
  "(1.5, -2, 3)",
  "[\n  1.5,\n  -2,\n  3\n]",
  ",0\n0,1.5\n1,-2\n2,3",
  "a0,1.5\na1,-2\na2,3",
  "```text\n1.5 # constant\n-2\n3\n```",
])("polynomial %j", (text) => expect(polynomial(text)).toEqual([1.5, -2, 3]));

test.each([
  ["NaN\n1\n2", /line 1: got "NaN"/],
  ["1\n#N/A\n2", /line 2/],
  ["about 5\n1\n2", /line 1/],
  ["1\n(2)\n3", /minus sign in front/],
  ["1\n2%\n3", /got "2%"/],
  ["1,5\n2\n3", /decimal or thousands comma/],
  ["1,5\n2,5", /decimals with a point/],
  ["1,,2", /empty/],
  ["[[1, 2], [3, 4]]", /one coefficient/],
  ["a2,a1,a0\n1,2,3", /labels count down/],
])("refuses the polynomial %j", (text, message) => expect(() => polynomial(text)).toThrow(message));

test("a polynomial's skipped headings are reported", () => {
  expect(readPolynomial(Buffer.from("pi\n1\n2")).headings).toEqual(["pi"]);
});
