import { expect, test } from "vitest";
import { nonzeroRange, toCoefficients } from "../../src/scalar/coefficients.js";

test("reads every spelling, and copies", () => {
  const re = Float64Array.of(2, -3, 1);
  for (const input of [[2, -3, 1], Int8Array.of(2, -3, 1), re, { re }, [2, { re: -3, im: 0 }, 1]]) {
    expect(toCoefficients(input)).toEqual({ re });
    expect(toCoefficients(input).re).not.toBe(re);
  }
  const reversed = { re: Float64Array.of(1, -3, 2), im: Float64Array.of(0, 0, 5) };
  expect(toCoefficients([{ re: 2, im: 5 }, -3, 1], "descending")).toEqual(reversed);
  expect(toCoefficients({ re, im: Float64Array.of(5, 0, 0) }, "descending")).toEqual(reversed);
});

test.each([
  [[], /empty list/],
  [[1, NaN], /coefficients\[1\]: got NaN/],
  [[{ re: 1, im: Infinity }], /imaginary part Infinity/],
  [[[1, 2]], /got an array/],
  ["12", /expected a list/],
  [null, /got null/],
  [{ re: [1, 2], im: [1] }, /coefficients\.im/],
])("refuses %j", (input, message) => {
  expect(() => toCoefficients(input as never)).toThrow(message);
});

test("finds the zeros at both ends", () => {
  expect(nonzeroRange(toCoefficients([0, { re: 0, im: 1 }, 2, 0]))).toEqual({ first: 1, last: 2 });
  expect(nonzeroRange(toCoefficients([0, 0])).last).toBe(-1);
});
