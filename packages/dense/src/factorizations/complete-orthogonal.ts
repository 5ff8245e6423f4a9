import { PolyeigError } from "@polyeig/core";
import { assign, clone, keepUpper } from "../basic/entrywise.js";
import { solveTriangular } from "../basic/triangular.js";
import { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";
import { permuteColumns, permuteRows, unpermuteRows } from "./permutations.js";
import { factorQr, type QrFactors, type QrPivoting } from "./qr.js";
import { lowerPart } from "./triangles.js";

/**
 * A ≈ Q [T 0; 0 0] Zᴴ for an m×n matrix, with Q and Z unitary and T lower triangular of order `rank`. The difference
 * is the rows of R that were dropped. Q and Z include every permutation.
 */
export class CompleteOrthogonalFactors {
  /** @param second The QR factorization of the adjoint of the rows of R that are kept. */
  constructor(
    private readonly first: QrFactors,
    private readonly second: QrFactors,
    readonly rank: number,
  ) {}

  /** C ← QC. */
  applyQ(c: Block): void {
    unpermuteRows(c.part(0, 0, this.rank), this.second.columnOrder);
    this.first.applyQ(c);
  }

  /** C ← QᴴC. */
  applyQAdjoint(c: Block): void {
    this.first.applyQAdjoint(c);
    permuteRows(c.part(0, 0, this.rank), this.second.columnOrder);
  }

  /** C ← ZC. */
  applyZ(c: Block): void {
    this.second.applyQ(c);
    unpermuteRows(c, this.first.columnOrder);
  }

  /** C ← ZᴴC. For CZ pass the adjoint view of C. */
  applyZAdjoint(c: Block): void {
    permuteRows(c, this.first.columnOrder);
    this.second.applyQAdjoint(c);
  }

  /** T, in a new block, as are the matrices below. */
  t(): Block {
    return lowerPart(this.second.stored.part(0, 0, this.rank).adjoint());
  }

  /** The whole of Q. */
  q(): Block {
    const q = this.first.q(this.first.stored.rows);
    permuteColumns(q.part(0, 0, q.rows, this.rank), this.second.columnOrder);
    return q;
  }

  /** The columns of Z from `first` on. */
  z(first = 0): Block {
    const z = this.second.q(this.second.stored.rows - first, first);
    unpermuteRows(z, this.first.columnOrder);
    return z;
  }

  /** An orthonormal basis of the x with Ax ≈ 0: the last n − rank columns of Z. */
  rightNullSpace(): Block {
    return this.z(this.rank);
  }

  /** An orthonormal basis of the y with yᴴA ≈ 0: the last m − rank columns of Q. */
  leftNullSpace(): Block {
    return this.first.q(this.first.stored.rows - this.rank, this.rank);
  }

  /** The shortest X that minimizes ‖AX − B‖. B is not changed. */
  leastSquares(b: Block): Block {
    const { stored } = this.second;
    const x = Block.zeros(stored.rows, b.cols, stored.complex || b.complex);
    heap.scoped(() => {
      const c = clone(b, stored.complex);
      this.applyQAdjoint(c);
      const leading = x.part(0, 0, this.rank);
      assign(leading, c.part(0, 0, this.rank));
      solveTriangular(stored.part(0, 0, this.rank).adjoint(), "lower", leading);
      this.applyZ(x);
    });
    return x;
  }
}

/**
 * Compresses the first `rank` rows of R to a triangle, in memory of the current scope; `qr` stays valid.
 * @param pivoting That of the second QR. "complete" keeps the error in each column of A small relative to that
 * column (Šain Glibić, 2018, Algorithm 3.1.1).
 */
export function factorCompleteOrthogonal(
  qr: QrFactors,
  rank: number,
  pivoting: QrPivoting = "none",
): CompleteOrthogonalFactors {
  if (!(rank >= 0 && rank <= qr.tau.rows)) throw new PolyeigError(`rank ${rank} is outside 0 to ${qr.tau.rows}`);
  const adjoint = clone(qr.stored.part(0, 0, rank).adjoint());
  keepUpper(adjoint.transpose());
  return new CompleteOrthogonalFactors(qr, factorQr(adjoint, pivoting), rank);
}
