// Two ways to solve the linearized problem C(pᵢ)δg + C(g)δpᵢ = rᵢ. Its matrix always annihilates [g; −p], so a
// solution is known only up to that vector, and the caller chooses among them.
import { UNIT_ROUNDOFF, type Vector } from "@polyeig/core";
import {
  assign,
  Block,
  clone,
  fill,
  frobeniusNorm,
  heap,
  multiply,
  scale,
  solveLeastSquares,
} from "@polyeig/dense/workspace";
import { putColumn, putConvolution, toVector, weighRows } from "../matrices/blocks.js";
import { eliminateConvolutions } from "../matrices/convolution-qr.js";
import { eliminateToeplitzLike, fromShiftedColumns } from "../matrices/toeplitz-like.js";
import {
  concatenate,
  indexOfLargest,
  moduli,
  norm,
  over,
  split,
  times,
  unit,
  weighted,
  window,
} from "../polynomials/vector.js";
import type { Candidate } from "./candidate.js";
import type { Problem } from "./problem.js";

/** Changes of the divisor and then of each cofactor. */
export type Step = readonly Vector[];

/** Whether the divisor has fewer coefficients than the cofactors together. */
export function divisorIsShort({ divisor, cofactors }: Candidate): boolean {
  return divisor.re.length <= cofactors.reduce((sum, p) => sum + p.re.length, 0);
}

/**
 * The least-squares step. The longer of divisor and cofactors has a banded matrix and is eliminated first, which
 * leaves a dense problem in the s coefficients of the shorter and costs O(ns²) in all.
 * @param sides Each has one weighted remainder for each target, and gets one step.
 */
export function leastSquaresSteps(
  problem: Problem,
  at: Candidate,
  sides: readonly (readonly Vector[])[],
  damping = 0,
): Step[] {
  return heap.scoped(() => {
    const { divisor, cofactors } = at;
    const { weights, complex } = problem;
    const short = divisorIsShort(at);
    const kept = short ? divisor : concatenate(cofactors);
    const width = kept.re.length;
    const lengths = new Float64Array(width);
    let offset = 0;
    const borders = cofactors.map((p, i) => {
      const border = Block.zeros(weights[i].length, width + sides.length, complex);
      const part = border.part(0, offset, border.rows, short ? width : p.re.length);
      putConvolution(part, short ? p : divisor);
      weighRows(part, weights[i]);
      for (let j = 0; j < part.cols; j++)
        lengths[offset + j] = Math.hypot(lengths[offset + j], frobeniusNorm(part.column(j)));
      for (const [s, side] of sides.entries()) putColumn(border, width + s, side[i]);
      if (!short) offset += part.cols;
      return border;
    });
    const eliminated = short
      ? cofactors.map((p, i) => eliminateConvolutions([divisor], p.re.length, [borders[i]], [weights[i]]))
      : [eliminateConvolutions(cofactors, divisor.re.length, borders, weights)];
    const held = indexOfLargest(moduli(weighted(kept, lengths)));
    const y = solveReduced(
      eliminated.map(({ leftover }) => leftover),
      lengths,
      held,
      damping,
    );
    const long = eliminated.map(({ top, solve }) => {
      const x = clone(top.part(0, width));
      multiply(x, top.part(0, 0, top.rows, width), y, -1, 1);
      solve(x);
      return x;
    });
    return sides.map((_, s) => {
      const [first, rest] = [toVector(y.column(s)), long.map((x) => toVector(x.column(s)))];
      return short
        ? [first, ...rest]
        : [
            ...rest,
            ...split(
              first,
              cofactors.map((p) => p.re.length),
            ),
          ];
    });
  });
}

/** Scales the columns by their lengths before the elimination, and leaves unknown `held` at zero. */
function solveReduced(pieces: readonly Block[], lengths: Float64Array, held: number, damping: number): Block {
  const width = lengths.length;
  const rows = pieces.reduce((sum, piece) => sum + piece.rows, 0);
  const system = Block.zeros(rows + (damping > 0 ? width : 0), pieces[0].cols, pieces[0].complex);
  let row = 0;
  for (const piece of pieces) {
    assign(system.part(row, 0, piece.rows), piece);
    row += piece.rows;
  }
  const matrix = system.part(0, 0, system.rows, width);
  const factors = lengths.map((length) => (length > 0 ? 1 / length : 0));
  weighRows(matrix.transpose(), factors);
  if (damping > 0) fill(matrix.part(rows, 0).diagonal(), damping);
  scale(matrix.column(held), 0);
  if (!(frobeniusNorm(matrix) < Infinity)) return Block.zeros(width, system.cols - width, system.complex);
  const { solution } = solveLeastSquares(matrix, system.part(0, width), UNIT_ROUNDOFF);
  weighRows(solution, factors);
  return solution;
}

/**
 * The step of Boito (2007, §7.4): elimination on the generators of the Jacobian, solved on the pivot rows, in O(n²).
 * The solver is valid in the current scope.
 */
export function fastSolver(problem: Problem, { divisor, cofactors }: Candidate): (side: readonly Vector[]) => Step {
  const { weights } = problem;
  const rows = weights.reduce((sum, { length }) => sum + length, 0);
  const columns = [concatenate(cofactors.map((p, i) => times(window(p, 0, weights[i].length), weights[i][0])))];
  for (let i = 0, start = 0; i < cofactors.length; start += weights[i++].length) {
    columns.push(times(window(divisor, -start, rows - start), weights[i][0]));
  }
  const counts = [divisor, ...cofactors].map((a) => a.re.length);
  const jacobian = fromShiftedColumns(columns.map((column, a) => ({ first: unit(column), count: counts[a] })));
  const factors = eliminateToeplitzLike(jacobian, { maxSteps: jacobian.cols - 1, threshold: UNIT_ROUNDOFF / 16 });
  return (side) =>
    split(factors.solve(concatenate(side)), counts).map((change, a) =>
      over(problem.complex ? change : { re: change.re }, norm(columns[a])),
    );
}
