import {
  type Complex,
  complexDivide,
  complexMultiply,
  complexScale,
  complexSubtract,
  type HomogeneousValue,
  UNIT_ROUNDOFF,
} from "@polyeig/core";
import { assign, scale } from "../basic/entrywise.js";
import { multiply } from "../basic/multiply.js";
import { blockSizeBefore, type MatrixOrPencil } from "../schur/form.js";
import { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";

/** Rows of a column from `unknown` on are given, not solved for; those from `nonzero` on are zero. */
export interface Extent {
  readonly unknown: number;
  readonly nonzero: number;
}

const PANEL = 32;
/** Solutions are scaled down before they pass this, and divisors kept above its reciprocal squared. */
const LARGE = 1e100;

/**
 * Solves (βⱼA − αⱼB)xⱼ = sⱼbⱼ for every column at once, where a missing B is the identity. The shifts differ only on
 * the diagonal panels, so the rest is two matrix products. Entries of βA and αB should be of order 1 at most.
 *
 * A divisor that is zero to rounding is perturbed, so a shift that is an eigenvalue gives its eigenvector.
 * @param x Holds the right-hand sides and receives the solutions; contiguous columns, complex if any datum is.
 * @param extents For back-substitution from a known block; `nonzero` must not decrease.
 * @returns The factors sⱼ ≤ 1 that kept each solution from overflowing.
 */
export function solveShiftedTriangular(
  form: MatrixOrPencil,
  shifts: readonly HomogeneousValue[],
  x: Block,
  extents?: readonly Extent[],
): Float64Array {
  const { a, b } = form;
  const n = a.rows;
  const factors = new Float64Array(x.cols).fill(1);
  const whole = { unknown: n, nonzero: n };
  heap.scoped(() => {
    const weighted = Block.allocate(PANEL + 1, x.cols, x.complex);
    for (let end = n, first = x.cols; end > 0; ) {
      let start = Math.max(0, end - PANEL);
      if (start > 0 && a.real(start, start - 1) !== 0) start--;
      while (first > 0 && (extents?.[first - 1] ?? whole).nonzero > start) first--;
      for (let j = first; j < x.cols; j++) {
        factors[j] *= solvePanel(form, shifts[j], x.column(j), start, end, extents?.[j] ?? whole);
      }
      const solved = x.part(start, first, end - start);
      const terms = weighted.part(0, 0, solved.rows, solved.cols);
      for (const m of start === 0 ? [] : b ? [a, b] : [a]) {
        assign(terms, solved);
        for (let j = 0; j < terms.cols; j++)
          scale(terms.column(j), m === a ? shifts[first + j].beta : shifts[first + j].alpha);
        multiply(x.part(0, first, start), m.part(0, start, start, end - start), terms, m === a ? -1 : 1, 1);
      }
      end = start;
    }
  });
  return factors;
}

/** Entry (i, j) of βA − αB. */
export function shiftedEntry(
  { a, b }: MatrixOrPencil,
  { alpha, beta }: HomogeneousValue,
  i: number,
  j: number,
): Complex {
  const re = b ? b.real(i, j) : +(i === j);
  const im = b ? b.imaginary(i, j) : 0;
  return {
    re: beta * a.real(i, j) - (alpha.re * re - alpha.im * im),
    im: beta * a.imaginary(i, j) - (alpha.re * im + alpha.im * re),
  };
}

function solvePanel(
  form: MatrixOrPencil,
  shift: HomogeneousValue,
  x: Block,
  start: number,
  end: number,
  extent: Extent,
): number {
  const { a, b } = form;
  const { alpha, beta } = shift;
  let factor = 1;
  for (let next = Math.min(end, extent.nonzero); next > start; ) {
    const k = next - blockSizeBefore(a, next);
    if (k < extent.unknown) factor *= next - k === 1 ? solveEntry(form, shift, x, k) : solveBlock(form, shift, x, k);
    for (let j = k; j < next; j++) {
      const re = x.real(j, 0);
      const im = x.imaginary(j, 0);
      addColumn(x, a, start, k, j, -beta * re, -beta * im);
      if (b) addColumn(x, b, start, k, j, alpha.re * re - alpha.im * im, alpha.re * im + alpha.im * re);
    }
    next = k;
  }
  return factor;
}

/** x ← x + (re + i·im) × column j, in the rows from `start` up to `end`. Too short and too frequent to build views. */
function addColumn(x: Block, m: Block, start: number, end: number, j: number, re: number, im: number): void {
  const f64 = heap.f64;
  const { gap, down, sign } = m;
  const xGap = x.gap;
  for (let to = x.re + start, from = m.position(start, j), stop = x.re + end; to < stop; to++, from += down) {
    const entry = f64[from];
    const entryIm = gap === 0 ? 0 : sign * f64[from + gap];
    f64[to] += re * entry - im * entryIm;
    if (xGap !== 0) f64[to + xGap] += re * entryIm + im * entry;
  }
}

const magnitude = (z: Complex): number => Math.abs(z.re) + Math.abs(z.im);

/** The size of the rounding error in diagonal entry k. It is local, so a graded pencil keeps its small divisors. */
function smallestDivisor({ a, b }: MatrixOrPencil, { alpha, beta }: HomogeneousValue, k: number): number {
  const size = beta * a.magnitude(k, k) + magnitude(alpha) * (b ? b.magnitude(k, k) : 1);
  return Math.max(UNIT_ROUNDOFF * size, 1 / LARGE / LARGE);
}

function atLeast(divisor: Complex, floor: number): Complex {
  return magnitude(divisor) < floor ? { re: floor, im: 0 } : divisor;
}

/** Scales the whole column if dividing numbers of this size would pass the limit; returns the factor. */
function makeRoom(x: Block, size: number, divisor: number): number {
  if (size <= LARGE * divisor) return 1;
  scale(x, divisor / size);
  return divisor / size;
}

function solveEntry(form: MatrixOrPencil, shift: HomogeneousValue, x: Block, k: number): number {
  const divisor = atLeast(shiftedEntry(form, shift, k, k), smallestDivisor(form, shift, k));
  const factor = makeRoom(x, x.magnitude(k, 0), magnitude(divisor));
  const { re, im } = complexDivide(x.get(k, 0), divisor);
  x.set(k, 0, re, im);
  return factor;
}

/** A 2×2 system by complete pivoting. */
function solveBlock(form: MatrixOrPencil, shift: HomogeneousValue, x: Block, k: number): number {
  let best = 0;
  for (let at = 0, largest = 0; at < 4; at++) {
    const size = magnitude(shiftedEntry(form, shift, k + (at & 1), k + (at >> 1)));
    if (size <= largest) continue;
    largest = size;
    best = at;
  }
  const row = k + (best & 1);
  const column = k + (best >> 1);
  const otherRow = 2 * k + 1 - row;
  const otherColumn = 2 * k + 1 - column;
  const floor = smallestDivisor(form, shift, k);
  const pivot = atLeast(shiftedEntry(form, shift, row, column), floor);
  const beside = shiftedEntry(form, shift, row, otherColumn);
  const ratio = complexDivide(shiftedEntry(form, shift, otherRow, column), pivot);
  const remainder = atLeast(
    complexSubtract(shiftedEntry(form, shift, otherRow, otherColumn), complexMultiply(ratio, beside)),
    floor,
  );

  const factor = makeRoom(x, x.magnitude(k, 0) + x.magnitude(k + 1, 0), magnitude(remainder));
  const top = x.get(row, 0);
  const second = complexDivide(complexSubtract(x.get(otherRow, 0), complexMultiply(ratio, top)), remainder);
  const first = complexDivide(complexSubtract(top, complexMultiply(beside, second)), pivot);
  x.set(column, 0, first.re, first.im);
  x.set(otherColumn, 0, second.re, second.im);
  return factor;
}

/** The same value with α and β scaled so that the larger of βA and αB has entries of order 1. */
export function normalizeShift({ alpha, beta }: HomogeneousValue, sizeOfA: number, sizeOfB: number): HomogeneousValue {
  const rough = Math.max(magnitude(alpha), beta) || 1;
  const size = Math.max((magnitude(alpha) / rough) * sizeOfB, (beta / rough) * sizeOfA) || 1;
  return { alpha: complexScale({ re: alpha.re / rough, im: alpha.im / rough }, 1 / size), beta: beta / rough / size };
}
