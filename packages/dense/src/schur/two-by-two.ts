// The 2×2 diagonal blocks of a real Schur form. In standard form such a block has complex eigenvalues, and either
// equal diagonal entries (a matrix) or a positive diagonal block in B (a pencil).
import { hypot, nearestPowerOfTwo } from "@polyeig/core";
import { type Rotation, realRotation } from "../basic/rotations.js";
import {
  blockSizeFrom,
  normalizeBeta,
  rotateFormColumns,
  rotateFormRows,
  type SchurForm,
  type SchurValue,
} from "./form.js";

/** Eigenvalues (mean ± √discriminant)·size/β. */
interface Roots {
  readonly mean: number;
  readonly halfGap: number;
  readonly discriminant: number;
  readonly size: number;
  readonly beta: number;
}

/** With B's block diagonal, the entries of AB⁻¹ carry only relative errors, and so the roots are backward stable. */
function rootsAt({ a, b }: SchurForm, k: number): Roots {
  const beta = b ? Math.min(b.real(k, k), b.real(k + 1, k + 1)) : 1;
  const first = b ? beta / b.real(k, k) : 1;
  const second = b ? beta / b.real(k + 1, k + 1) : 1;
  const m00 = a.real(k, k) * first;
  const m11 = a.real(k + 1, k + 1) * second;
  const m10 = a.real(k + 1, k) * first;
  const m01 = a.real(k, k + 1) * second;
  const coupling = Math.sqrt(Math.abs(m10)) * Math.sqrt(Math.abs(m01));
  const size = nearestPowerOfTwo(Math.max(Math.abs(m00 - m11), coupling));
  const halfGap = (m00 - m11) / 2 / size;
  const larger = Math.abs(m10) > Math.abs(m01);
  const product = ((larger ? m01 : m10) / size / size) * (larger ? m10 : m01);
  const safe =
    Number.isFinite(product) && product !== 0 ? product : Math.sign(m10) * Math.sign(m01) * (coupling / size) ** 2;
  return { mean: (m00 + m11) / 2, halfGap, discriminant: halfGap * halfGap + safe, size, beta };
}

/** The eigenvalues along the diagonal of a Schur form in standard form. Rows before `unconverged` are marked. */
export function schurValues(form: SchurForm, unconverged = 0): SchurValue[] {
  const { a, b } = form;
  const values: SchurValue[] = [];
  for (let position = 0; position < a.rows; position += blockSizeFrom(a, position)) {
    const converged = position >= unconverged;
    if (blockSizeFrom(a, position) === 1) {
      const beta = b ? b.real(position, position) : 1;
      values.push({ alpha: a.get(position, position), beta, position, paired: false, converged });
    } else {
      const { mean, discriminant, size, beta } = rootsAt(form, position);
      const alpha = { re: mean, im: size * Math.sqrt(Math.max(0, -discriminant)) };
      values.push({ alpha, beta, position, paired: true, converged });
    }
  }
  return values;
}

/** Brings the block at k to standard form, or splits it if its eigenvalues are real. β ≤ `zeroBeta` counts as 0. */
export function standardizeBlock(form: SchurForm, k: number, zeroBeta = 0): void {
  if (form.b) standardizePencilBlock(form, k, zeroBeta);
  else standardizeMatrixBlock(form, k);
}

function standardizeMatrixBlock(form: SchurForm, k: number): void {
  const { a } = form;
  const rotate = (g: Rotation): void => {
    rotateFormRows(form, k, g, k);
    rotateFormColumns(form, k, g, k + 2);
  };
  let roots = rootsAt(form, k);
  if (roots.discriminant < 0 && roots.halfGap !== 0) {
    const sum = (a.real(k, k + 1) + a.real(k + 1, k)) / roots.size;
    const length = hypot(sum, 2 * roots.halfGap) * (sum < 0 ? -1 : 1);
    rotate(realRotation(sum + length, -2 * roots.halfGap));
    a.set(k, k, roots.mean);
    a.set(k + 1, k + 1, roots.mean);
    roots = rootsAt(form, k);
  }
  const below = a.real(k + 1, k);
  if (roots.discriminant < 0 || below === 0) return;
  const offset = roots.size * (roots.halfGap + Math.sqrt(roots.discriminant) * (roots.halfGap < 0 ? -1 : 1));
  const last = a.real(k + 1, k + 1);
  const second = offset === 0 ? last : last - (a.real(k, k + 1) / offset) * below;
  rotate(realRotation(offset, below));
  // The formulas keep a small eigenvalue's relative accuracy, which the rotation's cancellation would lose.
  a.set(k, k, last + offset);
  a.set(k + 1, k + 1, second);
  a.set(k + 1, k, 0);
}

function standardizePencilBlock(form: SchurForm, k: number, zeroBeta: number): void {
  const { a } = form;
  const b = form.b as typeof a;
  const normalize = (): void => {
    normalizeBeta(form, k, k + 2);
    normalizeBeta(form, k + 1, k + 2);
  };
  diagonalizeB(form, k);
  normalize();
  const small = b.real(k, k) < b.real(k + 1, k + 1) ? k : k + 1;
  const infinite = b.real(small, small) <= zeroBeta;
  if (infinite) b.set(small, small, 0);
  if (a.real(k + 1, k) === 0) return;

  if (infinite && small === k) {
    rotateFormRows(form, k, realRotation(a.real(k, k), a.real(k + 1, k)), k);
  } else if (infinite) {
    rotateFormColumns(form, k, realRotation(a.real(k + 1, k + 1), -a.real(k + 1, k)), k + 2);
  } else {
    const { mean, discriminant, size, beta } = rootsAt(form, k);
    if (discriminant < 0) return;
    splitOff(form, k, mean + size * Math.sqrt(discriminant) * (mean < 0 ? -1 : 1), beta);
  }
  a.set(k + 1, k, 0);
  b.set(k + 1, k, 0);
  normalize();
}

/** Rotates the real eigenvalue α/β to the top of the block, where B is diagonal. */
function splitOff(form: SchurForm, k: number, alpha: number, beta: number): void {
  const { a } = form;
  const b = form.b as typeof a;
  const length = hypot(alpha, beta);
  const shifted = (i: number, j: number): number => (beta / length) * a.real(i, j) - (alpha / length) * b.real(i, j);
  const i = hypot(shifted(k, k), shifted(k, k + 1)) > hypot(shifted(k + 1, k), shifted(k + 1, k + 1)) ? k : k + 1;
  const sizeOfA = a.magnitude(k, k) + a.magnitude(k, k + 1) + a.magnitude(k + 1, k) + a.magnitude(k + 1, k + 1);
  const sizeOfB = b.real(k, k) + b.real(k + 1, k + 1);
  rotateFormColumns(form, k, realRotation(shifted(i, k + 1), -shifted(i, k)), k + 2);
  // The first columns are now parallel; the one that weighs less in βA − αB gives the more accurate direction.
  const source = (Math.abs(alpha) / length) * sizeOfB > (beta / length) * sizeOfA ? a : b;
  rotateFormRows(form, k, realRotation(source.real(k, k), source.real(k + 1, k)), k);
}

/** The singular value decomposition of B's block: one rotation makes it symmetric, and Jacobi's diagonalizes that. */
function diagonalizeB(form: SchurForm, k: number): void {
  const b = form.b as SchurForm["a"];
  const [p, q, r, s] = [b.real(k, k), b.real(k, k + 1), b.real(k + 1, k), b.real(k + 1, k + 1)];
  if (q === 0 && r === 0) return;
  const g = realRotation(p + s, r - q);
  const off = g.c * q + g.s * s;
  const halfGap = (g.c * p + g.s * r - (g.c * s - g.s * q)) / 2;
  const jacobi = realRotation(halfGap + hypot(halfGap, off) * (halfGap < 0 ? -1 : 1), off);
  rotateFormRows(form, k, realRotation(jacobi.c * g.c - jacobi.s * g.s, jacobi.c * g.s + jacobi.s * g.c), k);
  rotateFormColumns(form, k, jacobi, k + 2);
  b.set(k, k + 1, 0);
  b.set(k + 1, k, 0);
  // The determinant gives the smaller singular value to full relative accuracy.
  const [large, small] = b.magnitude(k, k) >= b.magnitude(k + 1, k + 1) ? [k, k + 1] : [k + 1, k];
  const largest = b.real(large, large);
  b.set(small, small, (p / largest) * s - (q / largest) * r);
}
