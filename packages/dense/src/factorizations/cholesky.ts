// These read the lower triangle of a Hermitian matrix and overwrite it with L. The rest of the block is kept.
import { UNIT_ROUNDOFF } from "@polyeig/core";
import { largestPart } from "../basic/norms.js";
import { solveTriangular } from "../basic/triangular.js";
import type { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";
import { factorizationKernels } from "../storage/kernels.js";
import { requireSquareBlock, splitPoint, withPlainLayout } from "./layout.js";
import { allocateOrder, readOrder } from "./permutations.js";
import type { BlockSolver } from "./solver.js";
import { lowerPart, subtractFromLower } from "./triangles.js";

const LEAF_COLUMNS = 16;
const LEAF_ENTRIES = 96 * 96;
const PIVOTED_PANEL = 48;

/** A = LLᴴ, if A is positive definite. */
export class CholeskyFactors implements BlockSolver {
  /**
   * @param stored L on and under the diagonal.
   * @param definiteOrder The order of the largest leading block of A that is positive definite; L is valid there.
   */
  constructor(
    readonly stored: Block,
    readonly definiteOrder: number,
  ) {}

  get order(): number {
    return this.stored.rows;
  }

  get complex(): boolean {
    return this.stored.complex;
  }

  /** Whether the factorization succeeded. If not, the solves and L mean nothing. */
  get positiveDefinite(): boolean {
    return this.definiteOrder === this.order;
  }

  get singular(): boolean {
    return !this.positiveDefinite;
  }

  solve(b: Block): void {
    solveTriangular(this.stored, "lower", b);
    solveTriangular(this.stored.adjoint(), "upper", b);
  }

  solveAdjoint(b: Block): void {
    this.solve(b);
  }

  /** L, in a new block. */
  l(): Block {
    return lowerPart(this.stored);
  }
}

/** Cholesky in place. A pivot that is not positive ends it without an error: test `positiveDefinite`. */
export function factorCholesky(a: Block): CholeskyFactors {
  requireSquareBlock(a, "a Cholesky factorization");
  return new CholeskyFactors(a, withPlainLayout(a, factorByHalves));
}

/** Factors a lower trapezoid, and returns the number of columns done. */
function factorByHalves(a: Block): number {
  const { rows: m, cols: n } = a;
  if (n <= LEAF_COLUMNS || m * n <= LEAF_ENTRIES)
    return factorizationKernels().choleskyPanel(m, n, a.re, a.across, a.gap);
  const half = splitPoint(n);
  const done = factorByHalves(a.part(0, 0, m, half));
  if (done < half) return done;
  const below = a.part(half, 0, m - half, half);
  subtractFromLower(a.part(half, half), below, below.conjugate());
  return half + factorByHalves(a.part(half, half));
}

/** ΠᵀAΠ = LLᴴ + [0 0; 0 S], where L has `rank` columns and no diagonal entry of S exceeds the tolerance. */
export interface PivotedCholeskyFactors {
  /** The lower triangle holds L, then S. For a semidefinite A all of S is negligible. */
  readonly stored: Block;
  /** Row and column i of ΠᵀAΠ are row and column `pivotOrder[i]` of A. */
  readonly pivotOrder: Int32Array;
  readonly rank: number;
  /** L, in a new block. */
  l(): Block;
}

/**
 * Cholesky in place with the largest diagonal entry as each pivot, for semidefinite matrices.
 * @param tolerance Pivots up to this size count as zero; by default 2nu times the largest diagonal entry.
 */
export function factorPivotedCholesky(
  a: Block,
  tolerance: number = 2 * a.rows * UNIT_ROUNDOFF * largestPart(a.diagonal().realPart()),
): PivotedCholeskyFactors {
  requireSquareBlock(a, "a Cholesky factorization");
  const n = a.rows;
  return withPlainLayout(a, (plain) => {
    const { re, across, gap } = plain;
    const order = allocateOrder(n);
    const diagonal = heap.allocate(n);
    let rank = 0;
    for (let k = 0; k < n && rank === k; k += PIVOTED_PANEL) {
      const end = Math.min(n, k + PIVOTED_PANEL);
      rank = factorizationKernels().pivotedCholeskyPanel(n, k, end, re, across, gap, tolerance, diagonal, order);
      const below = plain.part(rank, k, n - rank, rank - k);
      subtractFromLower(plain.part(rank, rank), below, below.conjugate());
    }
    return { stored: a, pivotOrder: readOrder(order, n), rank, l: (): Block => lowerPart(a.part(0, 0, n, rank)) };
  });
}
