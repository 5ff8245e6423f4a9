import { expect, test } from "vitest";
import { autoeig, companion, fiedler, kvadeig, quadeig, secular, tropical } from "../../src/index.js";

const methods = Object.entries({ autoeig, companion, fiedler, kvadeig, quadeig, secular, tropical });

test.each(methods)("%s takes end coefficients that differ by 1e600", (_, solve) => {
  for (const unit of [1e-300, 1e300]) {
    const result = solve([[[2 * unit]], [[-3]], [[1 / unit]]], { vectors: "both" });
    expect(result).toMatchObject({ converged: true, singular: false, eigenvalues: { length: 2 } });
    expect(result.warnings).toBeUndefined();
    for (const [j, { re, backwardError, conditionNumber }] of result.eigenvalues.entries()) {
      expect(re / unit).toBeCloseTo(j + 1, 13);
      expect(backwardError).toBeLessThan(2e-15);
      // The relative condition is of order 1, and an angle is that times |λ|/(1 + |λ|²).
      expect(Math.abs(Math.log10(conditionNumber) + 299)).toBeLessThan(1);
    }
  }
});

test("an eigenvalue beyond the doubles does not make the problem singular", () => {
  const { singular, eigenvalues, warnings } = autoeig([[[1e300]], [[1e-300]], [[0]]]);
  expect([singular, ...eigenvalues.map(({ infinite }) => infinite)]).toEqual([false, true, true]);
  expect(warnings?.[0]).toMatch("outside the range of doubles");
});
