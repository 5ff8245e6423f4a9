import {
  conjugateTranspose,
  distrustHeap,
  FIELDS,
  frobenius,
  gaussian,
  lowerBandwidth,
  tabulate,
  times,
  U,
} from "@polyeig/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  copyIn,
  copyOut,
  factorLu,
  heap,
  largestPart,
  permuteColumns,
  permuteRows,
  unpermuteColumns,
  unpermuteRows,
} from "../../src/workspace.js";
import { anyView } from "../views.js";
import { awkward, expectClose, expectSolves, lowRank, range, select } from "./cases.js";

const PIVOTINGS = ["partial", "complete"] as const;
const size = fc.integer({ min: 0, max: 11 });

function check(a, block, pivoting) {
  const factors = factorLu(block, pivoting);
  const [l, u] = [copyOut(factors.l()), copyOut(factors.u())];
  expect(lowerBandwidth(u) + lowerBandwidth(conjugateTranspose(l))).toBe(0);
  expect(largestPart(factors.l())).toBeLessThanOrEqual(a.im ? Math.SQRT2 : 1);
  expectClose(times(l, u), select(a, factors.rowOrder, factors.columnOrder));
  return factors;
}

describe.each(FIELDS)("small $field", ({ complex }) => {
  distrustHeap(heap);

  test("permutes any view", () => {
    fc.assert(
      fc.property(fc.shuffledSubarray(range(11), { minLength: 11 }), anyView, (order, place) =>
        heap.scoped(() => {
          const a = gaussian(11, 11, complex, 1);
          const { block, borderIntact } = place(a);
          permuteRows(block, order);
          expectClose(copyOut(block), select(a, order), 0);
          permuteColumns(block, order);
          expectClose(copyOut(block), select(a, order, order), 0);
          unpermuteRows(block, order);
          unpermuteColumns(block, order);
          expectClose(copyOut(block), a, 0);
          expect(borderIntact()).toBe(true);
        }),
      ),
    );
  });

  test("factors any view, and solves", () => {
    fc.assert(
      fc.property(size, size, fc.constantFrom(...PIVOTINGS), anyView, (m, n, pivoting, place) =>
        heap.scoped(() => {
          for (const a of [gaussian(m, n, complex, m), gaussian(n, n, complex, m)]) {
            const { block, borderIntact } = place(a);
            const factors = check(a, block, pivoting);
            if (a.rows === n) expectSolves(a, factors, place);
            expect(borderIntact()).toBe(true);
          }
        }),
      ),
    );
  });
});

describe.each(FIELDS)("$field", ({ complex }) => {
  test.each(awkward(complex))("$name", ({ name, a }) => {
    for (const pivoting of PIVOTINGS) {
      heap.scoped(() => expect(check(a, copyIn(a), pivoting).singular).toBe(name === "zero" || name === "ones"));
    }
  });

  test.each([
    [151, 151],
    [301, 70],
    [50, 301],
  ])("recursion: %i×%i", (m, n) => {
    const a = gaussian(m, n, complex, 1);
    heap.scoped(() => check(a, copyIn(a), "partial"));
  });

  test.each([
    [30, 41],
    [41, 30],
  ])("complete pivoting reveals the rank of %i×%i", (m, n) => {
    const a = lowRank(m, n, 17, complex);
    heap.scoped(() => expect(check(a, copyIn(a), "complete").rank(41 * U * frobenius(a))).toBe(17));
  });
});

test("complete pivoting avoids the growth on Wilkinson's matrix", () => {
  const a = tabulate(50, 50, (i, j) => (i === j || j === 49 ? 1 : i > j ? -1 : 0));
  const growth = PIVOTINGS.map((pivoting) => heap.scoped(() => largestPart(factorLu(copyIn(a), pivoting).u())));
  expect(growth).toEqual([2 ** 49, 2]);
});
