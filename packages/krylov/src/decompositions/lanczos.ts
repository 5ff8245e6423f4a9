import { UNIT_ROUNDOFF } from "@polyeig/core";
import {
  addScaled,
  assign,
  Block,
  clone,
  decomposeHermitian,
  divide,
  dot,
  frobeniusNorm,
  heap,
  product,
} from "@polyeig/dense/workspace";
import { isNegligible } from "../basis/gram-schmidt.js";
import { addCombination, addProjection, leading } from "../basis/tall.js";
import { ArnoldiDecomposition } from "./arnoldi.js";
import type { KrylovOperator } from "./decomposition.js";

export const REORTHOGONALIZATIONS = ["full", "twice", "selective", "none"] as const;

/** Against every vector, again if that cancels; always twice; against converged Ritz vectors only; or not at all. */
export type Reorthogonalization = (typeof REORTHOGONALIZATIONS)[number];

export interface LanczosSettings {
  readonly reorthogonalization?: Reorthogonalization;
  /** Bx in a new block, for the inner product xᴴBy in which the operator is Hermitian. */
  readonly weigh?: (x: Block) => Block;
  /**
   * For an operator B⁻¹A, its two halves. The three-term recurrence then takes its inner products from Aq, and needs
   * no product with B.
   */
  readonly split?: { multiply(x: Block): Block; solve(x: Block): void };
}

/**
 * The Lanczos process (1950) for a Hermitian operator. Row k of H gives what to subtract from Sqₖ: one earlier vector,
 * or after a thick restart (Wu and Simon, 2000) all the kept ones.
 */
export class LanczosDecomposition extends ArnoldiDecomposition {
  override readonly hermitian: boolean = true;

  constructor(
    operator: KrylovOperator,
    capacity: number,
    private readonly settings: LanczosSettings = {},
  ) {
    super(operator, capacity);
  }

  protected override place(start: Block): boolean {
    const w = this.v.column(this.order);
    assign(w, start);
    const before = this.lengthOf(w);
    const length = this.order === 0 ? before : this.purify(leading(this.v, this.order), w, true);
    if (!(length > 8 * UNIT_ROUNDOFF * before)) return false;
    divide(w, length);
    return true;
  }

  protected override advance(column: Block): void {
    const k = this.order;
    const { split, reorthogonalization = "full" } = this.settings;
    const [q, w] = [this.v.column(k), this.v.column(k + 1)];
    const image = split?.multiply(q);
    if (image) {
      assign(w, image);
      split?.solve(w);
    } else {
      this.operator.apply(w, q);
    }
    assign(column.part(0, 0, k), this.h.row(k).adjoint());
    let first = 0;
    while (first < k && column.magnitude(first, 0) === 0) first++;
    addCombination(w, this.v.part(0, first, w.rows, k - first), column.part(first, 0, k - first), -1);
    const alpha = (image ? dot(q, image) : dot(this.weighed(q), w)).re;
    addScaled(w, q, -alpha);
    column.set(k, 0, alpha);

    let length: number;
    if (reorthogonalization === "full" || reorthogonalization === "twice") {
      length = this.purify(leading(this.v, k + 1), w, reorthogonalization === "twice");
    } else {
      // Near a breakdown, rounding can make wᴴAq negative.
      const square = image ? dot(w, image).re : 0;
      length = square > 1e-8 * alpha * alpha ? Math.sqrt(square) : this.lengthOf(w);
      const settled = reorthogonalization === "selective" ? this.settledVectors(length) : undefined;
      if (settled) length = this.purify(settled, w, false);
    }
    if (k + 1 >= w.rows || isNegligible(length, column.part(0, 0, k + 1))) return;
    divide(w, length);
    column.set(k + 1, 0, length);
  }

  private weighed(x: Block): Block {
    return this.settings.weigh?.(x) ?? x;
  }

  private lengthOf(w: Block): number {
    if (!this.settings.weigh) return frobeniusNorm(w);
    return heap.scoped(() => Math.sqrt(Math.max(0, dot(w, this.weighed(w)).re)));
  }

  /** Removes from w what lies along the columns, and returns its length. */
  private purify(columns: Block, w: Block, twice: boolean): number {
    for (let pass = 0; ; pass++) {
      const coefficients = Block.zeros(columns.cols, 1, w.complex);
      addProjection(coefficients, columns, this.weighed(w));
      addCombination(w, columns, coefficients, -1);
      const length = this.lengthOf(w);
      const cancelled = frobeniusNorm(coefficients) > length;
      if (pass === 1) return cancelled ? 0 : length;
      if (!twice && !cancelled) return length;
    }
  }

  /** The Ritz vectors with a residual under √u‖T‖, along which orthogonality is lost (Parlett and Scott, 1979). */
  private settledVectors(beta: number): Block | undefined {
    const size = this.order + 1;
    const { values, vectors } = decomposeHermitian(clone(this.storage.part(0, 0, size, size)), true);
    const y = vectors as Block;
    const limit = Math.sqrt(UNIT_ROUNDOFF) * Math.max(values.magnitude(0, 0), values.magnitude(size - 1, 0));
    let count = 0;
    for (let j = 0; j < size; j++) {
      if (beta * y.magnitude(size - 1, j) <= limit) assign(y.column(count++), y.column(j));
    }
    return count > 0 ? product(leading(this.v, size), leading(y, count)) : undefined;
  }
}
