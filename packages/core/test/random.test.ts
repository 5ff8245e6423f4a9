import { expect, test } from "vitest";
import { createRandom } from "../src/index.js";

const mean = (list) => list.reduce((sum, x) => sum + x) / list.length;

test("a seed fixes the stream, and other seeds give others", () => {
  const firsts = [0, 1, 2, -1, 2 ** 32, 1].map((seed) => createRandom(seed).uniform());
  expect(firsts[5]).toBe(firsts[1]);
  expect(new Set(firsts).size).toBe(5);
});

test("the moments are within five standard errors of the distributions'", () => {
  const random = createRandom(7);
  const uniform = Array.from({ length: 40_000 }, random.uniform);
  const normal = Array.from({ length: 40_000 }, random.normal);
  expect(uniform.every((x) => x >= 0 && x < 1)).toBe(true);
  expect(Math.abs(mean(uniform) - 0.5)).toBeLessThan(Math.sqrt(1 / 12) / 40);
  expect(Math.abs(mean(normal))).toBeLessThan(1 / 40);
  expect(Math.abs(mean(normal.map((x) => x ** 2)) - 1)).toBeLessThan(Math.sqrt(2) / 40);
  expect(Math.abs(mean(normal.map((x) => x ** 4)) - 3)).toBeLessThan(Math.sqrt(96) / 40);
});
