import { fill, requireTarget } from "../basic/entrywise.js";
import { multiply } from "../basic/multiply.js";
import { frobeniusNorm } from "../basic/norms.js";
import { applyReflectors, formReflectorProduct } from "../basic/reflectors.js";
import { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";
import { factorizationKernels } from "../storage/kernels.js";
import { isPlain, withPlainLayout } from "./layout.js";
import { allocateOrder, identityOrder, permuteRows, readOrder, unpermuteRows } from "./permutations.js";
import { rowsAboveTolerance, upperPart } from "./triangles.js";

export const QR_PIVOTINGS = ["none", "columns", "sorted-rows", "complete"] as const;

/**
 * "columns" takes the longest remaining column first, which reveals the rank. Two refinements of it keep the error
 * in each row small relative to that row: "sorted-rows" first sorts the rows by ∞-norm (Cox and Higham, 1998), and
 * "complete" brings up the largest entry of the column at every step (Powell and Reid, 1969).
 */
export type QrPivoting = (typeof QR_PIVOTINGS)[number];

const PANEL = 32;
const PIVOTED_PANEL = 24;

/** Whether reflectors are better taken one at a time than gathered into products. */
function prefersSingly(rows: number, reflectors: number, cols: number): boolean {
  return Math.min(reflectors, cols) < 16 || rows * cols <= 128 * 128;
}

/** AΠ = QR for an m×n matrix. Q is unitary of order m and includes the row permutation; R has a real diagonal. */
export class QrFactors {
  /**
   * @param stored R on and over the diagonal, and the reflectors under it.
   * @param columnOrder Column j of AΠ is column `columnOrder[j]` of A.
   * @param rowOrder The order of the rows that the reflectors act on, if it was changed.
   */
  constructor(
    readonly stored: Block,
    readonly tau: Block,
    readonly columnOrder: Int32Array,
    readonly rowOrder?: Int32Array,
  ) {}

  /** C ← QC. For CQᴴ pass the adjoint view of C. */
  applyQ(c: Block): void {
    reflect(this.stored, this.tau, c, false);
    if (this.rowOrder) unpermuteRows(c, this.rowOrder);
  }

  /** C ← QᴴC. For CQ pass the adjoint view of C. */
  applyQAdjoint(c: Block): void {
    if (this.rowOrder) permuteRows(c, this.rowOrder);
    reflect(this.stored, this.tau, c, true);
  }

  /** `count` columns of Q from column `first` on, in a new block; by default one for each row of {@link r}. */
  q(count: number = this.tau.rows, first = 0): Block {
    const { stored, tau } = this;
    const q = Block.zeros(stored.rows, count, stored.complex);
    // A reflector leaves the earlier columns of the identity alone.
    const needed = tau.part(0, 0, Math.min(tau.rows, first + count));
    if (first === 0 && !prefersSingly(q.rows, needed.rows, count)) {
      formReflectorProduct(stored, needed, q);
    } else {
      fill(q.part(first, 0).diagonal(), 1);
      reflect(stored, needed, q, false);
    }
    if (this.rowOrder) unpermuteRows(q, this.rowOrder);
    return q;
  }

  /** The first rows of R, by default min(m, n), in a new block. Its columns are in pivot order. */
  r(rows: number = this.tau.rows): Block {
    return upperPart(this.stored.part(0, 0, rows));
  }

  /** The least k for which dropping the rows of R from k on changes A by at most `tolerance` in the Frobenius norm. */
  rank(tolerance: number): number {
    return rowsAboveTolerance(this.stored, tolerance);
  }
}

/** Whether to drop the trailing block, of Frobenius norm `rest`, that is left after some steps and their last pivot. */
export type StoppingTest = (steps: number, rest: number, lastPivot: number) => boolean;

/**
 * Householder QR in place. The result refers to `a` and to memory of the current scope.
 * @param negligible Asked between panels of a pivoted factorization. If it holds, the rest is set to zero and the
 * result has fewer reflectors, so that rank r costs O(mnr).
 */
export function factorQr(a: Block, pivoting: QrPivoting = "none", negligible?: StoppingTest): QrFactors {
  const tau = Block.allocate(Math.min(a.rows, a.cols), 1, a.complex);
  return withPlainLayout(a, (plain) => {
    if (pivoting === "none") {
      reduceInOrder(plain, tau);
      return new QrFactors(a, tau, identityOrder(a.cols));
    }
    const sorted = pivoting === "sorted-rows" ? sortRows(plain) : undefined;
    const columns = allocateOrder(a.cols);
    const rows = pivoting === "complete" ? allocateOrder(a.rows) : 0;
    const steps = reduceWithPivoting(plain, tau, columns, rows, negligible);
    return new QrFactors(
      a,
      tau.part(0, 0, steps),
      readOrder(columns, a.cols),
      rows === 0 ? sorted : readOrder(rows, a.rows),
    );
  });
}

function reduceInOrder(a: Block, tau: Block): void {
  for (let k = 0; k < tau.rows; k += PANEL) {
    const rest = a.part(k, k);
    const last = prefersSingly(rest.rows, tau.rows - k, rest.cols - PANEL);
    factorizationKernels().qrPanel(rest.rows, last ? rest.cols : PANEL, rest.re, a.across, a.gap, tau.re + k, tau.gap);
    if (last) return;
    applyReflectors(rest, tau.part(k, 0, Math.min(PANEL, tau.rows - k)), rest.part(0, PANEL), true);
  }
}

/** Returns the number of steps taken. */
function reduceWithPivoting(
  a: Block,
  tau: Block,
  columnOrder: number,
  rowOrder: number,
  negligible?: StoppingTest,
): number {
  const { rows: m, cols: n } = a;
  const owed = Block.allocate(n, PIVOTED_PANEL + 1, a.complex);
  const lengths = heap.allocate(2 * n);
  heap.kernels.fill(n, -1, lengths, 1);
  for (let k = 0; k < tau.rows; ) {
    if (negligible?.(k, frobeniusNorm(a.part(k, k)), k > 0 ? a.magnitude(k - 1, k - 1) : 0)) {
      fill(a.part(k, k), 0);
      return k;
    }
    const next = factorizationKernels().pivotedQrPanel(
      m,
      n,
      k,
      Math.min(k + PIVOTED_PANEL, tau.rows),
      a.re,
      a.across,
      a.gap,
      tau.re,
      tau.gap,
      owed.re,
      owed.across,
      owed.gap,
      lengths,
      columnOrder,
      rowOrder,
    );
    const reflectors = a.part(next, k, m - next, next - k);
    multiply(a.part(next, next), reflectors, owed.part(next, 0, n - next, next - k).transpose(), -1, 1);
    k = next;
  }
  return tau.rows;
}

/** Puts the rows in order of decreasing ∞-norm, and returns that order. */
function sortRows(a: Block): Int32Array {
  const sizes = heap.allocate(a.rows);
  factorizationKernels().largestInRows(a.rows, a.cols, a.re, a.across, a.gap, sizes);
  const { f64 } = heap;
  const order = identityOrder(a.rows).sort((i, k) => f64[sizes + k] - f64[sizes + i] || i - k);
  permuteRows(a, order);
  return order;
}

function reflect(stored: Block, tau: Block, c: Block, adjoint: boolean): void {
  requireTarget(c, stored.rows, c.cols, stored.complex);
  if (!isPlain(stored) || !prefersSingly(c.rows, tau.rows, c.cols)) {
    applyReflectors(stored, tau, c, adjoint);
    return;
  }
  withPlainLayout(c, (plain) => {
    for (const part of plain.complex && !stored.complex ? [plain.realPart(), plain.imaginaryPart()] : [plain]) {
      factorizationKernels().reflectColumns(
        c.rows,
        tau.rows,
        stored.re,
        stored.across,
        stored.gap,
        tau.re,
        tau.gap,
        +adjoint,
        c.cols,
        part.re,
        part.across,
        part.gap,
      );
    }
  });
}
