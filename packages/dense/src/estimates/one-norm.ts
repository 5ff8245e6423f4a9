import { hypot } from "@polyeig/core";
import { clone, fill, scale } from "../basic/entrywise.js";
import { oneNorm } from "../basic/norms.js";
import { phase } from "../basic/rotations.js";
import type { BlockSolver } from "../factorizations/solver.js";
import { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";
import { type BlockOperator, toBlockOperator } from "./operator.js";

const MOST_COLUMNS = 5;

/**
 * A lower bound on ‖A‖₁ from at most 12 products with vectors (Hager, 1984; Higham, 1988). It is often exact and
 * seldom under a third of the norm. Infinity if a product overflows.
 */
export function estimateOneNorm(matrix: Block | BlockOperator): number {
  const a = toBlockOperator(matrix);
  const n = a.cols;
  if (n === 0 || a.rows === 0) return 0;
  return heap.scoped(() => {
    const x = Block.allocate(n, 1, a.complex);
    fill(x, 1 / n);
    let image = a.multiply(x);
    let estimate = oneNorm(image);
    // Climb from one column to the next along the gradient of ‖Ax‖₁.
    for (let step = 0, column = -1; n > 1 && step < MOST_COLUMNS && estimate < Infinity; step++) {
      const gradient = a.multiplyAdjoint(phases(image));
      const steepest = largestRow(gradient);
      if (column >= 0 && modulusAt(gradient, steepest) <= modulusAt(gradient, column)) break;
      column = steepest;
      fill(x, 0);
      x.set(column, 0, 1);
      image = a.multiply(x);
      const previous = estimate;
      estimate = Math.max(previous, oneNorm(image));
      if (step > 0 && estimate === previous) break;
    }
    if (n > 1) {
      // Alternating signs catch the matrices whose large part is hidden from the climb by cancellation.
      for (let i = 0; i < n; i++) x.set(i, 0, ((i % 2 ? -1 : 1) * (1 + i / (n - 1))) / (1.5 * n));
      estimate = Math.max(estimate, oneNorm(a.multiply(x)));
    }
    return Number.isNaN(estimate) ? Infinity : estimate;
  });
}

/**
 * A lower bound on ‖A‖₁‖A⁻¹‖₁ from a few solves; Infinity for a singular matrix, and 1 for an empty one.
 * @param norm ‖A‖₁, taken before A was factored.
 */
export function estimateCondition(factors: BlockSolver, norm: number): number {
  const { order, complex } = factors;
  if (order === 0) return 1;
  if (factors.singular || norm === 0) return Infinity;
  // The inverse of a tiny matrix can overflow although the condition number does not.
  const size = Math.min(1, Math.max(norm, 1e-290));
  const solved = (x: Block, adjoint: boolean): Block => {
    const b = clone(x);
    scale(b, size);
    if (adjoint) factors.solveAdjoint(b);
    else factors.solve(b);
    return b;
  };
  const inverse = {
    rows: order,
    cols: order,
    complex,
    multiply: (x: Block): Block => solved(x, false),
    multiplyAdjoint: (x: Block): Block => solved(x, true),
  };
  return Math.max(1, (norm / size) * estimateOneNorm(inverse));
}

/** Replaces each entry z by z/(m|z|). The division by the length m keeps the next product in range. */
function phases(x: Block): Block {
  for (let i = 0; i < x.rows; i++) {
    const { re, im } = phase(x.get(i, 0));
    x.set(i, 0, re / x.rows, im / x.rows);
  }
  return x;
}

function modulusAt(x: Block, i: number): number {
  return hypot(x.real(i, 0), x.imaginary(i, 0));
}

function largestRow(x: Block): number {
  let best = 0;
  for (let i = 1; i < x.rows; i++) if (modulusAt(x, i) > modulusAt(x, best)) best = i;
  return best;
}
