import { toDense } from "@polyeig/core";
import { conjugateTranspose, distance, entry, times } from "@polyeig/testing";
import { expect, test } from "vitest";
import { acousticWave2d, dampedGrid } from "../src/index.js";

test("a product of sines is a mode of the grid", () => {
  const [k, c] = dampedGrid({ sides: [3, 4], damping: 2 }).map(toDense);
  const re = new Float64Array(12).map(
    (_, i) => Math.sin((((i % 3) + 1) * Math.PI) / 4) * Math.sin(((Math.floor(i / 3) + 1) * Math.PI) / 5),
  );
  const square = 16 * (2 - 2 * Math.cos(Math.PI / 4)) + 25 * (2 - 2 * Math.cos(Math.PI / 5));
  expect(
    distance(times(k, { rows: 12, cols: 1, re }), { rows: 12, cols: 1, re: re.map((x) => square * x) }),
  ).toBeLessThan(1e-13);
  expect([2, 3].map((i) => entry(c, i, i).re)).toEqual([10, 0]);
  expect(() => dampedGrid({ sides: [3, 0] })).toThrow(/sides\[1\]/);
});

test("the acoustic problem is symmetric, and absorbs on one wall", () => {
  const [k, c] = acousticWave2d();
  expect([k.rows, c.re.length]).toEqual([30, 5]);
  expect(distance(toDense(k), conjugateTranspose(toDense(k)))).toBe(0);
  expect(c.im[0]).toBeCloseTo(Math.PI / 3, 14);
  expect(() => acousticWave2d({ impedance: 0 })).toThrow(/impedance/);
});
