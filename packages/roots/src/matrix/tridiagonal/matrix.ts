import {
  type Complex,
  complexAdd,
  complexMultiply,
  complexScale,
  conjugate,
  hypot,
  isSparse,
  type Matrix,
  modulus,
} from "@polyeig/core";
import { addScaled, Block, type BlockOperator, clone, scale } from "@polyeig/dense/workspace";
import type { Range } from "../determinant/packed.js";
import { kernels } from "../kernels.js";

/** A tridiagonal matrix in the workspace. */
export class Tridiagonal implements BlockOperator {
  readonly rows: number;
  readonly cols: number;
  readonly complex: boolean;
  /** Row i holds the entries (i, i − 1), (i, i) and (i, i + 1). */
  readonly bands: Block;

  /** Copies the three middle diagonals of a square matrix into the current scope. */
  constructor(a: Matrix) {
    const n = a.rows;
    this.rows = n;
    this.cols = n;
    this.complex = a.im !== undefined;
    this.bands = Block.zeros(n, 3, this.complex);
    const copy = (i: number, j: number, at: number): void => {
      if (Math.abs(i - j) <= 1) this.bands.set(i, j - i + 1, a.re[at], a.im?.[at]);
    };
    for (let j = 0; j < n; j++) {
      if (isSparse(a)) for (let at = a.columnStarts[j]; at < a.columnStarts[j + 1]; at++) copy(a.rowIndices[at], j, at);
      else for (let i = Math.max(0, j - 1); i <= Math.min(n - 1, j + 1); i++) copy(i, j, i + j * n);
    }
  }

  /** Zero outside the band and outside the matrix. */
  get(i: number, j: number): Complex {
    return Math.abs(i - j) <= 1 && i >= 0 && i < this.rows ? this.bands.get(i, j - i + 1) : { re: 0, im: 0 };
  }

  multiply(x: Block): Block {
    return this.apply(x, false);
  }

  multiplyAdjoint(x: Block): Block {
    return this.apply(x, true);
  }

  /** The Q of the QR factorization of a diagonal block by plane rotations, in O(n²). */
  unitaryFactor({ from, to }: Range): Block {
    const order = to - from;
    const q = Block.zeros(order, order, this.complex);
    q.set(0, 0, 1);
    for (let j = 0; j + 1 < order; j++) {
      const share = (i: number): Complex => complexMultiply(conjugate(q.get(i, j)), this.get(from + i, from + j));
      const top = j > 0 ? complexAdd(share(j - 1), share(j)) : share(j);
      const below = this.get(from + j + 1, from + j);
      const length = hypot(modulus(top), modulus(below));
      const c = length > 0 ? complexScale(top, 1 / length) : { re: 1, im: 0 };
      const s = complexScale(below, length > 0 ? 1 / length : 0);
      addScaled(q.column(j + 1), q.column(j), { re: -s.re, im: s.im });
      q.set(j + 1, j + 1, c.re, -c.im);
      scale(q.column(j), c);
      q.set(j + 1, j, s.re, s.im);
    }
    return q;
  }

  private apply(given: Block, adjoint: boolean): Block {
    const { bands, rows: n } = this;
    const x = given.down === 1 && given.sign === 1 ? given : clone(given);
    const y = Block.zeros(n, x.cols, this.complex || x.complex);
    const { addDiagonalProduct } = kernels();
    const sign = adjoint ? -1 : 1;
    for (let j = 0; j < x.cols; j++) {
      for (let offset = -1; offset <= 1; offset++) {
        const [row, column, length] = [Math.max(0, -offset), Math.max(0, offset), n - Math.abs(offset)];
        const a = bands.position(row, offset + 1);
        const source = x.position(adjoint ? row : column, j);
        const target = y.position(adjoint ? column : row, j);
        addDiagonalProduct(length, 1, a, source, target);
        if (x.complex) addDiagonalProduct(length, 1, a, source + x.gap, target + y.gap);
        if (this.complex) addDiagonalProduct(length, sign, a + bands.gap, source, target + y.gap);
        if (this.complex && x.complex) addDiagonalProduct(length, -sign, a + bands.gap, source + x.gap, target);
      }
    }
    return y;
  }
}
