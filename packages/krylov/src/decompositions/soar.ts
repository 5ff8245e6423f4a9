import { UNIT_ROUNDOFF } from "@polyeig/core";
import {
  addScaled,
  assign,
  Block,
  clone,
  divide,
  fill,
  frobeniusNorm,
  product,
  solveLeastSquares,
  solveTriangular,
} from "@polyeig/dense/workspace";
import { orthonormalize, orthonormalizeColumns } from "../basis/gram-schmidt.js";
import { addCombination, combine, leading, recombineColumns } from "../basis/tall.js";
import { doublesOf, extractByRuns, KrylovDecomposition, type KrylovOperator } from "./decomposition.js";

export const SOAR_VARIANTS = ["deflating", "basic", "memory-saving"] as const;

/** "basic" stops at the first zero vector. "memory-saving" deflates too, and rebuilds each pⱼ instead of storing P. */
export type SoarVariant = (typeof SOAR_VARIANTS)[number];

export interface SoarSettings {
  readonly variant?: SoarVariant;
  /** The length at which a new vector counts as zero. By default it is judged beside its coefficients. */
  readonly threshold?: number;
}

const HARMLESS_SIZE = 1e3;

/**
 * The second-order Arnoldi procedure (Bai and Su, 2005) for the operator [p q] ↦ [q, Aq + Bp]. Only Q, block 1 of the
 * basis, is orthonormal, apart from a zero column at each deflation; block 0, P, can grow without bound. A start with
 * p ≠ 0 gives the generalized procedure, GSOAR. The memory-saving variant needs p = 0 and cannot be restarted.
 */
export class SoarDecomposition extends KrylovDecomposition {
  override readonly renewable: boolean;
  /** The columns of Q that are zero. */
  deflated: number[] = [];
  private readonly q: Block;
  private readonly p: Block | undefined;

  constructor(
    operator: KrylovOperator,
    capacity: number,
    private readonly settings: SoarSettings = {},
  ) {
    super(operator, capacity);
    this.renewable = (settings.variant ?? "deflating") === "deflating";
    this.q = Block.allocate(operator.size, capacity + 1, operator.complex);
    if (settings.variant !== "memory-saving") this.p = Block.allocate(operator.size, capacity + 1, operator.complex);
  }

  get basisDoubles(): number {
    return doublesOf(this.q) * (this.p ? 2 : 1);
  }

  extract(target: Block, y: Block, blocks: readonly number[]): void {
    extractByRuns(target, y, blocks, (x, block, run) => {
      if (block === 1) combine(x, leading(this.q, y.rows), run);
      else this.combineCompanions(x, run);
    });
  }

  subspace(): Block {
    const q = leading(this.q, this.order + (this.invariant ? 0 : 1));
    return this.deflated.length === 0 ? q : orthonormalizeColumns(clone(q));
  }

  /**
   * A rotation would mix zero columns into the others, and cancellation among large companions leaves errors of their
   * size in the recurrence.
   */
  override canRestart(tolerance: number): boolean {
    const size = this.p ? frobeniusNorm(leading(this.p, this.order + 1)) : Infinity;
    return this.deflated.length === 0 && size <= Math.max(HARMLESS_SIZE, tolerance / UNIT_ROUNDOFF);
  }

  protected place(start: Block): boolean {
    const v = clone(start, this.q.complex);
    this.deflated = this.deflated.filter((j) => j < this.order);
    return this.admit(this.order, v, Block.zeros(this.order, 1, v.complex)) > 0;
  }

  protected advance(column: Block): void {
    const k = this.order;
    const [v, image] = [0, 1].map(() => Block.allocate(this.q.rows, 2, this.q.complex));
    assign(v.column(1), this.q.column(k));
    if (this.p) assign(v.column(0), this.p.column(k));
    else this.combineCompanions(v.column(0), Block.identity(k + 1, false).column(k));
    this.operator.apply(image, v);
    column.set(k + 1, 0, this.admit(k + 1, image, column.part(0, 0, k + 1)));
  }

  protected recombine(z: Block): void {
    recombineColumns(this.q, z);
    recombineColumns(this.p as Block, z);
  }

  /** X ← PY. Without P, from Qₖ = Pₖ₊₁H and p₀ = 0; this triangular solve is what makes the variant unstable. */
  private combineCompanions(x: Block, y: Block): void {
    const k = y.rows - 1;
    if (this.p) {
      combine(x, leading(this.p, k + 1), y);
      return;
    }
    const solved = clone(y.part(1, 0), this.q.complex);
    solveTriangular(this.storage.part(1, 0, k, k), "upper", solved);
    combine(x, leading(this.q, k), solved);
  }

  /** Orthogonalizes v = [s r] by its r, stores it as vector j and returns the divisor: 1 at a deflation, 0 at a breakdown. */
  private admit(j: number, v: Block, coefficients: Block): number {
    const [s, r] = [v.column(0), v.column(1)];
    let length = this.orthogonalize(j, r, coefficients);
    if (length <= (this.settings.threshold ?? 0)) length = 0;
    const scale = frobeniusNorm(s);
    if (j > 0 && (this.p || length === 0)) this.subtractCompanions(s, coefficients);
    if (length === 0) {
      fill(r, 0);
      if (this.settings.variant === "basic" || !this.isNewCompanion(s, scale, coefficients)) {
        fill(s, 0);
      } else {
        this.deflated.push(j);
        length = 1;
      }
    }
    assign(this.q.column(j), r);
    if (this.p) assign(this.p.column(j), s);
    if (this.p && length > 0) divide(this.p.column(j), length);
    return length;
  }

  /** Zero columns would make Q look square, and so complete, before it is. */
  private orthogonalize(j: number, r: Block, coefficients: Block): number {
    if (j < r.rows || this.deflated.length === 0) return orthonormalize(leading(this.q, j), r, coefficients);
    const q = leading(this.q, j);
    assign(coefficients, product(q.adjoint(), r));
    return orthonormalize(orthonormalizeColumns(clone(q)), r);
  }

  private subtractCompanions(s: Block, coefficients: Block): void {
    if (this.p) {
      addCombination(s, leading(this.p, coefficients.rows), coefficients, -1);
      return;
    }
    const taken = Block.allocate(s.rows, 1, s.complex);
    this.combineCompanions(taken, coefficients);
    addScaled(s, taken, -1);
  }

  /** Whether s lies outside the span of the companions of the earlier zero columns. If not, it joins the coefficients. */
  private isNewCompanion(s: Block, scale: number, coefficients: Block): boolean {
    const earlier = Block.allocate(s.rows, this.deflated.length, s.complex);
    for (const [i, j] of this.deflated.entries()) {
      this.combineCompanions(earlier.column(i), Block.identity(j + 1, false).column(j));
    }
    const noise = this.settings.threshold ?? 64 * (this.order + 1) * UNIT_ROUNDOFF * Math.max(scale, frobeniusNorm(s));
    if (orthonormalize(orthonormalizeColumns(clone(earlier)), clone(s)) > noise) return true;
    const { solution } = solveLeastSquares(earlier, clone(s));
    for (const [i, j] of this.deflated.entries()) assign(coefficients.row(j), solution.row(i));
    return false;
  }
}
