// How factors leave the workspace, and come back for each solve.
import {
  type DenseMatrix,
  type Factorization,
  InputError,
  type MatrixLike,
  requireNumber,
  type Scalar,
  toMatrix,
  type Vector,
} from "@polyeig/core";
import { frobeniusNorm } from "../../basic/norms.js";
import { defaultRankTolerance } from "../../factorizations/least-squares.js";
import type { BlockSolver } from "../../factorizations/solver.js";
import type { Block } from "../../storage/block.js";
import { heap } from "../../storage/heap.js";
import { copyIn, copyOut } from "../../storage/transfer.js";

/** One right-hand side in each column of a matrix, or a single one as a vector. */
export type RightHandSide = MatrixLike | Vector | ArrayLike<Scalar>;

/** A factorization in ordinary arrays. Its solves throw InputError for a wrong size, a zero pivot or an overflow. */
export interface DenseFactorization extends Factorization {
  /** Whether a pivot is exactly zero. For near singularity see `conditionEstimate`. */
  readonly singular: boolean;
  solve(b: RightHandSide): DenseMatrix;
  solveAdjoint(b: RightHandSide): DenseMatrix;
}

export interface RankOptions {
  /** The part of A that may be dropped to lower its rank, relative to its Frobenius norm. Default 2·max(m, n)·2⁻⁵³. */
  readonly tolerance?: number;
}

/** The absolute tolerance for a matrix that is not yet factored. */
export function rankTolerance(a: Block, options: RankOptions): number {
  const norm = frobeniusNorm(a);
  if (norm === Infinity) throw new InputError("a", "its norm overflows; scale it down");
  return requireNumber("tolerance", options.tolerance ?? defaultRankTolerance(a), 0, 1) * norm;
}

/** Checks the right-hand sides for a matrix with so many rows, and copies them into the current scope. */
export function copyRightHandSide(b: RightHandSide, rows: number, complex: boolean): Block {
  const matrix = toMatrix(asColumns(b), "b");
  if (matrix.rows !== rows) throw new InputError("b", `got ${matrix.rows} rows, but the matrix has ${rows}`);
  return copyIn(matrix, complex);
}

function asColumns(b: RightHandSide): MatrixLike {
  if (ArrayBuffer.isView(b) || (Array.isArray(b) && !Array.isArray(b[0]) && !ArrayBuffer.isView(b[0]))) {
    return Array.from(b as ArrayLike<Scalar>, (entry) => [entry]);
  }
  if (typeof b === "object" && b !== null && "re" in b && !("rows" in b)) return { ...b, rows: b.re?.length, cols: 1 };
  return b as MatrixLike;
}

export function copyOutFactor(factor: Block): DenseMatrix {
  return copyOutFinite(factor, "a", "its factors overflow; scale it down");
}

export function copyOutSolution(x: Block): DenseMatrix {
  return copyOutFinite(x, "b", "the solution overflows; the matrix is nearly singular, or b is too large for it");
}

function copyOutFinite(block: Block, argument: string, reason: string): DenseMatrix {
  const matrix = copyOut(block);
  const { re, im } = matrix;
  for (let k = 0; k < re.length; k++) {
    if (!Number.isFinite(re[k]) || (im && !Number.isFinite(im[k]))) throw new InputError(argument, reason);
  }
  return matrix;
}

/** @param restore Rebuilds the factors in the current scope from ordinary arrays, or throws if there is no solve. */
export function detachSolver(
  { order, complex, singular }: BlockSolver,
  restore: () => BlockSolver,
): DenseFactorization {
  const run = (b: RightHandSide, method: "solve" | "solveAdjoint"): DenseMatrix =>
    heap.scoped(() => {
      const factors = restore();
      if (singular) throw new InputError("a", "is singular, with a pivot of exactly zero; try leastSquares");
      const x = copyRightHandSide(b, order, complex);
      factors[method](x);
      return copyOutSolution(x);
    });
  return {
    order,
    complex,
    singular,
    solve: (b: RightHandSide): DenseMatrix => run(b, "solve"),
    solveAdjoint: (b: RightHandSide): DenseMatrix => run(b, "solveAdjoint"),
  };
}
