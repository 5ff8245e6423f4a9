import { assign, clone, fill, keepUpper, requireTarget, scale } from "../basic/entrywise.js";
import { scaleToUnit } from "../basic/norms.js";
import { applyReflectors } from "../basic/reflectors.js";
import { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";
import { diagonalizeTridiagonal, type HermitianBlocks } from "./tridiagonal.js";
import { reduceToTridiagonal } from "./tridiagonalize.js";

/**
 * The eigenvalues, and orthonormal eigenvectors if wanted, of the finite Hermitian matrix whose lower triangle is
 * in `a`. The upper triangle and the imaginary part of the diagonal are ignored. All of `a` is destroyed.
 */
export function decomposeHermitian(a: Block, wantVectors: boolean): HermitianBlocks {
  const n = a.rows;
  requireTarget(a, n, n, false);
  const values = Block.allocate(n, 1, false);
  const vectors = wantVectors ? Block.identity(n, a.complex) : undefined;
  if (n === 0) return { values, vectors, converged: true };
  const converged = heap.scoped(() => {
    const work = a.down === 1 && a.sign === 1 ? a : clone(a);
    keepUpper(work.transpose());
    if (work.complex) fill(work.diagonal().imaginaryPart(), 0);
    const size = scaleToUnit(work);
    const tau = Block.allocate(n - 1, 1, a.complex);
    reduceToTridiagonal(work, tau);

    const reflectors = work.part(1, 0);
    assign(values, work.diagonal().realPart());
    const done = diagonalizeTridiagonal(values, clone(reflectors.diagonal().realPart()), vectors?.realPart());
    scale(values, size);
    if (vectors) applyReflectors(reflectors, tau, vectors.part(1, 0), false);
    return done;
  });
  return { values, vectors, converged };
}
