import { expect, test } from "vitest";
import { cutIntoStages, shareOut } from "../../src/symbolic/pieces.js";
import { analyze } from "../../src/workspace.js";
import { type Entry, fromEntries, grid } from "../examples.js";

const n = 22_000;
const diagonal = Array.from({ length: n }, (_, i): Entry => [i, i, 1]);

test.each([
  ["a mesh", () => grid([70, 70])],
  ["a forest", () => fromEntries(n, diagonal)],
  ["an arrow", () => fromEntries(n, [...diagonal, ...diagonal.map(([i]): Entry => [0, i, 1])])],
])("the pieces of %s are independent within a stage, and the subtrees divide evenly", (_, matrix) => {
  const { fronts } = analyze(matrix());
  const stages = cutIntoStages(fronts);
  const place = new Map<number, [number, number]>();
  for (const [s, stage] of stages.entries())
    for (const [p, piece] of stage.entries()) for (const f of piece.fronts) place.set(f, [s, p]);
  expect([place.size, stages.flat().reduce((sum, piece) => sum + piece.fronts.length, 0)]).toEqual([
    fronts.count,
    fronts.count,
  ]);
  const misplaced = [...place].filter(([f, [s, p]]) => {
    const [parentStage, parentPiece] = place.get(fronts.parents[f]) ?? [Infinity, 0];
    return parentStage < s || (parentStage === s && parentPiece !== p);
  });
  expect(misplaced).toEqual([]);
  const loads = shareOut(stages[0], ({ weight }) => weight, 3).map((lane) =>
    lane.reduce((sum, { weight }) => sum + weight, 0),
  );
  expect(Math.min(...loads) / Math.max(...loads)).toBeGreaterThan(0.9);
});
