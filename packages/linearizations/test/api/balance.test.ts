import { powerPlant } from "@polyeig/gallery";
import { distance, eye, FIELDS, gaussian, tabulate, times } from "@polyeig/testing";
import { expect, test } from "vitest";
import { balancePolynomial } from "../../src/index.js";

const diagonal = (entries) => tabulate(entries.length, entries.length, (i, j) => (i === j ? entries[i] : 0));

function range({ re, im }) {
  const sizes = [...re].map((x, k) => Math.hypot(x, im?.[k] ?? 0)).filter((size) => size > 0);
  return Math.max(...sizes) / Math.min(...sizes);
}

test("the power plant's entries come from nine orders of magnitude to three", () => {
  expect(powerPlant().map((a) => range(a).toPrecision(3))).toEqual(["1.61e+9", "4.35e+9", "4.35e+7"]);
  expect(Math.max(...balancePolynomial(powerPlant()).coefficients.map(range))).toBeLessThan(1e3);
});

test.each(FIELDS)("a $field polynomial is scaled exactly, and its grading is forgotten", ({ complex }) => {
  const grading = (step) => diagonal(Array.from({ length: 7 }, (_, i) => 10 ** (9 * ((step * i) % 7))));
  const plain = [0, 1, 2, 3].map((k) => gaussian(7, 7, complex, k));
  const graded = plain.map((a) => times(grading(2), a, grading(3)));
  const { coefficients, rowFactors, columnFactors } = balancePolynomial(graded);
  for (const [k, a] of coefficients.entries()) {
    expect(distance(a, times(diagonal(rowFactors), graded[k], diagonal(columnFactors)))).toBe(0);
    expect(range(a)).toBeLessThan(16 * range(balancePolynomial(plain).coefficients[k]));
  }
  expect([...rowFactors, ...columnFactors].every((factor) => Number.isInteger(Math.log2(factor)))).toBe(true);
});

test("empty rows, separate components and sizes 0 and 1", () => {
  const { coefficients, rowFactors } = balancePolynomial([diagonal([2 ** 40, 0, 2 ** -60])]);
  expect([distance(coefficients[0], diagonal([1, 0, 1])), rowFactors[1]]).toEqual([0, 1]);
  expect(balancePolynomial([[[256]], [[256]]]).coefficients[1].re[0]).toBe(1);
  expect(balancePolynomial([eye(0), eye(0)]).rowFactors).toHaveLength(0);
});

test("factors stay finite where the exact minimizer would overflow", () => {
  const bidiagonal = tabulate(200, 200, (i, j) => (j === i ? 1 : j === i + 1 ? 1e10 : 0));
  const { rowFactors, columnFactors } = balancePolynomial([bidiagonal]);
  expect([...rowFactors, ...columnFactors].every((factor) => factor > 1e-130 && factor < 1e130)).toBe(true);
});
