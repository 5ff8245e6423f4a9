import { type SparseMatrix, toDense } from "@polyeig/core";
import { copyIn, copyOut, factorLdl, heap } from "@polyeig/dense/workspace";
import { distrustHeap, gaussian } from "@polyeig/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { FactorOptions } from "../../src/numeric/factor.js";
import { analyze, factorSparse } from "../../src/workspace.js";
import { backwardError, grid, KINDS, randomSparse } from "../examples.js";

/** Solves both ways, for real and complex right-hand sides, and returns what the factors say of themselves. */
function check(a: SparseMatrix, limit: number, options: FactorOptions = { refine: "never" }) {
  return heap.scoped(() => {
    const factors = factorSparse(a, analyze(a), options);
    for (const complex of a.im ? [true] : [false, true]) {
      const b = gaussian(a.rows, complex ? 1 : 3, complex, 7);
      for (const adjoint of [false, true]) {
        const x = copyIn(b);
        if (adjoint) factors.solveAdjoint(x);
        else factors.solve(x);
        expect(backwardError(a, copyOut(x), b, adjoint)).toBeLessThan(limit);
      }
    }
    return factors;
  });
}

describe.each(KINDS)("%s matrices", (kind) => {
  test("random patterns with large, tiny and absent diagonals are solved stably", () => {
    const cases = [fc.integer({ min: 0, max: 130 }), fc.nat(3), fc.constantFrom(0, 1e-9, 1, 10), fc.nat()] as const;
    fc.assert(
      fc.property(...cases, (n, perColumn, diagonal, seed) => {
        const a = randomSparse(n, kind, perColumn, diagonal, seed);
        const { inertia, method } = check(a, 1e-13);
        if (kind === "real" || kind === "complex") return;
        expect(method).toBe("ldl");
        check(a, 1e-13, { method: "lu", refine: "never" });
        if (kind === "complex-symmetric") return;
        expect(inertia).toEqual(heap.scoped(() => factorLdl(copyIn(toDense(a)), "hermitian").inertia()));
      }),
      { numRuns: 25 },
    );
  });

  test("fronts of several panels, with factors that outgrow the plan", () => {
    const factors = check(randomSparse(701, kind, 2, 1e-6, 3), 1e-12);
    expect(factors.delayedPivots).toBeGreaterThan(0);
  });
});

test("the inertia of a shifted grid counts its known eigenvalues", () => {
  const mode = (k: number, side: number) => 2 - 2 * Math.cos((Math.PI * (k + 1)) / (side + 1));
  const values = Array.from({ length: 31 * 24 }, (_, k) => mode(k % 31, 31) + mode(Math.floor(k / 31), 24));
  for (const shift of [0, 0.3, 2, 4, 7.5]) {
    const negative = values.filter((value) => value < shift).length;
    expect(check(grid([31, 24], shift), 1e-13).inertia).toEqual({ positive: 744 - negative, negative, zero: 0 });
  }
});

describe("on a heap that moves and holds NaN", () => {
  distrustHeap(heap);
  test.each(KINDS)("%s", (kind) => {
    for (const n of [0, 1, 2, 45]) check(randomSparse(n, kind, 1, 1e-6, n), 1e-15, { refine: "always" });
  });
});

test("a shift is numerically singular on an eigenvalue, and not just beside it", () => {
  const lowest = 4 - 2 * Math.cos(Math.PI / 21) - 2 * Math.cos(Math.PI / 24);
  const singular = (shift: number) => heap.scoped(() => factorSparse(grid([20, 23], shift)).isNumericallySingular());
  expect([lowest, lowest + 1e-11].map(singular)).toEqual([true, false]);
});
