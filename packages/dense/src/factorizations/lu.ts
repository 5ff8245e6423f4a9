import { assign, clone } from "../basic/entrywise.js";
import { multiply } from "../basic/multiply.js";
import { largestPart } from "../basic/norms.js";
import { solveTriangular } from "../basic/triangular.js";
import type { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";
import { factorizationKernels } from "../storage/kernels.js";
import { firstZeroOnDiagonal, requireSquareBlock, splitPoint, withPlainLayout } from "./layout.js";
import { allocateOrder, exchangeRows, identityOrder, permuteRows, readOrder, unpermuteRows } from "./permutations.js";
import type { BlockSolver } from "./solver.js";
import { lowerPart, rowsAboveTolerance, upperPart } from "./triangles.js";

export const LU_PIVOTINGS = ["partial", "complete"] as const;

/** "complete" also exchanges columns. It reveals the rank, and cannot be blocked. */
export type LuPivoting = (typeof LU_PIVOTINGS)[number];

const LEAF_COLUMNS = 16;
const LEAF_ENTRIES = 96 * 96;

/** PAΠ = LU for an m×n matrix. The solves need m = n. */
export class LuFactors implements BlockSolver {
  /**
   * @param stored U on and over the diagonal, and the unit lower triangular L under it.
   * @param rowOrder Row i of PA is row `rowOrder[i]` of A.
   * @param columnOrder Column j of AΠ is column `columnOrder[j]` of A. Absent under partial pivoting.
   */
  constructor(
    readonly stored: Block,
    readonly rowOrder: Int32Array,
    readonly columnOrder?: Int32Array,
  ) {}

  get order(): number {
    return this.stored.rows;
  }

  get complex(): boolean {
    return this.stored.complex;
  }

  get singular(): boolean {
    return firstZeroOnDiagonal(this.stored) >= 0;
  }

  solve(b: Block): void {
    requireSquareBlock(this.stored, "a solve");
    permuteRows(b, this.rowOrder);
    solveTriangular(this.stored, "unit-lower", b);
    solveTriangular(this.stored, "upper", b);
    if (this.columnOrder) unpermuteRows(b, this.columnOrder);
  }

  solveAdjoint(b: Block): void {
    requireSquareBlock(this.stored, "a solve");
    if (this.columnOrder) permuteRows(b, this.columnOrder);
    solveTriangular(this.stored.adjoint(), "lower", b);
    solveTriangular(this.stored.adjoint(), "unit-upper", b);
    unpermuteRows(b, this.rowOrder);
  }

  /** L, with min(m, n) columns, in a new block. */
  l(): Block {
    const { rows, cols } = this.stored;
    return lowerPart(this.stored.part(0, 0, rows, Math.min(rows, cols)), true);
  }

  /** U, with min(m, n) rows, in a new block. */
  u(): Block {
    const { rows, cols } = this.stored;
    return upperPart(this.stored.part(0, 0, Math.min(rows, cols)));
  }

  /** Under complete pivoting, the least k for which the rows of U from k on have Frobenius norm at most `tolerance`. */
  rank(tolerance: number): number {
    return rowsAboveTolerance(this.stored, tolerance);
  }
}

/** Gaussian elimination in place. A singular matrix is factored too. The result refers to `a` and to no other block. */
export function factorLu(a: Block, pivoting: LuPivoting = "partial"): LuFactors {
  const { rows: m, cols: n } = a;
  return withPlainLayout(a, (plain) => {
    const rows = allocateOrder(m);
    if (pivoting === "complete") {
      const columns = allocateOrder(n);
      factorizationKernels().completeLu(m, n, plain.re, plain.across, plain.gap, rows, columns);
      return new LuFactors(a, readOrder(rows, m), readOrder(columns, n));
    }
    if (m > 0) eliminateByHalves(plain, 0, n, rows, heap.allocate(4 * n));
    return new LuFactors(a, orderFromExchanges(rows, m));
  });
}

/**
 * Factors a copy of a square matrix in the current scope: with partial pivoting, and again with complete pivoting in
 * the rare case that the entries grew enough to spoil a solve.
 */
export function factorLuGuarded(a: Block): LuFactors {
  const copy = clone(a);
  const factors = factorLu(copy);
  // Random matrices show a growth near √n. The entries of L are left out, since they do not scale with A.
  const limit = 8 * a.rows * largestPart(a);
  for (let j = 0; j < a.cols; j++) {
    if (largestPart(copy.part(0, j, j + 1, 1)) <= limit) continue;
    assign(copy, a);
    return factorLu(copy, "complete");
  }
  return factors;
}

/** Factors the columns from k up to `end`, and exchanges rows within those columns only (Toledo, 1997). */
function eliminateByHalves(a: Block, k: number, end: number, partners: number, spare: number): void {
  const m = a.rows - k;
  const n = end - k;
  if (Math.min(m, n) <= LEAF_COLUMNS || m * n <= LEAF_ENTRIES) {
    factorizationKernels().luPanel(m, n, a.position(k, k), a.across, a.gap, partners, k, spare);
    return;
  }
  const half = splitPoint(Math.min(m, n));
  const middle = k + half;
  const left = a.part(0, k, a.rows, half);
  const right = a.part(0, middle, a.rows, n - half);
  eliminateByHalves(a, k, middle, partners, spare);
  exchangeRows(right, partners, k, middle);
  solveTriangular(left.part(k, 0, half), "unit-lower", right.part(k, 0, half));
  multiply(right.part(middle, 0), left.part(middle, 0), right.part(k, 0, half), -1, 1);
  eliminateByHalves(a, middle, end, partners, spare);
  exchangeRows(left, partners, middle, Math.min(a.rows, end));
}

function orderFromExchanges(partners: number, length: number): Int32Array {
  const order = identityOrder(length);
  const { i32 } = heap;
  for (let k = 0; k < length; k++) {
    const partner = i32[2 * partners + k];
    const displaced = order[k];
    order[k] = order[partner];
    order[partner] = displaced;
  }
  return order;
}
