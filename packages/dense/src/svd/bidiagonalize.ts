import { assign, scale } from "../basic/entrywise.js";
import { multiply } from "../basic/multiply.js";
import { makeReflector } from "../basic/reflectors.js";
import { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";

const PANEL = 24;
/** Short panels suit small matrices, which stay in cache anyway. */
const SHORT_PANEL = 8;

/**
 * Reduces an m×n block with m ≥ n to the real upper bidiagonal QᴴAP, in panels (Dongarra, Hammarling and Sorensen,
 * 1989). On return the diagonal and superdiagonal of `a` are the result. `a` with the n entries of `leftTau` stores
 * the reflectors of Q, and `a.adjoint().part(1, 0)` with the n − 1 of `rightTau` those of P, which skip the first row.
 */
export function reduceToBidiagonal(a: Block, leftTau: Block, rightTau: Block): void {
  for (let k = 0; k < a.cols; ) {
    const width = Math.min(a.cols - k > 150 ? PANEL : SHORT_PANEL, a.cols - k);
    heap.scoped(() => reducePanel(a.part(k, k), width, leftTau.part(k, 0), rightTau.part(k, 0)));
    k += width;
  }
}

/** Each reflector changes A by rank one. All the changes still owed to it are the one product −left·rightᴴ. */
function reducePanel(a: Block, width: number, leftTau: Block, rightTau: Block): void {
  const left = Block.allocate(a.rows, 2 * width, a.complex);
  const right = Block.allocate(a.cols, 2 * width, a.complex);
  const spare = Block.allocate(2 * width, 1, a.complex);
  for (let j = 0; j < width; j++) {
    const owed = 2 * j;
    eliminateColumn(a.part(j, j), left.part(j, 0), right.part(j, 0), owed, leftTau.row(j), spare);
    if (j + 1 === a.cols) return;
    // A row is a column of the adjoint, in which the two factors change places.
    const adjoint = a.part(j, j + 1).adjoint();
    eliminateColumn(adjoint, right.part(j + 1, 0), left.part(j, 0), owed + 1, rightTau.row(j), spare);
  }
  multiply(a.part(width, width), left.part(width, 0), right.part(width, 0).adjoint(), -1, 1);
}

/**
 * Finds the reflector for the first column of A − left·rightᴴ, where the factors have `owed` columns so far, and gives
 * each one more column, for the change that it makes to the rest of A.
 */
function eliminateColumn(a: Block, left: Block, right: Block, owed: number, tau: Block, spare: Block): void {
  const earlier = left.part(0, 0, a.rows, owed);
  const column = a.column(0);
  const v = left.column(owed);
  assign(v, column);
  multiply(v, earlier, right.part(0, 0, 1, owed).adjoint(), -1, 1);
  const factor = makeReflector(v);
  tau.set(0, 0, factor.re, factor.im);
  assign(column, v);
  v.set(0, 0, 1);

  const w = right.part(1, owed, a.cols - 1, 1);
  const overlap = spare.part(0, 0, owed);
  multiply(w, a.part(0, 1).adjoint(), v);
  multiply(overlap, earlier.adjoint(), v);
  multiply(w, right.part(1, 0, w.rows, owed), overlap, -1, 1);
  scale(w, factor);
}
