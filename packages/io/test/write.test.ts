import { sparseFromTriplets, toDense } from "@polyeig/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readMatrix } from "../src/index.js";
import { writeCsv, writeCsvMatrix, writeJsonMatrices, writeMat, writeMatrixMarket, writeNpz } from "../src/write.js";

const matrices = fc.tuple(fc.constantFrom(1, 2, 5), fc.boolean(), fc.boolean()).chain(([n, complex, sparse]) => {
  const part = fc.float64Array({ minLength: n * n, maxLength: n * n, noNaN: true, noDefaultInfinity: true });
  return fc.tuple(part, part).map(([re, im]) => {
    const parts = complex ? { re, im } : { re };
    if (!sparse) return { rows: n, cols: n, ...parts };
    const [rowIndices, columnIndices] = [re.map((_, k) => k % (n + 1)), re.map((_, k) => Math.floor(k / (n + 1)))];
    return sparseFromTriplets(n + 1, n + 1, { rowIndices, columnIndices, ...parts });
  });
});
const entries = (matrix) => {
  const { rows, cols, re, im } = toDense(matrix);
  return [rows, cols, ...re, ...(im ?? re.map(() => 0))].map((x) => x + 0);
};

test.each([
  ["mtx", writeMatrixMarket],
  ["csv", writeCsvMatrix],
  ["mat", (A) => writeMat({ note: "λ", A })],
  ["npz", (A) => writeNpz({ note: "λ", A })],
  ["json", (A) => writeJsonMatrices({ A })],
])("%s gives every double back", async (format, write) => {
  const roundTrip = async (A) => {
    expect(entries(await readMatrix(write(A)))).toEqual(entries(A));
  };
  await fc.assert(fc.asyncProperty(matrices, roundTrip), { seed: 1, numRuns: 30 });
  await roundTrip(sparseFromTriplets(3, 3, { rowIndices: [], columnIndices: [], re: [] }));
  if (format !== "csv") await roundTrip({ rows: 0, cols: 0, re: new Float64Array(0) });
});

test("text in CSV stays text, and numbers stay numbers", () => {
  const bytes = writeCsv([["=1+1", "@a", "-x", 'a,"b"', "-1.50e-400", -0, -Infinity]]);
  expect(new TextDecoder().decode(bytes)).toBe(`'=1+1,'@a,'-x,"a,""b""",-1.50e-400,-0,-Inf\n`);
});

test("malformed names and matrices are refused", () => {
  expect(() => writeNpz({ "../a": 1 })).toThrow("got the name");
  expect(() => writeMat({ A: { rows: 2, cols: 2, re: new Float64Array(3) } })).toThrow("A: got an object");
  const huge = sparseFromTriplets(50_000, 50_000, { rowIndices: [], columnIndices: [], re: [] });
  expect(() => writeNpz({ A: huge })).toThrow("too large for a dense format");
});
