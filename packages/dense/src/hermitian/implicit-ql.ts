import { hypot, UNIT_ROUNDOFF } from "@polyeig/core";
import { scale } from "../basic/entrywise.js";
import type { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";
import { hermitianKernels } from "../storage/kernels.js";
import { SweepBatch, scaleBandToUnit, UNDERFLOW_FLOOR } from "./band.js";

const SWEEPS_PER_VALUE = 40;
/** A bulge can underflow in a valley of tiny entries. After this many idle sweeps they are judged against the norm. */
const PATIENCE = 12;

/**
 * Diagonalizes the symmetric tridiagonal matrix in the contiguous columns d and e by implicit QL with Wilkinson's
 * shift, or QR where the grading runs the other way. Leaves the eigenvalues in d, unsorted, and multiplies the real
 * block `vectors` on the right by the eigenvectors. Returns whether it converged.
 */
export function iterateTridiagonal(d: Block, e: Block, vectors?: Block): boolean {
  return heap.scoped(() => {
    const size = scaleBandToUnit(d, e);
    const batch = new SweepBatch(vectors);
    const converged = sweepUntilDiagonal(d.rows, d.re, e.re, batch);
    batch.flush();
    scale(d, size);
    return converged;
  });
}

function sweepUntilDiagonal(n: number, d: number, e: number, batch: SweepBatch): boolean {
  let budget = SWEEPS_PER_VALUE * n;
  let previousFirst = n;
  let previousLast = n;
  let idle = 0;
  let downward = true;
  for (let last = n - 1; last > 0; ) {
    const first = splitAbove(d, e, last, idle < PATIENCE ? UNDERFLOW_FLOOR : UNIT_ROUNDOFF);
    if (first === last) {
      last--;
      idle = 0;
      continue;
    }
    if (budget-- === 0) return false;
    const f64 = heap.f64;
    // Each new block is swept from its large end to its small one, where the eigenvalues then appear.
    if (last < previousFirst) downward = Math.abs(f64[d + first]) >= Math.abs(f64[d + last]);
    idle = first === previousFirst && last === previousLast ? idle + 1 : 0;
    previousFirst = first;
    previousLast = last;
    const shift = downward
      ? wilkinsonShift(f64[d + last], f64[e + last - 1], f64[d + last - 1])
      : wilkinsonShift(f64[d + first], f64[e + first], f64[d + first + 1]);
    const records = batch.reserve(first, last);
    hermitianKernels().sweepTridiagonal(d, e, downward ? first : last, downward ? last : first, shift, records);
  }
  return true;
}

/** The first row of the unreduced block that ends at `last`. The negligible entry above it becomes zero. */
function splitAbove(d: number, e: number, last: number, floor: number): number {
  const f64 = heap.f64;
  for (let k = last; k > 0; k--) {
    const coupling = Math.abs(f64[e + k - 1]);
    const above = Math.abs(f64[d + k - 1]);
    const below = Math.abs(f64[d + k]);
    // The geometric mean protects the small eigenvalues of a graded matrix; the sum rules out most entries cheaply.
    if (coupling > floor + UNIT_ROUNDOFF * (above + below)) continue;
    if (coupling <= floor + UNIT_ROUNDOFF * Math.sqrt(above) * Math.sqrt(below)) {
      f64[e + k - 1] = 0;
      return k;
    }
  }
  return 0;
}

/** The eigenvalue of [corner, coupling; coupling, inner] that is nearer to `corner`. */
function wilkinsonShift(corner: number, coupling: number, inner: number): number {
  const half = (inner - corner) / 2;
  return corner - coupling * (coupling / (half + (half < 0 ? -1 : 1) * hypot(half, coupling)));
}
