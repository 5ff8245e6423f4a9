import { type DenseMatrix, InputError, identityMatrix, type MatrixLike, requireInteger } from "@polyeig/core";
import { addScaled, clone } from "../basic/entrywise.js";
import { frobeniusNorm } from "../basic/norms.js";
import { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";
import { copyArgument, copyOut } from "../storage/transfer.js";
import { decomposeSingular } from "../svd/decompose.js";
import { GivensWeights } from "./givens-weights.js";
import { copyFactors, copyOperand, type LowRank, toRealDiagonal } from "./low-rank.js";
import { assignPairs, toPairs } from "./pairs.js";
import { rotate, setRotation } from "./unitary-rotations.js";

/**
 * A Hermitian matrix of quasiseparable rank k as k sequences of rotations and their weights, in O(nk) numbers (Robol,
 * 2015, section 3.2.5). It is never changed; operations return a new one.
 * @example GivensVectorMatrix.diagonal([1, 2]).addLowerPart({ u: [[0], [3]], v: [[1], [0]] }).toDense() // [1 3; 3 2]
 */
export class GivensVectorMatrix {
  private constructor(
    private readonly form: GivensWeights,
    readonly complex: boolean,
  ) {}

  /** @throws InputError unless the entries are real and finite. */
  static diagonal(entries: ArrayLike<number>): GivensVectorMatrix {
    return new GivensVectorMatrix(new GivensWeights(toRealDiagonal("entries", entries), 0), false);
  }

  /**
   * The form of a dense matrix, in O(n²k²).
   * @throws InputError unless it is Hermitian and of at most this rank, to 10⁻¹² of its norm.
   */
  static from(matrix: MatrixLike, rank: number): GivensVectorMatrix {
    return heap.scoped(() => {
      const a = copyArgument("matrix", matrix, "square");
      const n = a.rows;
      const threshold = 1e-12 * frobeniusNorm(a);
      const skew = clone(a);
      addScaled(skew, a.adjoint(), -1);
      if (frobeniusNorm(skew) > threshold) throw new InputError("matrix", "is not Hermitian");
      const form = new GivensWeights(copyOut(a.diagonal()).re, requireInteger("rank", rank, 0, n));
      for (let p = n - 1; p > 0; p--) {
        if (p + rank < n) compressLevel(form, p, a.part(p, 0, rank + 1, p), threshold);
        form.weights.set(toPairs(a.part(p, p - 1, Math.min(rank, n - p), 1)), 2 * rank * (p - 1));
      }
      return new GivensVectorMatrix(form, a.complex);
    });
  }

  get order(): number {
    return this.form.diagonal.length;
  }

  /** The number of sequences. */
  get rank(): number {
    return this.form.rank;
  }

  /** AX, in O(nk) for each column. @throws InputError unless X has n rows. */
  multiply(x: MatrixLike): DenseMatrix {
    return heap.scoped(() => {
      const y = clone(copyOperand(x, this.order), this.complex);
      for (let j = 0; j < y.cols; j++) assignPairs(y.column(j), this.form.multiply(toPairs(y.column(j))));
      return copyOut(y);
    });
  }

  toDense(): DenseMatrix {
    return this.multiply(identityMatrix(this.order));
  }

  /**
   * Adds t(UVᴴ), the Hermitian matrix with a zero diagonal and the lower triangle of UVᴴ, in O(nk) for each column.
   * A column of U that the sequences span already leaves the rank as it is; any other adds one.
   * @throws InputError unless the factors have n rows.
   */
  addLowerPart(factors: LowRank): GivensVectorMatrix {
    return heap.scoped(() => {
      const { u, v } = copyFactors("factors", factors, this.order);
      let form = this.form;
      for (let j = 0; j < u.cols; j++) {
        form = spanning(form, u.column(j), 1);
        const x = toPairs(u.column(j));
        for (let p = this.order - 2; p >= 0; p--) {
          form.applyLevel(p + 1, x, 2 * p + 2);
          const { re, im } = v.get(p, j);
          for (let i = 0, w = 2 * form.rank * p, at = 2 * p + 2; i < form.width(p); i++, w += 2, at += 2) {
            form.weights[w] += x[at] * re + x[at + 1] * im;
            form.weights[w + 1] += x[at + 1] * re - x[at] * im;
          }
        }
      }
      return new GivensVectorMatrix(form, this.complex || u.complex || v.complex);
    });
  }

  /**
   * SASᴴ in O(nk), where S is a sequence of n − 1 rotations, from the bottom up, that takes the column x to a multiple
   * of e₁. The rank grows by at most one.
   * @param others Columns to multiply by S as well.
   * @throws InputError unless x is one column and all have n rows.
   */
  conjugate(x: MatrixLike, others: MatrixLike = x): { matrix: GivensVectorMatrix; rotated: DenseMatrix } {
    return heap.scoped(() => {
      const column = copyOperand(x, this.order);
      if (column.cols !== 1) throw new InputError("x", `got ${column.cols} columns, expected one`);
      const complex = this.complex || column.complex;
      const rotated = clone(copyOperand(others, this.order), complex);
      const spanned = spanning(this.form, column, 0);
      const form = spanned.rank > 0 ? spanned : spanned.widened(1);
      const coordinates = toPairs(column);
      for (let p = this.order - 2; p >= 0; p--) form.applyLevel(p, coordinates, 2 * p);
      form.bringForward(coordinates, []);
      const rows = toPairs(rotated);
      const step = 2 * rotated.cols;
      form.conjugate((p, g) => {
        for (let at = step * p; at < step * (p + 1); at += 2) rotate(form.rotations, g, rows, at, at + step);
      });
      for (let j = 0; j < form.width(0); j++) setRotation(form.rotations, 4 * j, 1, 0, 0, 0);
      assignPairs(rotated, rows);
      return { matrix: new GivensVectorMatrix(form, complex), rotated: copyOut(rotated) };
    });
  }
}

/** A copy whose sequences span the column from row `top` on. */
function spanning(form: GivensWeights, column: Block, top: number): GivensWeights {
  const x = toPairs(column);
  for (let p = column.rows - 2; p >= top; p--) form.applyLevel(p, x, 2 * p);
  const noise = 2 ** -50 * Math.sqrt(column.rows) * frobeniusNorm(column.part(Math.min(top, column.rows), 0));
  if (x.subarray(2 * (top + form.rank)).every((part) => Math.abs(part) <= noise)) return form.widened(form.rank);
  const wider = form.widened(form.rank + 1);
  wider.span(toPairs(column), form.rank);
  return wider;
}

/** Chooses level p so that it empties the last of the k + 1 rows, and applies it to them. */
function compressLevel(form: GivensWeights, p: number, rows: Block, threshold: number): void {
  const { rank, rotations } = form;
  const direction = heap.scoped(() => {
    const square = Block.zeros(rank + 1, Math.max(rank + 1, p), rows.complex);
    addScaled(square.part(0, 0, rank + 1, p), rows);
    const { u, values } = decomposeSingular(square, "thin");
    if (values.real(rank, 0) <= threshold) return toPairs((u as Block).column(rank));
    throw new InputError("rank", `got ${rank}, but the block left of and under entry (${p}, ${p}) has more`);
  });
  for (let j = 0, at = 0; j < rank; j++, at += 2) {
    const g = 4 * (rank * p + j);
    setRotation(rotations, g, direction[at + 2], -direction[at + 3], -direction[at], direction[at + 1]);
    rotate(rotations, g, direction, at, at + 2);
  }
  for (let j = 0; j < p; j++) {
    const x = toPairs(rows.column(j));
    form.applyLevel(p, x, 0);
    assignPairs(rows.column(j), x);
  }
}
