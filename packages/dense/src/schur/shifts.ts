import {
  type Complex,
  complexAdd,
  complexDivide,
  complexMultiply,
  complexScale,
  complexSqrt,
  complexSubtract,
  conjugate,
  modulus,
} from "@polyeig/core";
import type { SchurForm, SchurValue } from "./form.js";

/** The shifts of one bulge. Real data take both, which are real or conjugate; complex data take the first. */
export type Bulge = readonly [Complex, Complex];

/** The 2×2 block at k of A times the inverse of B's, by columns. Dividing entry by entry keeps a graded B safe. */
function quotientBlock({ a, b }: SchurForm, k: number): [Complex, Complex, Complex, Complex] {
  if (!b) return [a.get(k, k), a.get(k + 1, k), a.get(k, k + 1), a.get(k + 1, k + 1)];
  const top = complexDivide(a.get(k, k), b.get(k, k));
  const below = complexDivide(a.get(k + 1, k), b.get(k, k));
  const beside = (i: number, first: Complex): Complex =>
    complexDivide(complexSubtract(a.get(i, k + 1), complexMultiply(first, b.get(k, k + 1))), b.get(k + 1, k + 1));
  return [top, below, beside(k, top), beside(k + 1, below)];
}

/** Wilkinson's shift: the eigenvalue of the trailing 2×2 block that is nearer to its last entry. */
export function trailingBulge(form: SchurForm, hi: number): Bulge {
  const [m00, m10, m01, m11] = quotientBlock(form, hi - 1);
  const halfGap = complexScale(complexSubtract(m00, m11), 0.5);
  const size = modulus(halfGap) + Math.sqrt(modulus(m10)) * Math.sqrt(modulus(m01));
  if (size === 0) return [m11, m11];
  const gap = complexScale(halfGap, 1 / size);
  const coupling = complexMultiply(complexScale(m10, 1 / size), complexScale(m01, 1 / size));
  const root = complexSqrt(complexAdd(complexMultiply(gap, gap), coupling));
  const far = (gap.re * root.re + gap.im * root.im < 0 ? complexSubtract : complexAdd)(gap, root);
  const shift = complexSubtract(m11, complexScale(complexDivide(coupling, far), size));
  return [shift, conjugate(shift)];
}

/**
 * A shift that breaks a cycle, such as that of a permutation: Wilkinson's shift for the 2×2 block at k, moved by as
 * much as the subdiagonal entry of column `neighbour`, in a direction with no relation to the matrix.
 */
export function exceptionalBulge(form: SchurForm, k: number, neighbour: number, attempt: number): Bulge {
  const [centre] = trailingBulge(form, k + 1);
  const radius = modulus(quotientBlock(form, neighbour)[1]) * (1 + (attempt % 3) / 2);
  // Multiples of the golden angle never repeat, so no symmetry of the spectrum can defeat every attempt.
  const angle = 0.7 + 2.399963229728653 * attempt;
  const shift = complexAdd(centre, { re: radius * Math.cos(angle), im: radius * Math.sin(angle) });
  return [shift, conjugate(shift)];
}

/** Groups the first finite values into at most `count` bulges. */
export function bulgesFrom(values: readonly SchurValue[], complex: boolean, count: number): Bulge[] {
  const bulges: Bulge[] = [];
  let single: Complex | undefined;
  for (const { alpha, beta, paired } of values) {
    if (bulges.length === count) break;
    const shift = { re: alpha.re / beta, im: alpha.im / beta };
    if (!Number.isFinite(shift.re + shift.im)) continue;
    if (complex || paired) {
      bulges.push([shift, conjugate(shift)]);
    } else if (single) {
      bulges.push([single, shift]);
      single = undefined;
    } else {
      single = shift;
    }
  }
  return bulges;
}

/** A multiple of the first column of (M − σ₁)(M − σ₂) for real data, where M = AB⁻¹ from row `lo` on. */
export function doubleShiftVector(form: SchurForm, lo: number, [first, second]: Bulge): [number, number, number] {
  const { a, b } = form;
  const [m00, m10, m01, m11] = quotientBlock(form, lo);
  const m21 = a.real(lo + 2, lo + 1) / (b ? b.real(lo + 1, lo + 1) : 1);
  const size = Math.abs(m00.re - second.re) + Math.abs(second.im) + Math.abs(m10.re);
  const below = m10.re / size;
  const x = (m00.re - first.re) * ((m00.re - second.re) / size) - first.im * (second.im / size) + m01.re * below;
  const y = below * (m00.re - first.re + (m11.re - second.re));
  // A zero that appeared on B's diagonal during the sweep: skip this bulge, and deflate it afterwards.
  return Number.isFinite(x + y + below * m21) ? [x, y, below * m21] : [1, 0, 0];
}

/** The first column of A − σB from row `lo` on. */
export function singleShiftVector({ a, b }: SchurForm, lo: number, [shift]: Bulge): [Complex, Complex] {
  const top = complexSubtract(a.get(lo, lo), b ? complexMultiply(shift, b.get(lo, lo)) : shift);
  return [Number.isFinite(top.re + top.im) ? top : a.get(lo, lo), a.get(lo + 1, lo)];
}
