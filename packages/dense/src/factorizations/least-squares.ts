// Both solvers overwrite A, keep B, and return the solution in a new block of the current scope.
import { UNIT_ROUNDOFF } from "@polyeig/core";
import { assign, clone } from "../basic/entrywise.js";
import { frobeniusNorm } from "../basic/norms.js";
import { solveTriangular } from "../basic/triangular.js";
import { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";
import { factorCompleteOrthogonal } from "./complete-orthogonal.js";
import { unpermuteRows } from "./permutations.js";
import { factorQr, type QrFactors } from "./qr.js";

/** 2·max(m, n)·u: the relative size under which rounding errors cannot be told from data. */
export function defaultRankTolerance(a: Block): number {
  return 2 * Math.max(a.rows, a.cols) * UNIT_ROUNDOFF;
}

/**
 * The shortest X that minimizes ‖AX − B‖, for any shape and rank, by a complete orthogonal decomposition.
 * @param tolerance The rank is lowered as far as a change of this Frobenius norm in A allows.
 */
export function solveLeastSquares(
  a: Block,
  b: Block,
  tolerance: number = defaultRankTolerance(a) * frobeniusNorm(a),
): { readonly solution: Block; readonly rank: number } {
  const solution = Block.allocate(a.cols, b.cols, a.complex || b.complex);
  return heap.scoped(() => {
    const qr = factorQr(a, "sorted-rows");
    const rank = qr.rank(tolerance);
    if (rank === a.cols) solveOverdetermined(qr, b, solution);
    else assign(solution, factorCompleteOrthogonal(qr, rank, "sorted-rows").leastSquares(b));
    return { solution, rank };
  });
}

/**
 * The same X for an A of full rank, by QR without pivoting, which is faster. Undefined if a column of a tall A, or a
 * row of a wide one, depends on the earlier ones to within rounding.
 */
export function solveFullRankLeastSquares(a: Block, b: Block): Block | undefined {
  const x = Block.zeros(a.cols, b.cols, a.complex || b.complex);
  return heap.scoped(() => {
    const tall = a.rows >= a.cols;
    const qr = factorQr(tall ? a : clone(a.adjoint()));
    const r = qr.stored.part(0, 0, qr.tau.rows);
    for (let k = 0; k < r.cols; k++) {
      if (r.magnitude(k, k) <= defaultRankTolerance(a) * frobeniusNorm(r.part(0, k, k + 1, 1))) return undefined;
    }
    if (tall) {
      solveOverdetermined(qr, b, x);
    } else {
      const leading = x.part(0, 0, a.rows);
      assign(leading, b);
      solveTriangular(r.adjoint(), "lower", leading);
      qr.applyQ(x);
    }
    return x;
  });
}

function solveOverdetermined(qr: QrFactors, b: Block, x: Block): void {
  const c = clone(b, x.complex);
  qr.applyQAdjoint(c);
  assign(x, c.part(0, 0, x.rows));
  solveTriangular(qr.stored.part(0, 0, x.rows), "upper", x);
  unpermuteRows(x, qr.columnOrder);
}
