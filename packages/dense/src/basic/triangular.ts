import type { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";
import { factorizationKernels } from "../storage/kernels.js";
import { requireTarget } from "./entrywise.js";
import { multiply } from "./multiply.js";

/** Which triangle of a square block holds the matrix. The other is not read, nor is a unit diagonal. */
export type Triangle = "upper" | "lower" | "unit-upper" | "unit-lower";

const LEAF = 16;

/**
 * B ← T⁻¹B. For BT⁻¹ pass both transposed, and for T⁻ᴴB pass the adjoint; either names the opposite triangle.
 * A zero on the diagonal gives infinities or NaN, so callers test for it first.
 */
export function solveTriangular(t: Block, triangle: Triangle, b: Block): void {
  requireTarget(b, t.rows, b.cols, t.complex);
  if (b.rows === 0 || b.cols === 0) return;
  const upper = triangle === "upper" || triangle === "unit-upper";
  const unit = triangle === "unit-upper" || triangle === "unit-lower";
  heap.scoped(() => solveByHalves(t, upper, unit, b, heap.allocate(4 * LEAF)));
}

/** Halving puts all but O(n²) of the work into matrix products. */
function solveByHalves(t: Block, upper: boolean, unit: boolean, b: Block, spare: number): void {
  const n = t.rows;
  if (n <= LEAF) {
    if (upper) substitute(t.reverseRows().reverseColumns(), unit, b.reverseRows(), spare);
    else substitute(t, unit, b, spare);
    return;
  }
  const half = 4 * Math.ceil(n / 8);
  const [first, second] = upper ? [half, 0] : [0, half];
  const firstSize = upper ? n - half : half;
  const solved = b.part(first, 0, firstSize);
  const rest = b.part(second, 0, n - firstSize);
  solveByHalves(t.part(first, first, firstSize, firstSize), upper, unit, solved, spare);
  multiply(rest, t.part(second, first, rest.rows, firstSize), solved, -1, 1);
  solveByHalves(t.part(second, second, rest.rows, rest.rows), upper, unit, rest, spare);
}

function substitute(l: Block, unit: boolean, b: Block, spare: number): void {
  const { substituteReal, substituteComplex } = factorizationKernels();
  const { rows, re, down, across } = l;
  if (l.complex) {
    substituteComplex(
      rows,
      re,
      l.gap,
      l.sign * b.sign,
      down,
      across,
      +unit,
      b.cols,
      b.re,
      b.gap,
      b.down,
      b.across,
      spare,
    );
    return;
  }
  substituteReal(rows, re, down, across, +unit, b.cols, b.re, b.down, b.across, spare);
  if (b.complex) substituteReal(rows, re, down, across, +unit, b.cols, b.re + b.gap, b.down, b.across, spare);
}
