import { conjugateTranspose, distrustHeap, gaussian, relativeDistance, times, U } from "@polyeig/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { copyOut, decomposeSingular, heap } from "../../src/workspace.js";
import { diagonal } from "../hermitian/examples.js";
import { anyView } from "../views.js";

distrustHeap(heap);

test("any view will do, and nothing outside it is written", () => {
  const size = fc.integer({ min: 1, max: 19 });
  fc.assert(
    fc.property(size, size, fc.boolean(), anyView, fc.nat(), (m, n, complex, view, seed) => {
      const a = gaussian(m, n, complex, seed);
      heap.scoped(() => {
        const { block, borderIntact } = view(a);
        const { values, u, v } = decomposeSingular(block, "thin");
        const rebuilt = times(copyOut(u), diagonal(copyOut(values).re), conjugateTranspose(copyOut(v)));
        expect(relativeDistance(rebuilt, a)).toBeLessThan(10 * (m + n) * U);
        expect(borderIntact()).toBe(true);
      });
    }),
    { numRuns: 24 },
  );
});
