import { dampedGrid, springChain } from "@polyeig/gallery";
import { spectrumDistance } from "@polyeig/testing";
import { expect, test } from "vitest";
import { ENCLOSED_METHODS } from "../src/enclosed.js";
import { polyeig, polyeigs, SPARSE_METHODS } from "../src/index.js";

const grid = dampedGrid({ sides: [7, 9], damping: 3 });
const near = { re: 0, im: 9 };
const distance = ({ re, im }) => Math.hypot(re - near.re, im - near.im);
const nearest = polyeig(grid).eigenvalues.toSorted((a, b) => distance(a) - distance(b));

const counted = SPARSE_METHODS.filter((method) => !ENCLOSED_METHODS.includes(method));

test.each(counted)("%s lists the nearest eigenvalues by distance", (method) => {
  const result = polyeigs(grid, { method, near, count: 4, vectors: "right" });
  expect([result.method, result.converged, result.rightVectors.length]).toEqual([
    method === "auto" ? "toar" : method,
    true,
    4,
  ]);
  for (const [k, value] of result.eigenvalues.entries())
    expect(spectrumDistance([value], [nearest[k]])).toBeLessThan(1e-10);
});

test("many values of a small model come from the dense solver, in the same shape", () => {
  const result = polyeigs(grid, { near, count: 60, vectors: "both" });
  expect(result.method).not.toBe("toar");
  expect([result.rightVectors.length, result.leftVectors.length]).toEqual([60, 60]);
  expect(spectrumDistance(result.eigenvalues, nearest.slice(0, 60))).toBeLessThan(1e-11);
});

test("the dense solver stands in for a basis that has no recurrence", () => {
  const all = polyeig(grid, { basis: "bernstein" }).eigenvalues;
  expect(polyeigs(grid, { basis: "bernstein", count: 2 }).eigenvalues).toEqual(all.slice(0, 2));
});

test("descending order, and one matrix alone", () => {
  const reversed = polyeigs(grid.toReversed(), { order: "descending", near, count: 2 });
  expect(spectrumDistance(reversed.eigenvalues, nearest.slice(0, 2))).toBeLessThan(1e-10);
  const [k] = springChain({ size: 200, stiffness: 1 });
  expect(polyeigs([k], { which: "largest-real", count: 1 }).eigenvalues[0].re).toBeCloseTo(
    3 + 2 * Math.cos(Math.PI / 201),
    11,
  );
});

test("all values of a huge model are refused at once, with the way out", () => {
  expect(() => polyeig(springChain({ size: 100_000 }))).toThrow(/of memory.*polyeigs.*--near/);
});
