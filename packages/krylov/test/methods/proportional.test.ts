import { dampedGrid, springChain } from "@polyeig/gallery";
import { SparseCombination } from "@polyeig/sparse/workspace";
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkProblem, tryProportional } from "../../src/workspace.js";

const [k, , m] = dampedGrid({ sides: [11, 11] });
const line = Array.from({ length: 11 }, (_, i) => (24 * Math.sin(((i + 1) * Math.PI) / 24)) ** 2);
const rayleigh = (alpha, beta) => checkProblem([k, new SparseCombination([m, k]).combine([alpha, beta]), m]);

function exactDistances(alpha, beta, near) {
  return line
    .flatMap((x) => line.map((y) => x + y))
    .flatMap((mu) => {
      const half = (alpha + beta * mu) / 2;
      const root = Math.sqrt(Math.abs(half * half - mu));
      return [root, -root].map((r) =>
        half * half > mu ? Math.hypot(r - half - near.re, near.im) : Math.hypot(half + near.re, r - near.im),
      );
    })
    .sort((x, y) => x - y);
}

test("whatever it returns is the nearest eigenvalues, repeated ones included, from light to heavy damping", () => {
  const target = fc.record({ re: fc.constantFrom(0, 0, -3, -14, 2), im: fc.constantFrom(2, 7, 15, -22) });
  fc.assert(
    fc.property(
      fc.constantFrom(0, 0.5, 12, 30),
      fc.constantFrom(0, 1e-3, 0.03, 0.2),
      target,
      fc.integer({ min: 1, max: 9 }),
      (alpha, beta, near, count) => {
        const result = tryProportional(rayleigh(alpha, beta), { near, count, vectors: "both" });
        // It may decline where the disc reaches the real axis, or the damping is heavy.
        const light = alpha <= 0.5 && beta <= 1e-3 && exactDistances(alpha, beta, near)[count - 1] < Math.abs(near.im);
        if (!result) return void expect(light).toBe(false);
        const expected = exactDistances(alpha, beta, near);
        expect([result.converged, result.eigenvalues.length]).toEqual([true, count]);
        for (const [j, z] of result.eigenvalues.entries()) {
          expect(Math.hypot(z.re - near.re, z.im - near.im)).toBeCloseTo(expected[j], 8);
          expect(Math.max(z.backwardError, z.leftBackwardError)).toBeLessThan(1e-12);
        }
      },
    ),
    { seed: 1, numRuns: 50 },
  );
});

test("other damping, and a singular mass, are turned away", () => {
  expect(tryProportional(checkProblem(dampedGrid({ sides: [11, 11] })), { near: { re: 0, im: 3 } })).toBeUndefined();
  const [stiffness, damping, mass] = springChain({ size: 60, damping: 0.1 });
  expect(tryProportional(checkProblem([stiffness, damping, mass]), { near: { re: 0, im: 3 } })?.method).toBe(
    "proportional",
  );
  mass.re[3] = 0;
  expect(tryProportional(checkProblem([stiffness, damping, mass]), { near: { re: 0, im: 3 } })).toBeUndefined();
});
