import { acousticWave2d, dampedBeam, springChain } from "@polyeig/gallery";
import { spectrumDistance } from "@polyeig/testing";
import { expect, test } from "vitest";
import { polyeigs } from "../src/index.js";

test.each([
  ["pal", "auto", acousticWave2d({ size: 1190 }), { near: 15, count: 20 }],
  ["proportional", "auto", springChain({ size: 150, damping: 0.05 }), { near: { re: 0, im: 3 } }],
  ["pal", "pal", dampedBeam(), { near: { re: 0, im: 1e6 }, count: 3 }],
  ["li-ye", "li-ye", dampedBeam(), { near: { re: 0, im: 1e6 }, count: 3 }],
])("%s runs for %s, and lists what TOAR does in the same order", (ran, method, problem, options) => {
  const result = polyeigs(problem, { ...options, method });
  const { eigenvalues } = polyeigs(problem, { ...options, method: "toar" });
  expect([result.method, result.converged, result.rightVectors]).toEqual([ran, true, undefined]);
  for (const [j, z] of eigenvalues.entries()) expect(spectrumDistance([result.eigenvalues[j]], [z])).toBeLessThan(1e-9);
});

test("a named method says what the problem lacks", () => {
  expect(() => polyeigs(springChain({ size: 20 }), { method: "pal", near: 1 })).toThrow(/damping of low rank/);
  expect(() => polyeigs([[[1]]], { method: "li-ye" })).toThrow(/needs a quadratic/);
});
