import { createRandom, type Inertia, UNIT_ROUNDOFF } from "@polyeig/core";
import {
  addScaled,
  assign,
  Block,
  type BlockSolver,
  clone,
  divide,
  frobeniusNorm,
  heap,
} from "@polyeig/dense/workspace";
import { multiplySparse, type SparseBlock } from "../matrix/sparse-block.js";
import type { SparseSymmetry } from "../matrix/symmetry.js";
import { countPivots, type StoredFactors, tablesAt } from "./factors.js";
import { substitute } from "./substitution.js";

const MOST_CORRECTIONS = 6;
const REFINED_ERROR = 4 * UNIT_ROUNDOFF;
const SINGULAR_CONDITION = 1 / (8 * UNIT_ROUNDOFF);

/**
 * Sparse factors in the workspace. Errors and condition numbers are those of the equilibrated matrix RAC, whose
 * rows and columns have sums near 1, and so they hardly depend on the units of the unknowns.
 */
export class SparseFactors implements BlockSolver {
  readonly order: number;
  readonly complex: boolean;
  readonly method: "ldl" | "lu";
  /** The symmetry that the factorization used. */
  readonly symmetry: SparseSymmetry;
  readonly singular: boolean;
  /** Present for the LDL of a real symmetric or Hermitian matrix. `zero` counts the pivots that are exactly zero. */
  readonly inertia: Inertia | undefined;
  private condition: number | undefined;

  /**
   * @param delayedPivots How many times pivoting passed a variable to a later front.
   * @param matrix If given, every solve is checked against it and refined.
   */
  constructor(
    readonly stored: StoredFactors,
    readonly delayedPivots: number,
    private readonly matrix?: SparseBlock,
  ) {
    const pivots = countPivots(stored);
    this.order = stored.order;
    this.complex = stored.complex;
    this.symmetry = stored.symmetry;
    this.method = stored.symmetry === "unsymmetric" ? "lu" : "ldl";
    this.singular = pivots.zero > 0;
    this.inertia = stored.symmetry === "real-symmetric" || stored.symmetry === "hermitian" ? pivots : undefined;
  }

  /** Whether solves are refined. */
  get refines(): boolean {
    return this.matrix !== undefined;
  }

  /** The size of the triangular factors, which a solve reads. */
  get bytes(): number {
    const runs = this.stored.stages.flat().flatMap(({ lower, upper }) => [...lower, ...upper]);
    return runs.reduce((sum, [{ start, end }]) => sum + 16 * (end - start), 0);
  }

  solve(b: Block): void {
    this.solveSide(b, false);
  }

  solveAdjoint(b: Block): void {
    this.solveSide(b, true);
  }

  /** The order of magnitude of the condition number, by inverse iteration. The first call costs two solves. */
  conditionEstimate(): number {
    if (this.singular) return Infinity;
    if (this.order === 0) return 1;
    this.condition ??= heap.scoped(() => {
      const x = this.randomVector();
      for (const adjoint of [false, true]) {
        divide(x, frobeniusNorm(x));
        this.rescale(x, adjoint ? "columnScales" : "rowScales", -1);
        substitute(this.stored, x, adjoint);
        this.rescale(x, adjoint ? "rowScales" : "columnScales", -1);
      }
      const norm = frobeniusNorm(x);
      return Number.isNaN(norm) ? Infinity : Math.max(1, norm);
    });
    return this.condition;
  }

  /** Whether rounding errors in the entries could make the matrix singular. The first call costs two solves. */
  isNumericallySingular(): boolean {
    return this.conditionEstimate() >= SINGULAR_CONDITION;
  }

  /** The backward error of an unrefined solve with a random solution, which samples the error of the factors. */
  sampleBackwardError(matrix: SparseBlock): number {
    return heap.scoped(() => {
      const x = this.randomVector();
      this.rescale(x, "columnScales", 1);
      const b = matrix.multiply(x);
      assign(x, b);
      substitute(this.stored, x, false);
      return this.backwardError(matrix, x, b, Block.allocate(this.order, 1, this.complex), false);
    });
  }

  private solveSide(b: Block, adjoint: boolean): void {
    const { matrix } = this;
    if (!matrix) substitute(this.stored, b, adjoint);
    else for (let j = 0; j < b.cols; j++) heap.scoped(() => this.solveRefined(matrix, b.column(j), adjoint));
  }

  /** Corrects x while its backward error is large and at least halves. A correction that does harm is dropped. */
  private solveRefined(matrix: SparseBlock, x: Block, adjoint: boolean): void {
    const b = clone(x);
    const residual = clone(x);
    const trial = clone(x);
    substitute(this.stored, x, adjoint);
    let error = this.backwardError(matrix, x, b, residual, adjoint);
    for (let step = 0; step < MOST_CORRECTIONS && error > REFINED_ERROR; step++) {
      assign(trial, residual);
      substitute(this.stored, trial, adjoint);
      addScaled(trial, x);
      const next = this.backwardError(matrix, trial, b, residual, adjoint);
      if (next < error) assign(x, trial);
      if (!(next < error / 2)) break;
      error = next;
    }
  }

  /** ‖Rr‖ / (‖C⁻¹x‖ + ‖Rb‖), with the norm of RAC taken as 1. Leaves r = b − Ax in `residual`. */
  private backwardError(matrix: SparseBlock, x: Block, b: Block, residual: Block, adjoint: boolean): number {
    assign(residual, b);
    multiplySparse(residual, adjoint ? matrix.adjoint() : matrix, x, -1, 1);
    const norm = (v: Block, isImage: boolean): number =>
      heap.scoped(() => {
        const scaled = clone(v);
        this.rescale(scaled, isImage === adjoint ? "columnScales" : "rowScales", isImage ? 1 : -1);
        return frobeniusNorm(scaled);
      });
    const size = norm(residual, true);
    return size === 0 ? 0 : size / (norm(x, false) + norm(b, true));
  }

  /** Multiplies or divides a contiguous vector by R or C. */
  private rescale(x: Block, side: "rowScales" | "columnScales", power: 1 | -1): void {
    const scales = tablesAt(this.stored.tables.start, this.order, this.complex)[side];
    const { f64 } = heap;
    const { re, gap } = x;
    for (let i = 0; i < this.order; i++) {
      const factor = power === 1 ? f64[scales + i] : 1 / f64[scales + i];
      f64[re + i] *= factor;
      if (gap !== 0) f64[re + gap + i] *= factor;
    }
  }

  private randomVector(): Block {
    const x = Block.zeros(this.order, 1, this.complex);
    const random = createRandom();
    const { f64 } = heap;
    for (let i = 0; i < this.order; i++) f64[x.re + i] = random.uniform() - 0.5;
    return x;
  }
}
