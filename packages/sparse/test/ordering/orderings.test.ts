import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { analyze, minimumDegreeOrder, nestedDissectionOrder } from "../../src/index.js";
import { cutAtBestLevel, findNarrowLevels } from "../../src/ordering/dissection/levels.js";
import { multilevelSeparator } from "../../src/ordering/dissection/multilevel.js";
import { costOf, isBalanced, SEPARATOR } from "../../src/ordering/dissection/partition.js";
import { SeparatorRefiner } from "../../src/ordering/dissection/refinement.js";
import { graphOf } from "../../src/ordering/graph.js";
import { matchRows } from "../../src/ordering/matching.js";
import { type Entry, fromEntries, grid, gridEntries, randomSparse, scatteredMesh, shuffled } from "../examples.js";

const isPermutation = (order: Int32Array, n: number) => order.length === n && order.toSorted().every((v, k) => v === k);
const fill = (a: Parameters<typeof analyze>[0], ordering: "minimum-degree" | "nested-dissection" | "natural") =>
  analyze(a, { ordering }).factorEntries;

describe.each([
  ["minimum-degree", minimumDegreeOrder],
  ["nested-dissection", nestedDissectionOrder],
] as const)("%s", (name, order) => {
  test("gives a permutation of any pattern", () => {
    fc.assert(
      fc.property(fc.nat(700), fc.nat(3), fc.nat(), (n, perColumn, seed) =>
        isPermutation(order(randomSparse(n, "real", perColumn, 0, seed)), n),
      ),
      { numRuns: 20 },
    );
    const full = Array.from({ length: 170 }, () => new Float64Array(170).fill(1));
    expect(isPermutation(order(full), 170)).toBe(true);
    for (const n of [0, 1, 4000]) expect(isPermutation(order(fromEntries(n, [])), n)).toBe(true);
  });

  test("puts dense rows last", () => {
    const border = Array.from({ length: 900 }, (_, j): Entry[] => [
      [7, j, 1],
      [j, 400, 1],
    ]).flat();
    expect([
      ...order(fromEntries(900, [...gridEntries([30, 30]), ...border]))
        .slice(-2)
        .sort(),
    ]).toEqual([7, 400]);
  });

  test("orders a mesh with three unknowns a node as well as its nodes", () => {
    const blocks = gridEntries([30, 31]).flatMap(([i, j]) =>
      Array.from({ length: 9 }, (_, k): Entry => [3 * i + (k % 3), 3 * j + Math.floor(k / 3), 1]),
    );
    expect(fill(fromEntries(3 * 930, blocks), name)).toBeLessThan(1.05 * 9 * fill(grid([30, 31]), name));
  });

  test("stays under George's bound of 31/4·k²·log₂k on a shuffled grid, by half", () => {
    const place = shuffled(64 * 64, 1);
    const a = fromEntries(
      64 * 64,
      gridEntries([64, 64]).map(([i, j, value]) => [place[i], place[j], value]),
    );
    expect(fill(a, name)).toBeLessThan((31 / 8) * 64 * 64 * 6);
  });
});

test("minimum degree gives a tree no fill", () => {
  const place = shuffled(999, 2);
  const edges = Array.from({ length: 998 }, (_, k): Entry => [place[k + 1], place[Math.floor(k / 3)], 1]);
  expect(analyze(fromEntries(999, edges), { ordering: "minimum-degree", matchRows: false }).factorEntries).toBe(
    999 + 998,
  );
});

test("dissection beats minimum degree in three dimensions", () => {
  const a = grid([15, 16, 17]);
  expect(fill(a, "nested-dissection")).toBeLessThan(0.85 * fill(a, "minimum-degree"));
});

test("a multilevel separator separates, and beats the levels on an irregular mesh", () => {
  const plain = graphOf(scatteredMesh(3000, 3));
  const graph = { ...plain, weights: new Int32Array(3000).fill(1), totalWeight: 3000 };
  const levels = findNarrowLevels(graph);
  expect(levels.reached).toBe(3000);
  const partition = multilevelSeparator(graph, new SeparatorRefiner(3000));
  const { sides, totals } = partition;
  const crosses = (side: number, v: number) =>
    side === 0 && graph.neighbors.subarray(graph.starts[v], graph.starts[v + 1]).some((u) => sides[u] === 1);
  expect(sides.some(crosses)).toBe(false);
  expect(totals).toEqual([0, 1, SEPARATOR].map((side) => sides.filter((s) => s === side).length));
  expect(isBalanced(partition)).toBe(true);
  expect(costOf(partition)).toBeLessThan(0.7 * costOf(cutAtBestLevel(levels, graph)));
});

test("the automatic choice dissects a large mesh, and a small one only for much work", () => {
  expect(analyze(grid([101, 103])).ordering).toBe("nested-dissection");
  expect(analyze(grid([12_000])).factorEntries).toBe(2 * 12_000 - 1);
  const small = grid([12, 13, 14]);
  expect(analyze(small).ordering).toBe("minimum-degree");
  expect(analyze(small, { factorizations: 1000 }).ordering).toBe("nested-dissection");
});

test("matching fills the diagonal where that is possible, and is a permutation where it is not", () => {
  fc.assert(
    fc.property(fc.nat(200), fc.nat(3), fc.nat(), (n, perColumn, seed) => {
      const a = randomSparse(n, "real", perColumn, 0, seed);
      const places = matchRows(a);
      return (
        isPermutation(places, n) &&
        places.every((j, i) => a.rowIndices.subarray(a.columnStarts[j], a.columnStarts[j + 1]).includes(i))
      );
    }),
  );
  expect(
    isPermutation(
      matchRows(
        fromEntries(4, [
          [2, 0, 1],
          [2, 1, 1],
          [0, 3, 1],
        ]),
      ),
      4,
    ),
  ).toBe(true);
});
