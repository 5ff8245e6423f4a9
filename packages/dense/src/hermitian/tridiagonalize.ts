import { addScaled, assign, dot, fill, scale } from "../basic/entrywise.js";
import { multiply } from "../basic/multiply.js";
import { makeReflector } from "../basic/reflectors.js";
import { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";
import { hermitianKernels } from "../storage/kernels.js";

const PANEL = 24;
/** Short panels suit small matrices, which stay in cache anyway. */
const SHORT_PANEL = 8;
const STRIP = 64;

/**
 * Reduces a Hermitian matrix to the real tridiagonal QᴴAQ, in panels (Dongarra, Hammarling and Sorensen, 1989).
 * `a` has contiguous, unconjugated columns and holds A in its lower triangle; the upper is used as scratch. On return
 * the real parts of its diagonal and subdiagonal are the result, and `a.part(1, 0)` with the n − 1 entries of `tau`
 * stores the reflectors of Q, which act on all rows but the first.
 */
export function reduceToTridiagonal(a: Block, tau: Block): void {
  for (let k = 0; k < tau.rows; ) {
    const width = Math.min(a.rows - k > 200 ? PANEL : SHORT_PANEL, tau.rows - k);
    heap.scoped(() => reducePanel(a.part(k, k), tau.part(k, 0, width)));
    k += width;
  }
}

/**
 * Each reflector changes A by −vwᴴ − wvᴴ. With the columns (v₀ w₀ v₁ w₁ …) in `left` and (w₀ v₀ w₁ v₁ …) in `right`,
 * all the changes still owed to A are the one product −left·rightᴴ.
 */
function reducePanel(a: Block, tau: Block): void {
  const n = a.rows;
  const width = tau.rows;
  const left = Block.allocate(n, 2 * width, a.complex);
  const right = Block.allocate(n, 2 * width, a.complex);
  const overlaps = Block.allocate(2 * width, 1, a.complex);
  for (let j = 0; j < width; j++) {
    const owed = 2 * j;
    const rest = n - j - 1;
    multiply(a.part(j, j, rest + 1, 1), left.part(j, 0, rest + 1, owed), right.part(j, 0, 1, owed).adjoint(), -1, 1);
    const column = a.part(j + 1, j, rest, 1);
    const factor = makeReflector(column);
    tau.set(j, 0, factor.re, factor.im);
    const v = left.part(j + 1, owed, rest, 1);
    const w = left.part(j + 1, owed + 1, rest, 1);
    assign(v, column);
    v.set(0, 0, 1);

    multiplyHermitian(w, a.part(j + 1, j + 1), v);
    const overlap = overlaps.part(0, 0, owed);
    multiply(overlap, right.part(j + 1, 0, rest, owed).adjoint(), v);
    multiply(w, left.part(j + 1, 0, rest, owed), overlap, -1, 1);
    const curvature = dot(v, w).re;
    scale(w, factor);
    addScaled(w, v, (-(factor.re * factor.re + factor.im * factor.im) * curvature) / 2);
    assign(right.part(j + 1, owed, rest, 1), w);
    assign(right.part(j + 1, owed + 1, rest, 1), v);
  }
  for (let j = width; j < n; j += STRIP) {
    const cols = Math.min(STRIP, n - j);
    multiply(a.part(j, j, n - j, cols), left.part(j, 0), right.part(j, 0, cols).adjoint(), -1, 1);
  }
}

/** y ← Ax from the lower triangle, for two columns of one block. */
function multiplyHermitian(y: Block, a: Block, x: Block): void {
  fill(y, 0);
  if (a.complex) hermitianKernels().addHermitianProduct(a.rows, a.re, a.gap, a.across, x.re, y.re, x.gap);
  else hermitianKernels().addSymmetricProduct(a.rows, a.re, a.across, x.re, y.re);
}
