import type { Inertia } from "@polyeig/core";
import { heap } from "@polyeig/dense/workspace";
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
  /** In the order of elimination. The pieces of one stage can be solved at the same time. */
  readonly stages: readonly (readonly StoredPiece<Place>[])[];
  /** The variable that each alias stands for, in L and in U. The first alias is `order`. */
  readonly originals: Readonly<Record<"lower" | "upper", Place>>;
}

/** Some columns of the factors. They touch the variables of later pieces only through aliases of their own. */
export interface StoredPiece<Place = Region> {
  readonly lower: readonly Run<Place>[];
  readonly upper: readonly Run<Place>[];
  readonly firstAlias: number;
  readonly endAlias: number;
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
  const moveRuns = (runs: readonly Run<From>[]): Run<To>[] => runs.map((run) => moveRun(run, move));
  return {
    ...factors,
    tables: move(factors.tables),
    stages: factors.stages.map((stage) =>
      stage.map((piece) => ({ ...piece, lower: moveRuns(piece.lower), upper: moveRuns(piece.upper) })),
    ),
    originals: { lower: move(factors.originals.lower), upper: move(factors.originals.upper) },
  };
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
