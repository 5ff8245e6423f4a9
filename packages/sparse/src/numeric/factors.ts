import { type Inertia, PolyeigError } from "@polyeig/core";
import { type Block, heap } from "@polyeig/dense/workspace";
import { BATCH, sparseKernels } from "../kernels.js";
import type { SparseSymmetry } from "../matrix/symmetry.js";
import { moveRun, type Region, type Run } from "./strip-store.js";

/**
 * The scaled and permuted matrix as LDUᵀ, where L and U are unit lower triangular. Nothing in a region holds an
 * address, so the factors can leave the workspace and come back.
 */
export interface StoredFactors<Place = Region> {
  readonly order: number;
  readonly complex: boolean;
  /** "unsymmetric" for LU. Otherwise U is L, or its conjugate, and `upper` is empty. */
  readonly symmetry: SparseSymmetry;
  readonly tables: Place;
  readonly lower: readonly Run<Place>[];
  readonly upper: readonly Run<Place>[];
}

/** The positions of the lists that have an item for each variable, row or column. */
export interface FactorTables {
  /** The diagonal of D⁻¹; Infinity for a zero pivot. */
  readonly inverses: number;
  /** In a 2×2 pivot, the other entry in the variable's row of D⁻¹, and the other variable. Otherwise that is −1. */
  readonly couplings: number;
  readonly partners: number;
  readonly rowScales: number;
  readonly columnScales: number;
  /** The variable of each row of the matrix, and of each column. */
  readonly rowSlots: number;
  readonly columnSlots: number;
  readonly end: number;
}

export function tablesAt(start: number, order: number, complex: boolean): FactorTables {
  const entries = complex ? 2 * order : order;
  const integers = Math.ceil(order / 2);
  const rowScales = start + 2 * entries;
  const partners = rowScales + 2 * order;
  return {
    inverses: start,
    couplings: start + entries,
    rowScales,
    columnScales: rowScales + order,
    partners,
    rowSlots: partners + integers,
    columnSlots: partners + 2 * integers,
    end: partners + 3 * integers,
  };
}

export function moveFactors<From, To>(factors: StoredFactors<From>, move: (place: From) => To): StoredFactors<To> {
  const [lower, upper] = [factors.lower, factors.upper].map((runs) => runs.map((run) => moveRun(run, move)));
  return { ...factors, tables: move(factors.tables), lower, upper };
}

/** The signs of the pivots, which mean something only for a Hermitian matrix; the count of zeros always does. */
export function countPivots({ order, complex, tables }: StoredFactors): Inertia {
  const { inverses, couplings, partners } = tablesAt(tables.start, order, complex);
  const { f64, i32 } = heap;
  const w = complex ? 2 : 1;
  let negative = 0;
  let zero = 0;
  for (let i = 0; i < order; i++) {
    const j = i32[2 * partners + i];
    const a = f64[inverses + i * w];
    if (j < 0) {
      if (a === Infinity) zero++;
      else if (a < 0) negative++;
    } else if (j > i) {
      const b = Math.hypot(f64[couplings + i * w], complex ? f64[couplings + i * w + 1] : 0);
      if ((a / b) * (f64[inverses + j * w] / b) < 1) negative++;
      else if (a < 0) negative += 2;
    }
  }
  return { positive: order - negative - zero, negative, zero };
}

/** B ← A⁻¹B or A⁻ᴴB, without refinement. */
export function substitute(factors: StoredFactors, b: Block, adjoint: boolean): void {
  const { order, complex, symmetry } = factors;
  if (b.rows !== order) throw new PolyeigError(`cannot solve a system of order ${order} for ${b.rows} rows`);
  if (complex && !b.complex) throw new PolyeigError("a real block cannot hold a complex solution");
  const { loadVector, solveForward, solveDiagonal, solveBackward, storeVector } = sparseKernels();
  const { inverses, couplings, partners, ...tables } = tablesAt(factors.tables.start, order, complex);
  const w = complex ? 2 : 1;
  const upper = symmetry === "unsymmetric" ? factors.upper : factors.lower;
  const [first, second] = adjoint ? [upper, factors.lower] : [factors.lower, upper];
  const rows = [tables.rowSlots, tables.rowScales];
  const columns = [tables.columnSlots, tables.columnScales];
  const [[inSlots, inScales], [outSlots, outScales]] = adjoint ? [columns, rows] : [rows, columns];
  // The kernels only transpose. A⁻ᴴb is the conjugate of A⁻ᵀb̄, and likewise for the Lᴴ of a Hermitian matrix.
  const middleSign = symmetry === "hermitian" ? -1 : 1;
  const sign = complex ? b.sign * (adjoint ? -middleSign : 1) : 1;
  heap.scoped(() => {
    const x = heap.allocate(2 * order);
    for (let j = 0; j < b.cols; j += b.complex ? 1 : 2) {
      const column = b.position(0, j);
      const gap = b.complex ? b.gap : j + 1 < b.cols ? b.across : 0;
      inBatches(order, (from, to) => loadVector(from, to, column, gap, b.down, sign, inSlots, inScales, x));
      for (const [{ start, end }, half] of first) solveForward(start, end, half.start - start, w, x);
      inBatches(order, (from, to) => solveDiagonal(from, to, w, inverses, couplings, partners, middleSign, x));
      for (const [{ start, end }, half] of second.toReversed()) solveBackward(start, end, half.start - start, w, x);
      inBatches(order, (from, to) =>
        storeVector(from, to, column, gap, b.down, sign * middleSign, outSlots, outScales, x),
      );
    }
  });
}

function inBatches(count: number, work: (from: number, to: number) => void): void {
  for (let from = 0; from < count; from += BATCH) work(from, Math.min(count, from + BATCH));
}
