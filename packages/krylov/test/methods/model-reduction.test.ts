import { dampedBeam, dampedGrid } from "@polyeig/gallery";
import { conjugateTranspose, distance, gaussian, orthogonalityLoss } from "@polyeig/testing";
import { expect, test } from "vitest";
import { reduceModel, transferFunction } from "../../src/index.js";
import { apart, range, z } from "../problems.js";

function errors(model, reduced, points) {
  const exact = transferFunction(model, points);
  return transferFunction(reduced, points)
    .map((value, k) => apart(value, exact[k]) / apart(exact[k], z(0)))
    .sort((a, b) => a - b);
}

test("the transfer function of one mass", () => {
  const [value] = transferFunction({ coefficients: [[[4]], [[1]], [[1]]], input: [3], output: [2] }, [z(0, 2)]);
  expect(apart(value, z(0, -3))).toBeLessThan(1e-15);
});

test("TOAR keeps gaining on a lightly damped beam where SOAR stalls", () => {
  const tip = range(100).map((i) => Number(i === 19));
  const model = { coefficients: dampedBeam({ size: 100, damping: 1e-3 }), input: tip, output: tip };
  const points = range(40).map((k) => z(0, 2 * Math.PI * (10 + 75 * k)));
  const run = (size, method) => errors(model, reduceModel(model, { size, method, near: 300 * Math.PI }), points);
  const [small, large] = [10, 40].map((size) => run(size, "toar"));
  expect(small[20]).toBeGreaterThan(1e-6);
  expect(large[20]).toBeLessThan(1e-9);
  expect(large[39]).toBeLessThan(1e-5);
  expect(run(40, "soar")[20]).toBeGreaterThan(1e4 * large[20]);
});

test("the reduced model keeps the symmetry, and matches around the expansion point", () => {
  const [input, output] = [1, 2].map((seed) => gaussian(72, 1, seed === 2, seed));
  const model = { coefficients: dampedGrid({ sides: [8, 9] }), input, output };
  for (const options of [{ near: 1 }, { near: z(0, 1) }, { near: 1, method: "soar" }]) {
    const reduced = reduceModel(model, { size: 12, ...options });
    expect(reduced.projection.cols).toBe(12);
    expect(orthogonalityLoss(reduced.projection)).toBeLessThan(1e-14);
    for (const a of reduced.coefficients) expect(distance(a, conjugateTranspose(a))).toBe(0);
    expect(errors(model, reduced, [z(0.9, 0.1), z(0, 0.9)])[0]).toBeLessThan(1e-12);
  }
});

test("a cubic reduces too, exactly once the space is full", () => {
  const model = {
    coefficients: range(4).map((k) => gaussian(5, 5, true, k)),
    input: [1, 2, 3, 4, 5],
    output: [1, 0, 0, 0, 1],
  };
  expect(errors(model, reduceModel(model, { size: 50 }), [3, z(1, 7)])[1]).toBeLessThan(1e-12);
});

test("an expansion point that is an eigenvalue is refused", () => {
  const model = { coefficients: [[[0]], [[1]], [[1]]], input: [1], output: [1] };
  expect(() => reduceModel(model, { size: 1 })).toThrow(/near: 0\+0i is an eigenvalue/);
  expect(() => reduceModel({ ...model, input: [1, 2] }, { size: 1 })).toThrow(/input: .* expected 1 numbers/);
});
