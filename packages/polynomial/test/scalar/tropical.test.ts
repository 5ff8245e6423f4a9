import fc from "fast-check";
import { expect, test } from "vitest";
import { separatedTropicalRoots, tropicalRoots } from "../../src/index.js";

test("the published quartic has a double root between two simple ones", () => {
  const roots = tropicalRoots([7.5e-5, 890, 860, 8.8e8, 7.7e7]);
  expect(roots.map(({ multiplicity }) => multiplicity)).toEqual([1, 2, 1]);
  for (const [l, value] of [8.426966292134831e-8, 1.00566576771989e-3, 11.42857142857143].entries())
    expect(Math.abs(roots[l].value / value - 1)).toBeLessThan(1e-14);
});

test("zero coefficients give 0 and ∞, and collinear points one root", () => {
  const list = (norms: number[]) => tropicalRoots(norms).map(({ value, multiplicity }) => `${value}×${multiplicity}`);
  expect(list([0, 0, 4, 0, 1, 0])).toEqual(["0×2", "2×2", "Infinity×1"]);
  expect(list([0, 0])).toEqual([]);
  expect(list([3])).toEqual([]);
  expect(tropicalRoots(Array.from({ length: 30 }, (_, k) => 7 * 0.3 ** k))).toHaveLength(1);
  expect(() => tropicalRoots([1, -1])).toThrow("norms[1]");
});

test("merged roots are separated, and no term exceeds theirs by more than the relaxation", () => {
  const exponents = fc.array(fc.integer({ min: -60, max: 60 }), { minLength: 1, maxLength: 25 });
  const property = fc.property(exponents, fc.constantFrom(0.2, 1), (logs, gamma) => {
    const { roots, relaxation } = separatedTropicalRoots(
      logs.map((e) => 2 ** e),
      gamma,
    );
    expect(roots.reduce((sum, root) => sum + root.multiplicity, 0)).toBe(logs.length - 1);
    if (gamma === 1) expect(relaxation).toBeCloseTo(1, 10);
    for (const [l, { log2, start, value }] of roots.entries()) {
      if (l > 0) expect(roots[l - 1].value).toBeLessThanOrEqual(gamma * value);
      const top = Math.max(...logs.map((e, k) => e + k * log2));
      expect(top - logs[start] - start * log2).toBeLessThan(Math.log2(relaxation) + 1e-10);
    }
  });
  fc.assert(property, { seed: 1 });
});
