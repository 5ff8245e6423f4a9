import { assign, clone, fill, scale } from "../basic/entrywise.js";
import { scaleToUnit } from "../basic/norms.js";
import { applyReflectors } from "../basic/reflectors.js";
import { factorQr } from "../factorizations/qr.js";
import { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";
import { diagonalizeBidiagonal } from "./bidiagonal-qr.js";
import { reduceToBidiagonal } from "./bidiagonalize.js";

/** From this ratio of rows to columns on, it is cheaper to reduce to a triangle first (Chan, 1982). */
const TALL = 1.6;

/** No singular vectors, the first min(m, n) on each side, or square U and V. */
export type SingularVectorChoice = "none" | "thin" | "full";

/** A = UΣVᴴ, in the scope of the call that made it. */
export interface SingularBlocks {
  /** A real column of min(m, n) entries, descending. */
  readonly values: Block;
  readonly u: Block | undefined;
  readonly v: Block | undefined;
  /** False if the iteration reached its cap; the result is then not to be trusted. */
  readonly converged: boolean;
}

/** The singular value decomposition of a finite block of any shape, which is destroyed. */
export function decomposeSingular(a: Block, vectors: SingularVectorChoice): SingularBlocks {
  if (a.rows < a.cols) {
    const { values, u, v, converged } = decomposeSingular(a.adjoint(), vectors);
    return { values, u: v, v: u, converged };
  }
  const { rows: m, cols: n, complex } = a;
  const values = Block.allocate(n, 1, false);
  const u = vectors === "none" ? undefined : Block.zeros(m, vectors === "full" ? m : n, complex);
  const v = u && Block.identity(n, complex);
  if (u) fill(u.diagonal(), 1);
  if (n === 0) return { values, u, v, converged: true };
  const converged = heap.scoped(() => {
    const work = a.down === 1 ? a : clone(a);
    const size = scaleToUnit(work);
    const done = (m >= TALL * n ? decomposeThroughTriangle : decomposeDirectly)(work, values, u, v);
    scale(values, size);
    return done;
  });
  return { values, u, v, converged };
}

/** Here and below, `u` and `v` hold leading columns of the identity on entry. */
function decomposeThroughTriangle(a: Block, values: Block, u?: Block, v?: Block): boolean {
  const n = a.cols;
  const qr = factorQr(a);
  const converged = decomposeDirectly(qr.r(), values, u?.part(0, 0, n, n), v);
  if (u) qr.applyQ(u);
  return converged;
}

function decomposeDirectly(a: Block, values: Block, u?: Block, v?: Block): boolean {
  const n = a.cols;
  const leftTau = Block.allocate(n, 1, a.complex);
  const rightTau = Block.allocate(n - 1, 1, a.complex);
  reduceToBidiagonal(a, leftTau, rightTau);
  assign(values, a.diagonal().realPart());
  const superdiagonal = clone(a.part(0, 1).diagonal().realPart());
  // The rotations are real and n wide, so they go into an identity before the reflectors make it tall or complex.
  const converged = diagonalizeBidiagonal(values, superdiagonal, u?.part(0, 0, n, n).realPart(), v?.realPart());
  if (u) applyReflectors(a, leftTau, u, false);
  if (v) applyReflectors(clone(a.part(0, 1, n - 1).adjoint()), rightTau, v.part(1, 0), false);
  return converged;
}
