import {
  combination,
  conjugateTranspose,
  distance,
  distrustHeap,
  entry,
  FIELDS,
  frobenius,
  gaussian,
  relativeDistance,
  tabulate,
  times,
  U,
} from "@polyeig/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { matrixProduct } from "../../src/index.js";
import { assign, clone, copyIn, copyOut, heap, multiply, solveTriangular } from "../../src/workspace.js";
import { anyView } from "../views.js";

distrustHeap(heap);
const size = fc.integer({ min: 0, max: 11 });

describe("multiply", () => {
  test("agrees with the textbook product on every view and mix of fields, and writes only its block", () => {
    fc.assert(
      fc.property(
        size,
        size,
        size,
        anyView,
        anyView,
        anyView,
        fc.boolean(),
        fc.boolean(),
        fc.constantFrom(0, 1, -0.5),
        (m, n, k, viewA, viewB, viewC, complexA, complexB, beta) => {
          const [a, b, c] = [
            gaussian(m, k, complexA, 1),
            gaussian(k, n, complexB, 2),
            gaussian(m, n, complexA || complexB, 3),
          ];
          heap.scoped(() => {
            const target = viewC(c);
            multiply(target.block, viewA(a).block, viewB(b).block, 1.5, beta);
            expect(distance(copyOut(target.block), combination([1.5, times(a, b)], [beta, c]))).toBeLessThanOrEqual(
              16 * U * (frobenius(a) * frobenius(b) + frobenius(c)),
            );
            expect(target.borderIntact()).toBe(true);
          });
        },
      ),
      { numRuns: 1500 },
    );
  });

  test.each([
    [131, 7, 515],
    [5, 1030, 9],
    [257, 64, 128],
    [301, 1, 77],
  ])("crosses the cache blocks at %i×%i×%i", (m, n, k) => {
    const [a, b] = [gaussian(m, k, true, 4), gaussian(k, n, false, 5)];
    expect(relativeDistance(matrixProduct(a, b), times(a, b))).toBeLessThan(32 * U);
  });

  test("names mismatched sizes", () => {
    expect(() => matrixProduct([[1, 2]], [[1, 2]])).toThrow("b: got 1 rows, but a has 2 columns");
  });
});

describe.each(FIELDS)("solveTriangular, $field", ({ complex }) => {
  test("solves with each triangle on every view, reading only that triangle", () => {
    const triangles = fc.constantFrom("upper", "lower", "unit-upper", "unit-lower");
    fc.assert(
      fc.property(
        fc.integer({ min: 0, max: 70 }),
        size,
        triangles,
        anyView,
        anyView,
        fc.boolean(),
        (n, count, triangle, viewT, viewB, complexB) => {
          const stored = combination([0.1, gaussian(n, n, complex, n)], [2, tabulate(n, n, (i, j) => +(i === j))]);
          const t = tabulate(n, n, (i, j) => {
            if (i === j && triangle.startsWith("unit")) return 1;
            return i === j || i < j === triangle.endsWith("upper") ? entry(stored, i, j) : 0;
          });
          const b = gaussian(n, count, complex || complexB, 7);
          heap.scoped(() => {
            const x = viewB(b);
            solveTriangular(viewT(stored).block, triangle, x.block);
            expect(relativeDistance(times(t, copyOut(x.block)), b)).toBeLessThan(32 * U);
            expect(x.borderIntact()).toBe(true);
          });
        },
      ),
      { numRuns: 300 },
    );
  });
});

test("views of views copy out as they read", () => {
  const a = gaussian(64, 3, true, 8);
  heap.scoped(() => {
    const copy = clone(copyIn(a).adjoint());
    expect(copyOut(copy)).toEqual(conjugateTranspose(a));
    expect(() => assign(copy.realPart(), copy)).toThrow("a complex 3×64 result does not fit a real 3×64 block");
  });
});
