import { autoeig } from "@polyeig/direct";
import { acousticWave2d, butterfly, dampedGrid } from "@polyeig/gallery";
import { expect, test } from "vitest";
import { regionSearch } from "../../src/index.js";
import { readRegion } from "../../src/regions/shape.js";
import { chain, expectSpectrum, independence, tridiagonal } from "../intervals/problems.js";

function check(problem, spectrum, region, tolerance = 1e-9) {
  const shape = readRegion(region);
  const inside = spectrum.filter((z) => Math.hypot(shape.nearest(z).re - z.re, shape.nearest(z).im - z.im) <= 1e-14);
  const result = regionSearch(problem, { region, vectors: "right" });
  expectSpectrum(result, inside, tolerance);
  return result;
}

test("a band that reaches far beyond the spectrum lists each mode once", () => {
  const { problem, spectrum } = chain(100, 20, 1e6);
  const result = regionSearch(problem, { region: { hertz: [200, 1e5] } });
  const hertz = ({ re, im }) => Math.hypot(re, im) / (2 * Math.PI);
  expectSpectrum(
    result,
    spectrum.filter((z) => z.im > 0 && hertz(z) >= 200),
  );
  expect(result.statistics.shifts).toBeGreaterThan(2);
});

test("a real problem gives exact conjugates and exactly real values", () => {
  const { problem, spectrum } = chain(30, 3, 5);
  const { eigenvalues } = check(problem, spectrum, { center: -2.5, radius: 2 });
  expect(eigenvalues.some(({ im }) => im === 0) && eigenvalues.some(({ im }) => im > 0)).toBe(true);
  for (const z of eigenvalues) expect(eigenvalues.some(({ re, im }) => re === z.re && im === -z.im)).toBe(true);
});

test("multiple eigenvalues come as often as they occur, with independent vectors", () => {
  const triple = chain(30, 0.1, 5, { copies: 3 });
  expect(
    independence(check(triple.problem, triple.spectrum, { re: [-1, 0], im: [-4.6, -3] }).rightVectors),
  ).toBeGreaterThan(0.1);
  const many = chain(2, 0.1, 5, { copies: 35 });
  expect(check(many.problem, many.spectrum, { center: { re: 0, im: 3 }, radius: 0.5 }).eigenvalues.length).toBe(35);
});

test.each([
  ["a membrane", () => dampedGrid({ sides: [6, 6], damping: 1 }), { re: [-5, 1], im: [-8, 20] }],
  ["a complex quadratic", () => acousticWave2d({ size: 72 }), { center: 1, radius: 1.2 }],
  ["a quartic", () => butterfly(), { re: [0.2, 0.45], im: [0.1, 0.38] }],
])("%s agrees with the dense solver", (_, build, region) => {
  const problem = build();
  expect(check(problem, autoeig(problem).eigenvalues, region).eigenvalues.length).toBeGreaterThan(10);
});

test("the boundary belongs to the region", () => {
  const whole = Array.from({ length: 80 }, (_, re) => ({ re, im: 0 }));
  const problem = [tridiagonal(80, (i) => i, 0)];
  expect(check(problem, whole, { center: 20, radius: 20 }).eigenvalues.length).toBe(41);
  expect(check(problem, whole, { center: 7, radius: 0 }).eigenvalues.length).toBe(1);
  const undamped = chain(30, 0, 5);
  check(undamped.problem, undamped.spectrum, { re: [-1, 0], im: [3, 4] });
});

test("an empty region costs only probes, and tiny problems work", () => {
  const { problem, spectrum } = chain(200, 0.1, 5);
  expect(check(problem, spectrum, { center: 10, radius: 5 }).statistics.shifts).toBe(0);
  check(
    [[[2]], [[2]], [[1]]],
    [
      { re: -1, im: 1 },
      { re: -1, im: -1 },
    ],
    { center: 0, radius: 9 },
  );
  check([[], [], []], [], { center: 0, radius: 9 });
});

test("a malformed region is named", () => {
  const search = (region) => () => regionSearch(chain(3).problem, { region });
  expect(search({ center: 0, radius: -1 })).toThrow(/region.radius/);
  expect(search({ re: [0, 1] })).toThrow(/region.im/);
  expect(search({ hertz: [-1, 1] })).toThrow(/negative/);
  expect(search("all")).toThrow(/center, radius/);
});
