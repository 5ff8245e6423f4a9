// Implicit QR on a real upper bidiagonal matrix, with the zero shift and the convergence tests of Demmel and Kahan
// (1990), which give even the smallest singular values a small relative error.
import { hypot, UNIT_ROUNDOFF } from "@polyeig/core";
import { scale } from "../basic/entrywise.js";
import { SweepBatch, scaleBandToUnit, UNDERFLOW_FLOOR } from "../hermitian/band.js";
import { sortWithColumns } from "../hermitian/ordering.js";
import type { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";
import { hermitianKernels } from "../storage/kernels.js";

const TOLERANCE = 8 * UNIT_ROUNDOFF;
/** A shifted sweep errs by u·σmax, so it is used only while σmax/σmin is under this many times the order. */
const SHIFTED_SPREAD = 32;
const SWEEPS_PER_VALUE = 60;

/**
 * Computes B = UΣVᵀ for the contiguous diagonal d and superdiagonal e. Leaves the singular values in d, descending,
 * destroys e, and multiplies the real blocks `u` and `v` on the right by U and V. Returns whether it converged.
 */
export function diagonalizeBidiagonal(d: Block, e: Block, u?: Block, v?: Block): boolean {
  return heap.scoped(() => {
    const size = scaleBandToUnit(d, e);
    const left = new SweepBatch(u);
    const right = new SweepBatch(v);
    const converged = sweepUntilDiagonal(d.rows, d.re, e.re, left, right);
    left.flush();
    right.flush();
    for (let j = 0; j < d.rows; j++) {
      if (v && d.real(j, 0) < 0) scale(v.column(j), -1);
      d.set(j, 0, Math.abs(d.real(j, 0)));
    }
    const companions = [u, v].filter((side) => side !== undefined);
    sortWithColumns(d, "descending", companions);
    scale(d, size);
    return converged;
  });
}

function sweepUntilDiagonal(n: number, d: number, e: number, left: SweepBatch, right: SweepBatch): boolean {
  let budget = SWEEPS_PER_VALUE * n;
  let previousFirst = n;
  let downward = true;
  for (let last = n - 1; last > 0; ) {
    const f64 = heap.f64;
    let first = last;
    while (first > 0 && Math.abs(f64[e + first - 1]) > UNDERFLOW_FLOOR) first--;
    if (first === last) {
      last--;
      continue;
    }
    // Each new block is swept from its large end to its small one.
    if (last < previousFirst) downward = Math.abs(f64[d + first]) >= Math.abs(f64[d + last]);
    previousFirst = first;
    const from = downward ? first : last;
    const to = downward ? last : first;
    const spread = splitOrEstimateSpread(d, e, from, to);
    if (spread === undefined) continue;
    if (budget-- === 0) return false;

    const corner = downward ? last - 1 : first;
    const shift = smallerSingularValue(f64[d + corner], f64[e + corner], f64[d + corner + 1]);
    const opening = (downward ? right : left).reserve(first, last);
    const closing = (downward ? left : right).reserve(first, last);
    if (spread < SHIFTED_SPREAD * n) hermitianKernels().sweepBidiagonal(d, e, from, to, shift, opening, closing);
    else hermitianKernels().sweepBidiagonalUnshifted(d, e, from, to, opening, closing);
  }
  return true;
}

/**
 * Zeroes an entry of e whose loss changes every singular value by a small relative amount, and returns nothing.
 * If there is none, returns an estimate of σmax/σmin.
 */
function splitOrEstimateSpread(d: number, e: number, from: number, to: number): number | undefined {
  const f64 = heap.f64;
  const step = to > from ? 1 : -1;
  const link = step > 0 ? e : e - 1;
  if (Math.abs(f64[link + to - step]) <= TOLERANCE * Math.abs(f64[d + to])) {
    f64[link + to - step] = 0;
    return undefined;
  }
  // 1/μ is the 1-norm of a line of the inverse.
  let mu = Math.abs(f64[d + from]);
  let smallest = mu;
  let largest = mu;
  for (let k = from; k !== to; k += step) {
    const coupling = Math.abs(f64[link + k]);
    if (coupling <= TOLERANCE * mu) {
      f64[link + k] = 0;
      return undefined;
    }
    const entry = Math.abs(f64[d + k + step]);
    mu = entry * (mu / (mu + coupling));
    if (mu < smallest) smallest = mu;
    if (entry > largest) largest = entry;
    if (coupling > largest) largest = coupling;
  }
  return largest / smallest;
}

/** Of the matrix [f, g; 0, h] with g ≠ 0, from σmin·σmax = |fh|. */
function smallerSingularValue(f: number, g: number, h: number): number {
  const larger = (hypot(f + h, g) + hypot(f - h, g)) / 2;
  return Math.abs((f / larger) * h);
}
