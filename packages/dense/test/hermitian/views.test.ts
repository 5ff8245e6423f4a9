import { conjugateTranspose, distrustHeap, entry, relativeDistance, tabulate, times, U } from "@polyeig/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { copyOut, decomposeHermitian, heap } from "../../src/workspace.js";
import { anyView } from "../views.js";
import { diagonal, randomHermitian } from "./examples.js";

distrustHeap(heap);

test("any view will do, only its lower triangle is read, and nothing outside it is written", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 34 }), fc.boolean(), anyView, fc.nat(), (n, complex, view, seed) => {
      const a = randomHermitian(n, complex, seed);
      const lower = tabulate(n, n, (i, j) => (i < j ? 1e200 : complex ? entry(a, i, j) : entry(a, i, j).re));
      heap.scoped(() => {
        const { block, borderIntact } = view(lower);
        const { values, vectors } = decomposeHermitian(block, true);
        const q = copyOut(vectors);
        expect(relativeDistance(times(q, diagonal(copyOut(values).re), conjugateTranspose(q)), a)).toBeLessThan(
          10 * (n + 4) * U,
        );
        expect(borderIntact()).toBe(true);
      });
    }),
    { numRuns: 16 },
  );
});
