import { expect, test } from "vitest";
import { eigenJson } from "../../src/command/output/eigen-json.js";
import { eigenTable } from "../../src/command/output/eigen-table.js";

const run = { problem: "p", rows: 1, cols: 1, degree: 2, seconds: 1.5 };
const result = {
  method: "m",
  converged: false,
  singular: false,
  eigenvalues: [
    { re: -1.5, im: 2e-7, infinite: false, converged: false, backwardError: 0.25, conditionNumber: 10 },
    { re: Infinity, im: 0, infinite: true, converged: true, backwardError: 0, conditionNumber: Infinity },
  ],
  rightVectors: [0.6, 0].map((x) => ({ re: Float64Array.of(x), im: Float64Array.of(Math.sqrt(1 - x * x)) })),
};

test("the table marks what did not converge", () => {
  expect([...eigenTable(run, result, false)].join("")).toBe(`\
p (1×1, degree 2): 2 eigenvalues (1 infinite) by m in 1.50 s, largest backward error 2.5e-1

#      real part   imaginary part   backward error   condition
1   -1.500000000   2.000000000e-7           2.5e-1      1.0e+1   not converged
2              ∞                                 0           ∞

Right vectors:
1   0.600000+0.800000i
2   1.00000i
`);
});

test("JSON is valid with infinities, and with no eigenvalues", () => {
  const parse = (value) => JSON.parse([...eigenJson(run, value)].join(""));
  expect(parse(result).eigenvalues[1]).toEqual({
    infinite: true,
    converged: true,
    backwardError: 0,
    conditionNumber: null,
  });
  expect(parse({ ...result, eigenvalues: [], rightVectors: [] })).toMatchObject({ eigenvalues: [], rightVectors: [] });
});
