import { expect, test } from "vitest";
import {
  approximateGcd,
  approximateGcdOfMany,
  InputError,
  multipleRoots,
  polyeig,
  polyeigs,
  reduceRational,
  roots,
  sparseFromTriplets,
} from "../src/index.js";

const quadratic = [[[2]], [[-3]], [[1]]];
const [u, v] = [
  [2, -3, 1],
  [-1, 1],
];

const calls = {
  polyeig: (options) => polyeig(quadratic, options),
  polyeigs: (options) => polyeigs(quadratic, options),
  roots: (options) => roots(u, options),
  approximateGcd: (options) => approximateGcd(u, v, options),
  approximateGcdOfMany: (options) => approximateGcdOfMany([u, v], options),
  multipleRoots: (options) => multipleRoots(u, options),
  reduceRational: (options) => reduceRational(u, v, options),
};

test.each(Object.entries(calls))("%s ignores no option", (_, call) => {
  for (const options of [null, 1e-8, "both", [1, 2], { onProgress: 3 }])
    expect(() => call(options)).toThrow(InputError);
  expect(() => call({ ordr: "descending" })).toThrow('options: there is no option "ordr"; did you mean order?');
  expect(() => call({ sigma: 1 })).toThrow(/no option "sigma"; expected one of .*order/);
  expect(call({ sigma: undefined })).toEqual(call({}));
});

test("a surveyed GCD method checks its options too", () => {
  expect(() => approximateGcd(u, v, { method: "svd", tol: 1e-3 })).toThrow("did you mean tolerance?");
});

test("a target is refused where every eigenvalue is found", () => {
  expect(() => polyeig(quadratic, { near: 1 })).toThrow('there is no option "near"');
});

test("what is not a list of matrices is named for what it is", () => {
  expect(() =>
    polyeig([
      [2, 1],
      [1, 2],
    ]),
  ).toThrow("got one matrix, expected a list of them");
  expect(() => polyeig(u)).toThrow("for numbers call roots");
  expect(() => polyeigs(null)).toThrow("coefficients: got null");
});

test("a named method that fails on a problem says so", () => {
  const zero = [
    [0, 0],
    [0, 0],
  ];
  const constant = [
    [
      [2, -1],
      [-1, 2],
    ],
    zero,
    zero,
  ];
  for (const method of ["fiedler", "quadeig", "auto"]) {
    const { eigenvalues, warnings } = polyeig(constant, { method });
    expect(warnings === undefined).toBe(eigenvalues.every(({ infinite }) => infinite));
  }
});

test("a sparse model needs no other package", () => {
  const a = sparseFromTriplets(2, 2, { rowIndices: [0, 1, 0], columnIndices: [0, 1, 0], re: [1, 5, 2] });
  expect(polyeigs([a], { count: 1 }).eigenvalues[0].re).toBeCloseTo(3, 14);
});
