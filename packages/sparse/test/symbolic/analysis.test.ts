import { CapacityError } from "@polyeig/core";
import { heap } from "@polyeig/dense/workspace";
import fc from "fast-check";
import { expect, test } from "vitest";
import { analyze, factorMemory, factorSparse } from "../../src/workspace.js";
import { columnCounts, type Entry, fromEntries, grid, randomSparse } from "../examples.js";

test("counts and borders are those of plain elimination", () => {
  const orderings = fc.constantFrom("natural", "minimum-degree", "nested-dissection");
  fc.assert(
    fc.property(fc.nat(250), fc.nat(2), orderings, fc.nat(), (n, perColumn, ordering, seed) => {
      const a = randomSparse(n, "real", perColumn, 1, seed);
      const { columnOrder, factorEntries, flops, fronts } = analyze(a, { ordering });
      const counts = columnCounts(a, columnOrder);
      expect(factorEntries).toBe(counts.reduce((sum, count) => sum + count, 0));
      expect(flops).toBe(counts.reduce((sum, count) => sum + count ** 2, 0));
      expect([...fronts.borderSizes]).toEqual([...fronts.pivotStarts.slice(1)].map((end) => counts[end - 1] - 1));
    }),
    { numRuns: 20 },
  );
});

test("every subtree is a run of fronts, and there are far fewer fronts than columns", () => {
  const { count, parents } = analyze(grid([40, 45])).fronts;
  const sizes = new Array(count).fill(1);
  for (let f = 0; f < count - 1; f++) sizes[parents[f]] += sizes[f];
  expect(parents.every((parent, f) => parent < 0 || (parent > f && f - sizes[f] >= parent - sizes[parent]))).toBe(true);
  expect(count).toBeLessThan(1800 / 5);
});

test.each(["ldl", "lu"] as const)("the memory of %s is known beforehand", (method) => {
  const a = grid([40, 45], 0, 1);
  const analysis = analyze(a);
  heap.scoped(() => {
    const before = heap.usedBytes;
    factorSparse(a, structuredClone(analysis), { method });
    expect((heap.usedBytes - before) / factorMemory(analysis, { method, complex: true }).factorBytes).toBeCloseTo(1, 1);
  });
});

test("factors that cannot fit are refused with the figure", () => {
  // In the natural order, a full first row fills everything.
  const arrow = (n: number) =>
    fromEntries(
      n,
      Array.from({ length: n }, (_, j): Entry[] => [
        [0, j, 1, 1],
        [j, j, 1],
      ]).flat(),
    );
  expect(() => analyze(arrow(30_000), { ordering: "natural" })).toThrow(/order 30000 .* needs 10\.5 GiB/);
  const a = arrow(14_000);
  const analysis = analyze(a, { ordering: "natural" });
  const reserved = heap.reservedBytes;
  expect(() => heap.scoped(() => factorSparse(a, analysis))).toThrow(CapacityError);
  expect(heap.reservedBytes).toBe(reserved);
});
