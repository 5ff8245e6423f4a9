import { toDense, toMatrix } from "@polyeig/core";
import { expect, test } from "vitest";
import { dampedBeam } from "../src/index.js";

function energy(matrix, x) {
  const { re, rows } = toDense(toMatrix(matrix));
  return re.reduce((sum, a, k) => sum + a * x[k % rows] * x[Math.floor(k / rows)], 0);
}

// Cubic elements hold a cubic exactly, so the energies are integrals of w = x(L² − x²).
test.each([2, 4, 6, 8, 14, 40])("the energies of a cubic deflection are exact at size %i", (size) => {
  const L = 1.5;
  const [K, C, M] = dampedBeam({ size, length: L, bendingStiffness: 7, massPerLength: 3, damping: 11 });
  const w = Array.from({ length: size / 2 + 1 }, (_, node) => (2 * node * L) / size)
    .flatMap((x) => [x * (L * L - x * x), L * L - 3 * x * x])
    .filter((_, i) => i !== 0 && i !== size);
  expect(energy(K, w) / (7 * 12 * L ** 3)).toBeCloseTo(1, 9);
  expect(energy(C, w) / (11 * ((3 * L ** 3) / 8) ** 2)).toBeCloseTo(1, 13);
  expect(energy(M, w) / ((3 * 8 * L ** 7) / 105)).toBeCloseTo(1, 13);
});

test("the default has one damper entry and the first frequency of the continuous beam", () => {
  const [K, C, M] = dampedBeam();
  expect([K.rows, K.re.length, [...C.rowIndices], [...C.re]]).toEqual([200, 992, [99], [5]]);
  const mode = Array.from({ length: 101 }, (_, node) => (Math.PI * node) / 100)
    .flatMap((t) => [Math.sin(t), Math.PI * Math.cos(t)])
    .filter((_, i) => i !== 0 && i !== 200);
  const exact = Math.PI ** 2 * Math.sqrt(875 / 24 / 0.674);
  expect(Math.sqrt(energy(K, mode) / energy(M, mode)) / exact).toBeCloseTo(1, 7);
});

test("bad options are named", () => {
  expect(() => dampedBeam({ size: 7 })).toThrow("size: got 7, expected an even number");
  expect(() => dampedBeam({ size: 0 })).toThrow("size: got 0");
  expect(() => dampedBeam({ size: 1e12 })).toThrow("from 2 to 10000000");
  expect(() => dampedBeam({ length: 0 })).toThrow("length: got 0");
  expect(() => dampedBeam({ damping: Number.NaN })).toThrow("damping: got NaN");
});
