import { expect, test } from "vitest";
import { toColumn } from "../src/index.js";

test("every form of a vector gives the same column", () => {
  const re = Float64Array.of(1, 2);
  for (const x of [[1, 2], re, Int32Array.of(1, 2), { re }]) expect(toColumn(x, "x")).toEqual({ rows: 2, cols: 1, re });
  const im = Float64Array.of(0, 3);
  for (const x of [[1, { re: 2, im: 3 }], { re, im }]) expect(toColumn(x, "x")).toEqual({ rows: 2, cols: 1, re, im });
  expect(toColumn([], "x")).toMatchObject({ rows: 0, cols: 1 });
});

test.each([[null], [3], ["12"], [{}], [{ re: 1 }], [[1, Number.NaN]]])("%j is refused by name", (x) => {
  expect(() => toColumn(x, "start")).toThrow(/start/);
});
