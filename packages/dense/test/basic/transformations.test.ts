import {
  combination,
  conjugateTranspose,
  distrustHeap,
  entry,
  FIELDS,
  gaussian,
  orthogonalityLoss,
  relativeDistance,
  times,
  U,
} from "@polyeig/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyReflectors, formReflectorProduct } from "../../src/basic/reflectors.js";
import { RotationSequence, rotationOntoSecond } from "../../src/basic/rotations.js";
import {
  applyReflector,
  Block,
  copyIn,
  copyOut,
  heap,
  keepUpper,
  makeReflector,
  rotateRows,
  rotationFor,
} from "../../src/workspace.js";
import { anyView } from "../views.js";

distrustHeap(heap);

describe.each(FIELDS)("$field", ({ complex }) => {
  test.each([
    [0, 1],
    [1, 1],
    [7, 1e300],
    [7, 1e-300],
    [61, 1],
    [101, 1],
  ])("reflectors triangularize order %i at scale %d", (n, size) => {
    const a = combination([size, gaussian(n + 2, n, complex, n)]);
    heap.scoped(() => {
      const stored = copyIn(a);
      const tau = Block.allocate(n, 1, complex);
      for (let j = 0; j < n; j++) {
        const { re, im } = makeReflector(stored.part(j, j).column(0));
        tau.set(j, 0, re, im);
        applyReflector(stored.part(j, j).column(0), { re, im: -im }, stored.part(j, j + 1));
      }
      const q = Block.allocate(n + 2, n + 2, complex);
      formReflectorProduct(stored, tau, q);
      const rotated = copyIn(conjugateTranspose(a));
      applyReflectors(stored, tau, rotated.adjoint(), true);
      keepUpper(stored);
      expect(orthogonalityLoss(copyOut(q))).toBeLessThan(8 * (n + 2) * U);
      expect(relativeDistance(times(copyOut(q), copyOut(stored)), a)).toBeLessThan(32 * U);
      expect(relativeDistance(copyOut(rotated.adjoint()), copyOut(stored))).toBeLessThan(32 * U);
    });
  });

  test.each([1, 1e300, 1e-300, 1e-320])("a rotation is unitary and zeroes its entry at scale %d", (size) => {
    const pair = combination([size, gaussian(2, 1, complex, 3)]);
    for (const [make, zeroed] of [
      [rotationFor, 1],
      [rotationOntoSecond, 0],
    ]) {
      const g = make(entry(pair, 0, 0), entry(pair, 1, 0));
      expect(Math.abs(g.c ** 2 + g.s ** 2 + g.sIm ** 2 - 1)).toBeLessThan(8 * U);
      heap.scoped(() => {
        const x = copyIn(pair);
        rotateRows(x, 0, 1, g);
        expect(x.magnitude(zeroed, 0)).toBeLessThanOrEqual(8 * U * x.magnitude(1 - zeroed, 0) + 4 * Number.MIN_VALUE);
      });
    }
  });

  test("a sequence equals its rotations one by one, on every view", () => {
    fc.assert(
      fc.property(
        fc.array(fc.integer({ min: 1, max: 7 }), { maxLength: 30 }),
        fc.integer({ min: 0, max: 70 }),
        anyView,
        (rows, cols, view) => {
          const a = gaussian(10, cols, complex, 1);
          const pairs = gaussian(2, rows.length, complex, 2);
          heap.scoped(() => {
            const sequence = new RotationSequence(rows.length);
            const oneByOne = copyIn(a);
            rows.forEach((i, k) => {
              const g = rotationFor(entry(pairs, 0, k), entry(pairs, 1, k));
              sequence.push(i, g);
              rotateRows(oneByOne, i, i + 1, g);
            });
            const together = view(a);
            sequence.apply(together.block);
            expect(relativeDistance(copyOut(together.block), copyOut(oneByOne))).toBeLessThan(8 * U);
            expect(together.borderIntact()).toBe(true);
          });
        },
      ),
      { numRuns: 200 },
    );
  });
});
