// Least squares with stacked convolution matrices, by Householder QR in a window that slides along the band. With
// kernels of degree d and n unknowns this takes O(n·min(n, d)²), and is as stable as the dense factorization.
import type { Vector } from "@polyeig/core";
import { assign, Block, factorQr, heap, keepUpper, multiply, solveTriangular } from "@polyeig/dense/workspace";
import { anyComplex, degreeOf } from "../polynomials/vector.js";
import { putConvolution, toBlock, toVector, weighRows } from "./blocks.js";

const LEAST_PANEL = 24;

/** Qᴴ[A | B] = [R top; 0 leftover], in the scope of the call that made it. */
export interface ConvolutionQr {
  readonly top: Block;
  readonly leftover: Block;
  /** X ← R⁻¹X. */
  solve(x: Block): void;
}

/**
 * Eliminates the unknowns of A, the stack of the kernels' convolution matrices with `cols` columns.
 * @param sides The rows of B that go with each kernel, all of one width and field, and already weighted.
 * @param weights A factor for each row of A.
 */
export function eliminateConvolutions(
  kernels: readonly Vector[],
  cols: number,
  sides: readonly Block[],
  weights?: readonly Float64Array[],
): ConvolutionQr {
  const band = Math.max(...kernels.map(degreeOf));
  const panel = Math.max(LEAST_PANEL, band);
  const { cols: extra, complex } = sides[0];
  const top = Block.allocate(cols, extra, complex);
  const leftover = Block.allocate(sides.reduce((sum, side) => sum + side.rows, 0) - cols, extra, complex);
  const strips: { readonly first: number; readonly r: Block }[] = [];
  let carried = Block.allocate(0, extra, complex);
  for (let first = 0, nextRow = 0, leftoverRow = 0; first < cols; ) {
    const last = cols - first <= panel + band;
    const width = last ? cols - first : panel + band;
    const finished = last ? width : panel;
    const counts = sides.map((side) => (last ? side.rows : first + width) - nextRow);
    const rows = counts.reduce((sum, count) => sum + count, carried.rows);
    const work = Block.zeros(rows, width + extra, complex);
    const [left, right] = [work.part(0, 0, rows, width), work.part(0, width)];
    assign(left.part(0, 0, carried.rows, carried.rows), carried.part(0, 0, carried.rows, carried.rows));
    assign(right.part(0, 0, carried.rows), carried.part(0, carried.rows));
    let row = carried.rows;
    for (const [i, count] of counts.entries()) {
      putConvolution(left.part(row, 0, count), kernels[i], first - nextRow);
      if (weights) weighRows(left.part(row, 0, count), weights[i], nextRow);
      assign(right.part(row, 0, count), sides[i].part(nextRow, 0, count));
      row += count;
    }
    factorQr(left).applyQAdjoint(right);
    keepUpper(left);
    strips.push({ first, r: left.part(0, 0, finished) });
    assign(top.part(first, 0, finished), right.part(0, 0, finished));
    assign(leftover.part(leftoverRow, 0, rows - width), right.part(width, 0));
    carried = work.part(finished, finished, width - finished);
    leftoverRow += rows - width;
    nextRow = first + width;
    first += finished;
  }
  const solve = (x: Block): void => {
    for (const { first, r } of strips.toReversed()) {
      const part = x.part(first, 0, r.rows);
      multiply(part, r.part(0, r.rows), x.part(first + r.rows, 0, r.cols - r.rows), -1, 1);
      solveTriangular(r.part(0, 0, r.rows, r.rows), "upper", part);
    }
  };
  return { top, leftover, solve };
}

/** The x that minimizes Σ‖weightsᵢ·(divisorsᵢ·x − dividendsᵢ)‖². */
export function divideTogether(
  dividends: readonly Vector[],
  divisors: readonly Vector[],
  weights?: readonly Float64Array[],
): Vector {
  const complex = anyComplex([...dividends, ...divisors]);
  return heap.scoped(() => {
    const sides = dividends.map((a) => toBlock(a, complex));
    if (weights) for (const [i, side] of sides.entries()) weighRows(side, weights[i]);
    const cols = degreeOf(dividends[0]) - degreeOf(divisors[0]) + 1;
    const { top, solve } = eliminateConvolutions(divisors, cols, sides, weights);
    solve(top);
    return toVector(top);
  });
}

/** The x that minimizes ‖bx − a‖. */
export function divide(a: Vector, b: Vector): Vector {
  return divideTogether([a], [b]);
}
