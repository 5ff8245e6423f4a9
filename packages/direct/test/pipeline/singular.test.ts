import { heap } from "@polyeig/dense/workspace";
import { distrustHeap, FIELDS, gaussian, spectrumDistance, tabulate, times } from "@polyeig/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { autoeig, companion, quadeig } from "../../src/index.js";
import { finite, weighted, worstErrors } from "../checks.js";

distrustHeap(heap);

/** The quadratic with these diagonal blocks, whose entries are ascending coefficients, between random factors. */
function hidden(blocks, complex, seed) {
  const cells = new Map();
  let [rows, cols] = [0, 0];
  for (const block of blocks) {
    for (const [i, row] of block.entries())
      for (const [j, cell] of row.entries()) cells.set(`${rows + i},${cols + j}`, cell);
    rows += block.length;
    cols += block[0].length;
  }
  const [left, right] = [gaussian(rows, rows, complex, seed), gaussian(cols, cols, complex, seed + 1)];
  return [0, 1, 2].map((k) =>
    times(
      left,
      tabulate(rows, cols, (i, j) => cells.get(`${i},${j}`)?.[k] ?? 0),
      right,
    ),
  );
}

const regular = [[[[2, -3, 1]]], [[[-12, 1, 1]]]];
const wide = [[[1], [0, 0, 1]]];
const tall = [[[1]], [[0, 0, 1]]];

describe.each(FIELDS)("$field", ({ complex }) => {
  test("only the true eigenvalues survive any number of singular blocks", () => {
    fc.assert(
      fc.property(
        fc.nat(2),
        fc.integer({ min: 1, max: 2 }),
        fc.boolean(),
        fc.constantFrom(autoeig, quadeig, companion),
        fc.nat(1e6),
        (few, some, turned, solver, seed) => {
          const [wides, talls] = turned ? [few, some] : [some, few];
          const problem = hidden([...regular, ...Array(wides).fill(wide), ...Array(talls).fill(tall)], complex, seed);
          const result = solver(problem, { vectors: "both" });
          expect([result.singular, result.normalRank]).toEqual([true, 2 + wides + talls]);
          expect(spectrumDistance(result.eigenvalues, [1, 2, 3, -4])).toBeLessThan(1e-8);
          const { right, left } = worstErrors(problem, result);
          expect(Math.max(right, left)).toBeLessThan(1e-11);
        },
      ),
    );
  });

  test("true zero and infinite eigenvalues are kept, at any scale", () => {
    const problem = hidden([[[[0, 1, 1]]], [[[-5, 1]]], wide, tall], complex, 1);
    const result = autoeig(weighted([1e100, 1e90, 1e80], problem));
    expect(spectrumDistance(finite(result), [0, -1e10, 5e10], 1e10)).toBeLessThan(1e-10);
    expect(result.eigenvalues).toHaveLength(4);
  });
});

test("the zero polynomial has rank 0 and no eigenvalues", () => {
  expect(autoeig([[[0, 0]], [[0, 0]]], { vectors: "both" })).toMatchObject({
    singular: true,
    normalRank: 0,
    eigenvalues: [],
    leftVectors: [],
  });
});

test("a regular problem with graded rows is not called singular", () => {
  const grading = tabulate(6, 6, (i, j) => (i === j ? 1e-20 ** i : 0));
  const problem = [0, 1, 2].map((k) => gaussian(6, 6, false, k));
  expect(autoeig(problem.map((a) => times(grading, a))).singular).toBe(false);
});

test("badly scaled rows and columns bring no false eigenvalues", () => {
  const grading = (n, step) => tabulate(n, n, (i, j) => (i === j ? step ** i : 0));
  const problem = hidden([...regular, tall, tall], false, 3).map((a) => times(grading(6, 1e-4), a, grading(4, 1e3)));
  const result = autoeig(problem);
  expect(spectrumDistance(result.eigenvalues, [1, 2, 3, -4])).toBeLessThan(1e-9);
  expect(result.warnings).toBeUndefined();
});
