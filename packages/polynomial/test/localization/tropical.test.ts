import { combination, eye, FIELDS, gaussian } from "@polyeig/testing";
import { expect, it } from "vitest";
import { pelletBounds, tropicalBounds } from "../../src/index.js";

it("brackets a scalar quadratic", () => {
  const { brackets, lower, upper } = tropicalBounds([[[1]], [[1024]], [[1]]]);
  expect(brackets[1]).toEqual({ index: 1, inner: 1 / 1024, outer: 1024 });
  expect([lower, upper]).toEqual([1 / 2048, 2048]);
});

it.each(FIELDS)("lies within a factor 2 outside Pellet's bounds, $field", ({ complex }) => {
  const p = [1, 1e5, 1e3, 1e-4].map((size, k) => combination([size, gaussian(3, 3, complex, k)]));
  const [tropical, pellet] = [tropicalBounds(p), pelletBounds(p)];
  for (const ratio of [pellet.lower / tropical.lower, tropical.upper / pellet.upper]) {
    expect(ratio).toBeGreaterThanOrEqual(1);
    expect(ratio).toBeLessThanOrEqual(2);
  }
});

it("gives no bound from a singular end", () => {
  const { lower, upper } = tropicalBounds([
    combination([0, eye(2)]),
    eye(2),
    [
      [1, 0],
      [0, 0],
    ],
  ]);
  expect([lower, upper]).toEqual([0, Infinity]);
});
