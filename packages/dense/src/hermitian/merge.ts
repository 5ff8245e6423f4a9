// The conquering step: from the eigenpairs of two halves to those of the whole, which differs by rank one.
import { hypot, nearestPowerOfTwo, UNIT_ROUNDOFF } from "@polyeig/core";
import { assign, scale } from "../basic/entrywise.js";
import { multiply } from "../basic/multiply.js";
import { largestPart } from "../basic/norms.js";
import { rotateRows } from "../basic/rotations.js";
import { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";
import { hermitianKernels } from "../storage/kernels.js";

// The halves in which a column of Q has nonzeros. Skipping the others halves the cost of the products.
const TOP = 1;
const BOTTOM = 2;
const BOTH = TOP | BOTTOM;

/** The eigenvectors of the rank-one problem are formed this many at a time, so that they need little memory. */
const PANEL = 256;

/** The roots of a secular equation, each as a pole and an offset from it, and weights that fit them exactly. */
interface SecularSolution {
  readonly origins: Block;
  readonly offsets: Block;
  readonly weights: Block;
  readonly converged: boolean;
}

/**
 * On entry Q is block diagonal, split after `half` rows, and (d, Q) are the eigenpairs of T − |β|wwᵀ, where w has 1
 * and sign β on the two sides of the split. On return they are those of T, unsorted. Returns whether it converged.
 */
export function mergeHalves(d: Block, q: Block, half: number, beta: number): boolean {
  if (beta === 0) return true;
  return heap.scoped(() => {
    const n = d.rows;
    const z = Block.allocate(n, 1, false);
    assign(z.part(0, 0, half), q.part(half - 1, 0, 1, half).transpose(), Math.SQRT1_2);
    assign(z.part(half, 0), q.part(half, half, 1).transpose(), Math.sign(beta) * Math.SQRT1_2);
    const size = nearestPowerOfTwo(Math.max(largestPart(d), Math.abs(beta)));
    scale(d, 1 / size);
    const rho = (2 * Math.abs(beta)) / size;

    const support = new Uint8Array(n).fill(TOP, 0, half).fill(BOTTOM, half);
    const kept = deflate(d, z, rho, q, support);
    const solution = solveSecularEquation(select(d, kept), select(z, kept), rho);
    for (let i = 0; i < kept.length; i++) z.set(kept[i], 0, solution.weights.real(i, 0));
    updateEigenpairs(d, z, q, half, kept, support, solution);
    scale(d, size);
    return solution.converged;
  });
}

/**
 * Sets aside the pairs that D + ρzzᵀ leaves unchanged: those with a negligible weight, and one of any two with
 * nearly equal values, after a rotation has moved its weight to the other. Returns the rest by increasing value.
 */
function deflate(d: Block, z: Block, rho: number, q: Block, support: Uint8Array): number[] {
  const f64 = heap.f64;
  const tolerance = 4 * UNIT_ROUNDOFF * Math.max(largestPart(d), rho);
  const candidates: number[] = [];
  for (let j = 0; j < d.rows; j++) if (rho * Math.abs(f64[z.re + j]) > tolerance) candidates.push(j);
  candidates.sort((i, j) => f64[d.re + i] - f64[d.re + j]);
  const kept: number[] = [];
  for (const j of candidates) {
    if (kept.length > 0) {
      const i = kept[kept.length - 1];
      const weight = hypot(f64[z.re + i], f64[z.re + j]);
      const c = f64[z.re + j] / weight;
      const s = -f64[z.re + i] / weight;
      const gap = f64[d.re + j] - f64[d.re + i];
      if (Math.abs(gap * c * s) <= tolerance) {
        rotateRows(q.transpose(), i, j, { c, s, sIm: 0 });
        f64[z.re + j] = weight;
        f64[d.re + i] += gap * s * s;
        f64[d.re + j] -= gap * s * s;
        support[j] |= support[i];
        kept.pop();
      }
    }
    kept.push(j);
  }
  return kept;
}

function solveSecularEquation(poles: Block, weights: Block, rho: number): SecularSolution {
  const { findSecularRoot, fitSecularWeights } = hermitianKernels();
  const count = poles.rows;
  const origins = Block.allocate(count, 1, false);
  const offsets = Block.allocate(count, 1, false);
  let converged = true;
  for (let j = 0; j < count; j++) {
    if (!findSecularRoot(count, poles.re, weights.re, rho, j, origins.re, offsets.re)) converged = false;
  }
  fitSecularWeights(count, poles.re, weights.re, origins.re, offsets.re, heap.allocate(count));
  return { origins, offsets, weights, converged };
}

/** Puts the new eigenpairs first, and the deflated ones after them. */
function updateEigenpairs(
  d: Block,
  z: Block,
  q: Block,
  half: number,
  kept: readonly number[],
  support: Uint8Array,
  { origins, offsets }: SecularSolution,
): void {
  const count = kept.length;
  const [upper, mixed, lower] = [TOP, BOTH, BOTTOM].map((kind) => kept.filter((j) => support[j] === kind));
  const grouped = upper.concat(mixed, lower);
  const poles = select(d, grouped);
  const weights = select(z, grouped);
  const top = selectColumns(q.part(0, 0, half), upper.concat(mixed));
  const bottom = selectColumns(q.part(half, 0), mixed.concat(lower));
  vacateLeadingColumns(d, q, kept);

  const panel = Block.allocate(count, Math.min(PANEL, count), false);
  for (let start = 0; start < count; start += PANEL) {
    const width = Math.min(PANEL, count - start);
    for (let j = 0; j < width; j++) {
      const origin = origins.real(start + j, 0);
      const offset = offsets.real(start + j, 0);
      hermitianKernels().formSecularVector(count, poles.re, weights.re, origin, offset, panel.position(0, j));
      d.set(start + j, 0, origin + offset);
    }
    multiply(q.part(0, start, half, width), top, panel.part(0, 0, top.cols, width));
    multiply(q.part(half, start, bottom.rows, width), bottom, panel.part(upper.length, 0, bottom.cols, width));
  }
}

/** Moves the deflated pairs that lie among the first `kept.length` into the places of kept ones further on. */
function vacateLeadingColumns(d: Block, q: Block, kept: readonly number[]): void {
  const isKept = new Uint8Array(d.rows);
  for (const j of kept) isKept[j] = 1;
  let from = 0;
  for (const to of kept) {
    if (to < kept.length) continue;
    from = isKept.indexOf(0, from);
    d.set(to, 0, d.real(from, 0));
    assign(q.column(to), q.column(from++));
  }
}

function select(column: Block, rows: readonly number[]): Block {
  const chosen = Block.allocate(rows.length, 1, false);
  for (let i = 0; i < rows.length; i++) chosen.set(i, 0, column.real(rows[i], 0));
  return chosen;
}

function selectColumns(a: Block, columns: readonly number[]): Block {
  const chosen = Block.allocate(a.rows, columns.length, false);
  for (let j = 0; j < columns.length; j++) assign(chosen.column(j), a.column(columns[j]));
  return chosen;
}
