import { hypot, nearestPowerOfTwo } from "@polyeig/core";
import { scale, swap } from "../basic/entrywise.js";
import { frobeniusNorm } from "../basic/norms.js";
import type { Block } from "../storage/block.js";

/** The similarity that balanced a matrix: entry (i, j) is now A[order[i], order[j]] · scales[j] / scales[i]. */
export interface Balancing {
  readonly order: Int32Array;
  /** Powers of two. */
  readonly scales: Float64Array;
}

const MOST_SWEEPS = 100;
const WIDEST_SCALE = 2 ** 500;

/**
 * Permutes eigenvalues that can be read off to the corners, then evens out the norms of rows and columns (Parlett
 * and Reinsch, 1969). The norms include the diagonal, which stops the scaling before it harms the eigenvectors
 * (James, Langou and Lowery, 2014). No rounding occurs.
 */
export function balanceMatrix(a: Block): Balancing {
  const n = a.rows;
  const order = Int32Array.from({ length: n }, (_, i) => i);
  const scales = new Float64Array(n).fill(1);
  const exchange = (i: number, k: number): void => {
    if (i === k) return;
    swap(a.row(i), a.row(k));
    swap(a.column(i), a.column(k));
    [order[i], order[k]] = [order[k], order[i]];
  };
  const size = n - isolateColumns(a.adjoint().reverseRows().reverseColumns(), (i, k) => exchange(n - 1 - i, n - 1 - k));
  const lo = isolateColumns(a.part(0, 0, size, size), exchange);

  const core = a.part(lo, lo, size - lo, size - lo);
  for (let sweep = 0, changed = true; changed && sweep < MOST_SWEEPS; sweep++) {
    changed = false;
    for (let i = 0; i < core.rows; i++) {
      const column = frobeniusNorm(core.column(i));
      const row = frobeniusNorm(core.row(i));
      const factor = nearestPowerOfTwo(Math.sqrt(row) / Math.sqrt(column));
      const total = scales[lo + i] * factor;
      if (!(hypot(column * factor, row / factor) < 0.95 * hypot(column, row))) continue;
      if (total > WIDEST_SCALE || total < 1 / WIDEST_SCALE) continue;
      const { re, im } = core.get(i, i);
      scale(a.column(lo + i), factor);
      scale(a.row(lo + i), 1 / factor);
      core.set(i, i, re, im);
      scales[lo + i] = total;
      changed = true;
    }
  }
  return { order, scales };
}

/** Moves to the front each column that is zero off the diagonal in what remains, and returns how many there were. */
function isolateColumns(a: Block, exchange: (i: number, k: number) => void): number {
  const n = a.rows;
  const counts = new Int32Array(n);
  for (let j = 0; j < n; j++) for (let i = 0; i < n; i++) if (i !== j && a.magnitude(i, j) !== 0) counts[j]++;
  for (let done = 0; done < n; done++) {
    const found = counts.indexOf(0, done);
    if (found < 0) return done;
    exchange(done, found);
    counts[found] = counts[done];
    for (let j = done + 1; j < n; j++) if (a.magnitude(done, j) !== 0) counts[j]--;
  }
  return n;
}

/** Turns eigenvectors of the balanced matrix into those of the original. */
export function undoBalancing({ order, scales }: Balancing, vectors: Block, side: "right" | "left"): void {
  for (let i = 0; i < order.length; i++) {
    if (scales[i] !== 1) scale(vectors.row(i), side === "right" ? scales[i] : 1 / scales[i]);
  }
  const target = order.slice();
  for (let i = 0; i < order.length; i++) {
    for (let k = target[i]; k !== i; k = target[i]) {
      swap(vectors.row(i), vectors.row(k));
      target[i] = target[k];
      target[k] = k;
    }
  }
}
