import { conjugate, type DenseMatrix, InputError, type MatrixLike } from "@polyeig/core";
import {
  applyReflector,
  Block,
  clone,
  copyArgument,
  copyOut,
  fill,
  heap,
  makeReflector,
  scale,
} from "@polyeig/dense/workspace";
import type { VectorLike } from "../problem/input.js";
import { loadStart } from "../processes/result.js";

export interface SimultaneousReduction {
  /** Unitary; its first column is the start, normalized. */
  readonly q: DenseMatrix;
  /** QᴴAQ. Counting from 1, entry (i, j) is zero for i > 2j. */
  readonly ha: DenseMatrix;
  /** QᴴBQ. Entry (i, j) is zero for i > 2j + 1. */
  readonly hb: DenseMatrix;
}

/**
 * Reduces two dense matrices by one unitary similarity, with reflectors that serve them in turn (Li and Ye, 2003).
 * It costs O(n³), and gives the basis that {@link liYeProcess} builds from products.
 * @param start All ones by default.
 * @throws InputError unless the matrices are square and of one order, and the start is not zero.
 * @example const { q, ha, hb } = reduceSimultaneously(A, B);
 */
export function reduceSimultaneously(a: MatrixLike, b: MatrixLike, start?: VectorLike): SimultaneousReduction {
  return heap.scoped(() => {
    const given = [copyArgument("a", a, "square"), copyArgument("b", b, "square")];
    const n = given[0].rows;
    if (given[1].rows !== n) throw new InputError("b", `got order ${given[1].rows}, expected ${n} like a`);
    const first = n > 0 ? loadStart(start, n) : Block.zeros(0, 1, false);
    const complex = [...given, first].some((block) => block.complex);
    const [ha, hb] = given.map((block) => clone(block, complex));
    const q = Block.identity(n, complex);
    const reflect = (column: Block, from: number): number =>
      heap.scoped(() => {
        const v = clone(column.part(from, 0), complex);
        const tau = conjugate(makeReflector(v));
        for (const h of [ha, hb]) applyReflector(v, tau, h.part(from, 0));
        for (const h of [ha, hb, q]) applyReflector(v, tau, h.part(0, from).adjoint());
        return v.real(0, 0);
      });
    // A reflector may give the start the opposite sign.
    if (n > 0 && reflect(first, 0) < 0) {
      for (const line of [q.column(0), ha.column(0), ha.row(0), hb.column(0), hb.row(0)]) scale(line, -1);
    }
    for (let from = 1; from < n - 1; from++) {
      const column = (from % 2 === 1 ? ha : hb).column((from - 1) >> 1);
      reflect(column, from);
      fill(column.part(from + 1, 0), 0);
    }
    return { q: copyOut(q), ha: copyOut(ha), hb: copyOut(hb) };
  });
}
