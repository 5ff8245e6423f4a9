import { complexSqrt, complexSubtract, modulus, sparseFromTriplets, toDense } from "@polyeig/core";
import { generalizedEigen } from "@polyeig/dense";
import { dampedBeam } from "@polyeig/gallery";
import {
  entry,
  frobenius,
  gaussian,
  referenceBackwardError,
  relativeDistance,
  tabulate,
  times,
} from "@polyeig/testing";
import { expect, test } from "vitest";
import { lowRankFactors, padeForm, padeSquareRoot } from "../../src/index.js";

const transpose = (a) => tabulate(a.cols, a.rows, (i, j) => (a.im ? entry(a, j, i) : entry(a, j, i).re));

test("the approximant of order 5 is the published one", () => {
  const { poles, weights, error } = padeSquareRoot(5);
  expect(poles.map((pole) => pole.toFixed(4))).toEqual(["-1.0862", "-1.4130", "-2.3319", "-5.7948", "-49.3742"]);
  expect(weights.reduce((sum, a) => sum + a * a, 0)).toBeCloseTo(10, 12);
  expect(error(2).re.toPrecision(3)).toBe("0.00000177");
});

test.each([1, 2, 7, 64])("the closed error of order %i is the difference, for complex μ too", (order) => {
  const { value, error } = padeSquareRoot(order);
  for (const mu of [
    { re: 3, im: 0 },
    { re: -0.9, im: 0.2 },
    { re: -4, im: -1 },
  ]) {
    const difference = complexSubtract(complexSqrt({ re: 1 + mu.re, im: mu.im }), value(mu));
    expect(modulus(complexSubtract(difference, error(mu)))).toBeLessThan(1e-12);
  }
});

test.each([false, true])("factors reveal the rank and have equal norms (complex: %s)", (complex) => {
  const c = times(gaussian(9, 3, complex, 1), gaussian(3, 9, complex, 2));
  const { e, f } = lowRankFactors(c);
  expect(e.cols).toBe(3);
  expect(relativeDistance(times(toDense(e), transpose(toDense(f))), c)).toBeLessThan(1e-14);
  expect(frobenius(toDense(e)) / frobenius(toDense(f))).toBeCloseTo(1, 12);
});

test("separate dampers keep sparse factors, however unequal they are", () => {
  const c = sparseFromTriplets(50, 50, {
    rowIndices: [3, 4, 3, 4, 20],
    columnIndices: [3, 3, 4, 4, 20],
    re: [1, -1, -1, 1, 1e-20],
  });
  const { e } = lowRankFactors(c);
  expect([e.cols, e.re.length]).toEqual([2, 3]);
  expect(lowRankFactors([[0]]).e.cols).toBe(0);
});

test("a long sparse block keeps its own columns", () => {
  const c = tabulate(230, 230, (i, j) => (i === j ? 4 : Math.abs(i - j) === 1 ? 1 + (i % 3) : 0));
  const { e, f } = lowRankFactors(c);
  expect(e.re.length).toBe(3 * 230 - 2);
  const x = gaussian(230, 1, false, 1);
  expect(relativeDistance(times(toDense(e), times(transpose(toDense(f)), x)), times(c, x))).toBeLessThan(1e-15);
});

test.each([false, true])("the pencil's eigenpairs near the shift are the quadratic's (complex: %s)", (complex) => {
  const problem = [
    gaussian(7, 7, complex, 1),
    times(gaussian(7, 2, complex, 2), gaussian(2, 7, complex, 3)),
    gaussian(7, 7, complex, 4),
  ];
  const form = padeForm(problem, { shift: { re: 1, im: 0.5 }, padeOrder: 16 });
  expect([form.rank, form.pencil.a.rows]).toEqual([2, 39]);
  const { values, right } = generalizedEigen(form.pencil.a, form.pencil.b, { vectors: "right" });
  const errors = values.flatMap(({ alpha, beta }, j) => {
    const mu = { re: alpha.re / beta, im: alpha.im / beta };
    const x = { re: right.re.slice(39 * j, 39 * j + 7), im: right.im.slice(39 * j, 39 * j + 7) };
    return modulus(mu) < 0.9 ? [referenceBackwardError(problem, form.toEigenvalue(mu), x)] : [];
  });
  expect(errors.length).toBeGreaterThan(0);
  expect(Math.max(...errors)).toBeLessThan(1e-8);
  expect(form.toEigenvalue(padeSquareRoot(16).poles[3])).toBeUndefined();
});

test("bad input is named", () => {
  const beam = dampedBeam({ size: 4 });
  expect(() => padeForm(beam, { shift: 0, padeOrder: 1 })).toThrow(/shift/);
  expect(() => padeForm(beam, { shift: 1, padeOrder: 0 })).toThrow(/padeOrder/);
  expect(() => padeForm(beam.slice(1), { shift: 1, padeOrder: 1 })).toThrow(/takes 3/);
  const dampingFactors = { e: gaussian(4, 1, false, 1), f: gaussian(4, 1, false, 2) };
  expect(() => padeForm(beam, { shift: 1, padeOrder: 1, dampingFactors })).toThrow(/not the damping matrix/);
});
