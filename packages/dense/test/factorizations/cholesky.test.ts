import { combination, distrustHeap, eye, FIELDS, gaussian, times } from "@polyeig/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { copyIn, copyOut, factorCholesky, factorPivotedCholesky, heap } from "../../src/workspace.js";
import { anyView } from "../views.js";
import {
  expectClose,
  expectSolves,
  expectUpperKept,
  grading,
  gram,
  lowerOnly,
  range,
  scaled,
  select,
} from "./cases.js";

const size = fc.integer({ min: 0, max: 11 });
const definite = (n, complex) => combination([1, gram(gaussian(n, n, complex, n))], [1, eye(n)]);
const plainly = (a) => ({ block: copyIn(a), borderIntact: () => true });

function check(a, place = plainly) {
  const { block, borderIntact } = place(lowerOnly(a));
  const factors = factorCholesky(block);
  expect(factors.positiveDefinite).toBe(true);
  expectClose(gram(copyOut(factors.l())), a);
  expectSolves(a, factors, place);
  expectUpperKept(block);
  expect(borderIntact()).toBe(true);
}

function checkPivoted(a, rank, place = plainly) {
  const { block, borderIntact } = place(lowerOnly(a));
  const factors = factorPivotedCholesky(block);
  expect(factors.rank).toBe(rank);
  expectClose(gram(copyOut(factors.l())), select(a, factors.pivotOrder, factors.pivotOrder));
  const pivots = range(rank).map((k) => block.real(k, k));
  expect(pivots).toEqual([...pivots].sort((x, y) => y - x));
  expectUpperKept(block);
  expect(borderIntact()).toBe(true);
}

describe.each(FIELDS)("small $field", ({ complex }) => {
  distrustHeap(heap);

  test("factors any view from its lower triangle", () => {
    fc.assert(
      fc.property(size, size, anyView, (n, rank, place) =>
        heap.scoped(() => {
          check(definite(n, complex), place);
          checkPivoted(gram(gaussian(n, rank, complex, 2)), Math.min(n, rank), place);
        }),
      ),
    );
  });
});

describe.each(FIELDS)("$field", ({ complex }) => {
  test.each([
    [141, 1],
    [13, 1e300],
    [13, 1e-300],
  ])("order %i at scale %d", (n, factor) => {
    heap.scoped(() => {
      check(scaled(definite(n, complex), factor));
      checkPivoted(scaled(gram(gaussian(n, n >> 1, complex, 2)), factor), n >> 1);
    });
  });

  test("graded", () => {
    heap.scoped(() => check(times(grading(13, 100), definite(13, complex), grading(13, 100))));
  });

  test.each([0, 30, 100])("reports a bad pivot at %i", (k) => {
    const a = definite(101, complex);
    a.re[k * 102] = 0;
    const { positiveDefinite, definiteOrder } = heap.scoped(() => factorCholesky(copyIn(a)));
    expect([positiveDefinite, definiteOrder]).toEqual([false, k]);
  });
});
