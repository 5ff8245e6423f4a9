import { distance, frobenius, times } from "@polyeig/testing";
import { expect, test } from "vitest";
import { ILL_POSED_PROBLEMS, illPosedProblem } from "../src/index.js";

const column = (re) => ({ rows: re.length, cols: 1, re });

test.each(ILL_POSED_PROBLEMS.filter((name) => name !== "ursell"))("%s: x solves it up to the quadrature", (name) => {
  const { a, b, x } = illPosedProblem(name, { size: 99 });
  expect(distance(times(a, column(x)), column(b)) / frobenius(column(b))).toBeLessThan(1e-4);
});

test("ursell of order 1 is the integral of 1/(1 + s + t), and has no solution", () => {
  const { a, x } = illPosedProblem("ursell", { size: 1 });
  expect(a.re[0]).toBeCloseTo(3 * Math.log(3) - 4 * Math.log(2), 14);
  expect(x).toBeUndefined();
});

test("bad input is named", () => {
  expect(() => illPosedProblem("spikes")).toThrow(/name/);
  expect(() => illPosedProblem("heat", { kappa: 0 })).toThrow(/kappa/);
});
