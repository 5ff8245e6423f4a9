import { type DenseMatrix, InputError, type MatrixLike, requireInteger } from "@polyeig/core";
import { addScaled, clone } from "../basic/entrywise.js";
import { frobeniusNorm } from "../basic/norms.js";
import { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";
import { copyArgument, copyOut } from "../storage/transfer.js";
import { GivensWeights } from "./givens-weights.js";
import { copyOperand } from "./low-rank.js";
import { assignPairs, toPairs } from "./pairs.js";
import { rotate, setRotation } from "./unitary-rotations.js";

/**
 * A unitary matrix G of upper bandwidth k as k sequences of rotations, each one shorter than the last (Robol, 2015,
 * section 3.2.4). Level p holds the k rotations that start at row p, counted from 0.
 * @example GivensSequences.spanning([[3], [4]]).multiplyAdjoint([[3], [4]]).re // 5, 0
 */
export class GivensSequences {
  private constructor(
    private readonly form: GivensWeights,
    readonly complex: boolean,
    private readonly from: number,
    private readonly to: number,
  ) {}

  /** The sequences for which GᴴU is upper triangular, in O(nk²). */
  static spanning(u: MatrixLike): GivensSequences {
    return heap.scoped(() => {
      const columns = copyArgument("u", u);
      const form = new GivensWeights(new Float64Array(columns.rows), columns.cols);
      for (let j = 0; j < columns.cols; j++) form.span(toPairs(columns.column(j)), j);
      return new GivensSequences(form, columns.complex, 0, columns.rows);
    });
  }

  /**
   * The one sequence whose product is the matrix, in O(n²) (Robol, 2015, Theorem 3.2.23).
   * @throws InputError unless it is unitary and lower Hessenberg with determinant 1, to 10⁻¹² for each row.
   */
  static fromHessenberg(matrix: MatrixLike): GivensSequences {
    return heap.scoped(() => {
      const h = copyArgument("matrix", matrix, "square");
      const n = h.rows;
      const form = new GivensWeights(new Float64Array(n), 1);
      const rows = toPairs(h);
      for (let p = n - 2; p >= 0; p--) {
        const above = 2 * (n * p + p + 1);
        const corner = above + 2 * n;
        setRotation(form.rotations, 4 * p, rows[corner], -rows[corner + 1], -rows[above], rows[above + 1]);
        for (let at = 2 * n * p; at < 2 * n * (p + 1); at += 2) rotate(form.rotations, 4 * p, rows, at, at + 2 * n);
      }
      assignPairs(h, rows);
      addScaled(h, Block.identity(n, false), -1);
      if (frobeniusNorm(h) <= 1e-12 * n) return new GivensSequences(form, h.complex, 0, n);
      throw new InputError("matrix", "expected a unitary lower Hessenberg matrix of determinant 1");
    });
  }

  get order(): number {
    return this.form.diagonal.length;
  }

  /** Only the levels from `from` up to `to`. G = G.slice(p)·G.slice(0, p). @throws InputError outside 0 to n. */
  slice(from: number, to: number = this.order): GivensSequences {
    const start = Math.max(this.from, requireInteger("from", from, 0, this.order));
    const end = Math.min(this.to, requireInteger("to", to, from, this.order));
    return new GivensSequences(this.form, this.complex, start, end);
  }

  /** GX, in O(nk) for each column. @throws InputError unless X has n rows. */
  multiply(x: MatrixLike): DenseMatrix {
    return this.mapColumns(x, (column) => {
      for (let p = this.from; p < this.to; p++) this.form.undoLevel(p, column, 2 * p);
    });
  }

  /** GᴴX. */
  multiplyAdjoint(x: MatrixLike): DenseMatrix {
    return this.mapColumns(x, (column) => {
      for (let p = this.to - 1; p >= this.from; p--) this.form.applyLevel(p, column, 2 * p);
    });
  }

  private mapColumns(x: MatrixLike, change: (column: Float64Array) => void): DenseMatrix {
    return heap.scoped(() => {
      const y = clone(copyOperand(x, this.order), this.complex);
      for (let j = 0; j < y.cols; j++) {
        const column = toPairs(y.column(j));
        change(column);
        assignPairs(y.column(j), column);
      }
      return copyOut(y);
    });
  }
}
