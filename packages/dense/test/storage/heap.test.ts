import { CapacityError } from "@polyeig/core";
import { combination, FIELDS, frobenius, fromRows, gaussian, relativeDistance, times, U } from "@polyeig/testing";
import { expect, test } from "vitest";
import { copyIn, copyOut, frobeniusNorm, heap, oneNorm, product } from "../../src/workspace.js";

test("a scope frees its memory when its work throws", () => {
  const failing = () => heap.scoped(() => [heap.allocate(1000), heap.allocate(2 ** 30)]);
  expect(failing).toThrow(CapacityError);
  expect(failing).toThrow("needs 8 GiB of memory, and 4 GiB is available");
  expect(heap.usedBytes).toBe(0);
});

test("nothing can be allocated outside a scope", () => {
  expect(() => heap.allocate(1)).toThrow("inside heap.scoped()");
});

test("blocks survive growth, and work above 2 GiB", () => {
  const a = gaussian(9, 9, true, 1);
  heap.scoped(() => {
    const low = copyIn(a);
    heap.allocate(2 ** 28);
    const high = copyIn(a);
    expect(8 * high.re).toBeGreaterThan(2 ** 31);
    expect(relativeDistance(copyOut(product(low, high.reverseRows().reverseRows())), times(a, a))).toBeLessThan(8 * U);
  });
});

test.each(FIELDS)("norms of $field data neither overflow nor underflow", ({ complex }) => {
  const a = gaussian(5, 3, complex, 2);
  heap.scoped(() => {
    for (const size of [1, 2 ** 1000, 2 ** -1000, 2 ** -520]) {
      const scaled = copyIn(combination([size, a]));
      expect(frobeniusNorm(scaled) / size).toBeCloseTo(frobenius(a), 14);
      expect(oneNorm(scaled) / size).toBeCloseTo(oneNorm(copyIn(a)), 14);
    }
    expect(
      oneNorm(
        copyIn(
          fromRows([
            [1, { re: 3, im: 4 }],
            [-2, 1],
          ]),
        ),
      ),
    ).toBe(6);
  });
});
