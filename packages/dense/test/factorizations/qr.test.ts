import {
  combination,
  conjugateTranspose,
  distrustHeap,
  entry,
  FIELDS,
  frobenius,
  gaussian,
  lowerBandwidth,
  orthogonalityLoss,
  relativeDistance,
  times,
  U,
} from "@polyeig/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { factorCompleteOrthogonal } from "../../src/factorizations/complete-orthogonal.js";
import { copyIn, copyOut, factorQr, heap } from "../../src/workspace.js";
import { anyView } from "../views.js";
import { awkward, expectClose, grading, lowRank, range, select } from "./cases.js";

const PIVOTINGS = ["none", "columns", "sorted-rows", "complete"] as const;
const size = fc.integer({ min: 0, max: 11 });

function check(a, block, pivoting) {
  const factors = factorQr(block, pivoting);
  const [q, r] = [copyOut(factors.q()), copyOut(factors.r())];
  expect(lowerBandwidth(r)).toBe(0);
  expect(orthogonalityLoss(q)).toBeLessThanOrEqual(8 * a.rows * U);
  expectClose(times(q, r), select(a, undefined, factors.columnOrder));
  if (pivoting === "none") return factors;
  // Each pivot is at least as long as what remains of every later column.
  let worst = 0;
  for (let j = 0; j < r.cols; j++) {
    for (let k = Math.min(j, r.rows - 1), rest = 0; k >= 0; k--) {
      rest = Math.hypot(rest, entry(r, k, j).re, entry(r, k, j).im);
      if (rest > 0) worst = Math.max(worst, rest / Math.abs(entry(r, k, k).re));
    }
  }
  expect(worst).toBeLessThanOrEqual(1 + 1e-7);
  return factors;
}

describe.each(FIELDS)("small $field", ({ complex }) => {
  distrustHeap(heap);

  test("factors any view, and applies Q to any view", () => {
    fc.assert(
      fc.property(
        size,
        size,
        fc.constantFrom(...PIVOTINGS),
        anyView,
        anyView,
        fc.boolean(),
        (m, n, pivoting, place, placeC, mixed) =>
          heap.scoped(() => {
            const a = gaussian(m, n, complex, m + n);
            const { block, borderIntact } = place(a);
            const factors = check(a, block, pivoting);
            const q = copyOut(factors.q(m));
            const c = gaussian(m, 5, complex || mixed, 3);
            const target = placeC(c);
            factors.applyQAdjoint(target.block);
            expectClose(copyOut(target.block), times(conjugateTranspose(q), c));
            factors.applyQ(target.block);
            expectClose(copyOut(target.block), c);
            expect(borderIntact() && target.borderIntact()).toBe(true);
          }),
      ),
    );
  });

  test("the complete orthogonal decomposition finds the rank, null spaces and shortest solution", () => {
    fc.assert(
      fc.property(size, size, size, fc.constantFrom("none", "complete"), (m, n, most, second) =>
        heap.scoped(() => {
          const rank = Math.min(m, n, most);
          const a = lowRank(m, n, rank, complex);
          const tolerance = 50 * U * frobenius(a);
          const qr = factorQr(copyIn(a), "sorted-rows");
          expect(qr.rank(tolerance)).toBe(rank);
          const factors = factorCompleteOrthogonal(qr, rank, second);
          const [q, t, z] = [factors.q(), factors.t(), factors.z()].map(copyOut);
          expect(lowerBandwidth(conjugateTranspose(t))).toBe(0);
          expect(orthogonalityLoss(q) + orthogonalityLoss(z)).toBeLessThan(200 * U);
          const leading = (x) => select(x, undefined, range(rank));
          expectClose(times(leading(q), t, conjugateTranspose(leading(z))), a);
          const [right, left] = [factors.rightNullSpace(), factors.leftNullSpace()].map(copyOut);
          expect([right.cols, left.cols]).toEqual([n - rank, m - rank]);
          expect(orthogonalityLoss(right) + orthogonalityLoss(left)).toBeLessThan(200 * U);
          expect(frobenius(times(a, right))).toBeLessThanOrEqual(tolerance);
          expect(frobenius(times(conjugateTranspose(left), a))).toBeLessThanOrEqual(tolerance);
          for (const [apply, matrix] of [
            ["applyQ", q],
            ["applyQAdjoint", conjugateTranspose(q)],
            ["applyZ", z],
            ["applyZAdjoint", conjugateTranspose(z)],
          ] as const) {
            const c = gaussian(matrix.rows, 3, true, 2);
            const block = copyIn(c);
            factors[apply](block);
            expectClose(copyOut(block), times(matrix, c));
          }
          const shortest = times(conjugateTranspose(a), gaussian(m, 2, true, 4));
          const b = combination([1, times(a, shortest)], [1, times(left, gaussian(m - rank, 2, true, 5))]);
          expect(relativeDistance(copyOut(factors.leastSquares(copyIn(b))), shortest)).toBeLessThan(1e-10);
        }),
      ),
    );
  });
});

describe.each(FIELDS)("$field", ({ complex }) => {
  test.each(awkward(complex))("$name", ({ a }) => {
    for (const pivoting of PIVOTINGS) heap.scoped(() => check(a, copyIn(a), pivoting));
  });

  test.each([
    [171, 131, "none"],
    [20, 901, "none"],
    [131, 171, "columns"],
    [75, 61, "complete"],
  ] as const)("several panels: %i×%i, %s", (m, n, pivoting) => {
    const a = gaussian(m, n, complex, 1);
    heap.scoped(() => check(a, copyIn(a), pivoting));
  });

  test("column lengths survive cancellation", () => {
    const a = combination([1, lowRank(70, 60, 5, complex)], [1e-10, lowRank(70, 60, 30, complex, 8)]);
    heap.scoped(() => {
      const factors = check(a, copyIn(a), "columns");
      expect([1e-6, 1e-14].map((level) => factors.rank(level * frobenius(a)))).toEqual([5, 35]);
    });
  });

  test.each(["sorted-rows", "complete"] as const)("%s keeps the error small in every row", (pivoting) => {
    const a = times(grading(40, 80), gaussian(40, 30, complex, 2));
    heap.scoped(() => {
      const factors = check(a, copyIn(a), pivoting);
      const product = times(copyOut(factors.q()), copyOut(factors.r()));
      for (const i of range(40)) expectClose(select(product, [i]), select(a, [i], factors.columnOrder));
    });
  });

  test("a completely pivoted second QR keeps the error small in every column", () => {
    const a = times(gaussian(12, 20, complex, 2), grading(20, 80));
    heap.scoped(() => {
      const factors = factorCompleteOrthogonal(factorQr(copyIn(a), "columns"), 12, "complete");
      const z = select(copyOut(factors.z()), undefined, range(12));
      const product = times(copyOut(factors.q()), copyOut(factors.t()), conjugateTranspose(z));
      for (const j of range(20)) expectClose(select(product, undefined, [j]), select(a, undefined, [j]));
    });
  });
});
