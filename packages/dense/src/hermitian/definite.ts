import { assign, clone, fill } from "../basic/entrywise.js";
import { frobeniusNorm } from "../basic/norms.js";
import { solveTriangular } from "../basic/triangular.js";
import { Block } from "../storage/block.js";
import { decomposeHermitian } from "./eigen.js";
import type { HermitianBlocks } from "./tridiagonal.js";

const STRIP = 128;

/**
 * The eigenpairs of A − λB for Hermitian A and B = LLᴴ, from those of L⁻¹AL⁻ᴴ. The vectors satisfy XᴴBX = I.
 * Only the lower triangles of `a` and of the Cholesky factor `l` are read, and `a` is destroyed. Eigenvalues have
 * errors near u‖A‖‖B⁻¹‖. If L⁻¹AL⁻ᴴ overflows, all values are infinite and the result is not converged.
 */
export function decomposeDefinitePencil(a: Block, l: Block, wantVectors: boolean): HermitianBlocks {
  const n = a.rows;
  const c = l.complex && !a.complex ? clone(a, true) : a;
  for (let j = 0; j < n - 1; j++) assign(c.part(j, j + 1, 1), c.part(j + 1, j, n - j - 1, 1).adjoint());
  if (c.complex) fill(c.diagonal().imaginaryPart(), 0);
  solveTriangular(l, "lower", c);
  // Only the lower triangle of the result is needed, which saves two thirds of the second solve.
  for (let i = 0; i < n; i += STRIP) {
    const end = Math.min(n, i + STRIP);
    solveTriangular(l.part(0, 0, end, end), "lower", c.part(i, 0, end - i, end).adjoint());
  }
  if (!Number.isFinite(frobeniusNorm(c))) return overflowed(n, c.complex, wantVectors);
  const pairs = decomposeHermitian(c, wantVectors);
  if (pairs.vectors) solveTriangular(l.adjoint(), "upper", pairs.vectors);
  return pairs;
}

function overflowed(n: number, complex: boolean, wantVectors: boolean): HermitianBlocks {
  const values = Block.allocate(n, 1, false);
  fill(values, Infinity);
  return { values, vectors: wantVectors ? Block.zeros(n, n, complex) : undefined, converged: false };
}
