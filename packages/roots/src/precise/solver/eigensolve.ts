import { type Complex, type DenseMatrix, timesPowerOfTwo, zeroMatrix } from "@polyeig/core";
import { copyIn, findMatrixEigenvalues, heap } from "@polyeig/dense/workspace";
import { type Dyadic, fromScaled, logOf, toScaled } from "../arithmetic/dyadic.js";
import { scaled, scaledQuotient } from "../arithmetic/scaled.js";
import type { Source } from "../sources/source.js";
import { type Frame, solveInFrames } from "./frames.js";
import { movesOf } from "./secular-form.js";
import type { Strategy } from "./strategies.js";

/** Eigensolve (Fortune, 2002): QR on the companion matrix, then on diag(b) + a·eᵀ after each regeneration. O(n³) a round. */
export function eigensolveStrategy(): Strategy {
  return {
    start: companionStart,
    // QR has only absolute accuracy, so its frames are narrow.
    improve: (form, active) => movesOf(form, solveInFrames(form, active, 20, solveFrame)),
  };
}

function eigenvalues(matrix: DenseMatrix): Complex[] {
  return heap.scoped(() => findMatrixEigenvalues(copyIn(matrix)).values.map(({ alpha }) => alpha));
}

function companionStart(source: Source): Dyadic[] | undefined {
  const { coefficients, degree } = source;
  heap.requireRoom(4 * degree * degree, `eigensolve at degree ${degree}`, "use the secular method");
  if (!coefficients) return undefined;
  const unit = Math.round((logOf(coefficients[0]) - logOf(coefficients[degree])) / degree);
  const matrix = zeroMatrix(degree, degree, true);
  const im = matrix.im as Float64Array;
  for (let k = 0; k < degree; k++) {
    const c = scaledQuotient(toScaled(coefficients[k]), toScaled(coefficients[degree]));
    const exp = c.exp - unit * (degree - k);
    if (exp > 900 && (c.re || c.im)) return undefined;
    matrix.re[(degree - 1 - k) * degree] = -timesPowerOfTwo(c.re, exp);
    im[(degree - 1 - k) * degree] = -timesPowerOfTwo(c.im, exp);
    if (k > 0) matrix.re[k + (k - 1) * degree] = 1;
  }
  const values = eigenvalues(matrix);
  // Zero is no root, so QR has lost the small ones. The turn breaks the symmetry of real problems.
  if (!values.every(({ re, im }) => (re || im) && Number.isFinite(re + im))) return undefined;
  return values.map(({ re, im }) => fromScaled(scaled(re - 1e-7 * im, im + 1e-7 * re, unit)));
}

/** Nodes outside the frame count as roots already, and so leave the matrix. */
function solveFrame({ position, length, one, members }: Frame): void {
  const size = members.length;
  const entry = (row: number, i: number): number => heap.f64[position + row * length + i];
  const matrix = zeroMatrix(size, size, true);
  const im = matrix.im as Float64Array;
  const weight = (row: number, i: number): number => entry(row, i) / Math.max(one, 2 ** -300);
  members.forEach((i, r) => {
    for (let c = 0; c < size; c++) {
      matrix.re[r + c * size] = weight(2, i) + (r === c ? entry(0, i) : 0);
      im[r + c * size] = weight(3, i) + (r === c ? entry(1, i) : 0);
    }
  });
  const free = new Set(members);
  for (const z of eigenvalues(matrix)) {
    const distance = (i: number): number => Math.abs(z.re - entry(0, i)) + Math.abs(z.im - entry(1, i));
    const i = [...free].reduce((best, j) => (distance(j) < distance(best) ? j : best));
    if (!(distance(i) < 1e120)) continue;
    free.delete(i);
    heap.f64[position + 6 * length + i] = z.re - entry(0, i);
    heap.f64[position + 7 * length + i] = z.im - entry(1, i);
  }
}
