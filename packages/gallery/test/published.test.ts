import { toDense } from "@polyeig/core";
import { combination, conjugateTranspose, distance, entry, tabulate, times } from "@polyeig/testing";
import { expect, test } from "vitest";
import { bilby, butterfly, orrSommerfeld, planarWaveguide, powerPlant } from "../src/index.js";

const sum = ({ re }) => re.reduce((total, x) => total + x, 0);

test("the butterfly is T-even", () => {
  for (const [k, a] of butterfly({ size: 16 }).map(toDense).entries()) {
    expect(distance(conjugateTranspose(a), combination([(-1) ** k, a]))).toBe(0);
  }
});

test("the waveguide's mass matrix integrates 1 over its thickness", () => {
  expect(sum(planarWaveguide({ size: 9 })[4])).toBeCloseTo(2, 14);
});

test("the bilby's discounted probabilities add up to a half in each state", () => {
  const total = combination(...bilby().map((a) => [1, a]));
  for (const x of times(
    tabulate(1, 5, () => 1),
    total,
  ).re)
    expect(x).toBeCloseTo(-0.5, 15);
});

test("the flow's fourth derivative is exact on (1 − y²)²", () => {
  const n = 9;
  const clamped = tabulate(n, 1, (i) => Math.sin((Math.PI * (i + 1)) / (n + 1)) ** 4);
  for (const x of times(orrSommerfeld({ size: n })[4], clamped).re) expect(x).toBeCloseTo(24, 9);
});

test("hysteretic damping is a factor on the power plant's stiffness", () => {
  const { re, im } = entry(powerPlant({ hystereticDamping: 0.5 })[0], 3, 5);
  expect(im / re).toBe(0.5);
  expect(() => powerPlant({ hystereticDamping: -1 })).toThrow(/hystereticDamping/);
});
