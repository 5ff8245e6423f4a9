import { hypot, type Inertia, PolyeigError } from "@polyeig/core";
import { assign } from "../basic/entrywise.js";
import { solveTriangular } from "../basic/triangular.js";
import { Block } from "../storage/block.js";
import { factorizationKernels } from "../storage/kernels.js";
import { requireSquareBlock, withPlainLayout } from "./layout.js";
import { allocateOrder, permuteRows, readOrder, unpermuteRows } from "./permutations.js";
import type { BlockSolver } from "./solver.js";
import { lowerPart, subtractFromLower } from "./triangles.js";

export const SYMMETRIES = ["hermitian", "symmetric"] as const;

/** Aᴴ = A or Aᵀ = A; for real matrices they are the same. */
export type Symmetry = (typeof SYMMETRIES)[number];

const PANEL = 48;

/** ΠᵀAΠ = LDLᴴ, or LDLᵀ for a complex symmetric A. L is unit lower triangular, and D has 1×1 and 2×2 blocks. */
export class LdlFactors implements BlockSolver {
  /**
   * @param stored L under the diagonal.
   * @param bands Two columns: the diagonal of D, and its subdiagonal followed by a zero.
   * @param pivotOrder Row and column i of ΠᵀAΠ are row and column `pivotOrder[i]` of A.
   */
  constructor(
    readonly stored: Block,
    readonly bands: Block,
    readonly pivotOrder: Int32Array,
    readonly symmetry: Symmetry,
  ) {}

  get order(): number {
    return this.stored.rows;
  }

  get complex(): boolean {
    return this.stored.complex;
  }

  get singular(): boolean {
    for (let k = 0; k < this.order; k++) {
      if (this.startsPair(k)) k++;
      else if (this.bands.magnitude(k, 0) === 0) return true;
    }
    return false;
  }

  solve(b: Block): void {
    const { stored, bands, order } = this;
    const hermitian = this.symmetry === "hermitian";
    permuteRows(b, this.pivotOrder);
    solveTriangular(stored, "unit-lower", b);
    factorizationKernels().solveBlockDiagonal(
      order,
      bands.re,
      bands.position(0, 1),
      bands.gap,
      hermitian ? -1 : 1,
      b.cols,
      b.re,
      b.down,
      b.across,
      b.gap,
      b.sign,
    );
    solveTriangular(hermitian ? stored.adjoint() : stored.transpose(), "unit-upper", b);
    unpermuteRows(b, this.pivotOrder);
  }

  solveAdjoint(b: Block): void {
    this.solve(this.symmetry === "hermitian" ? b : b.conjugate());
  }

  /** L, in a new block. */
  l(): Block {
    return lowerPart(this.stored, true);
  }

  /** D, in a new block. */
  d(): Block {
    const d = Block.zeros(this.order, this.order, this.complex);
    assign(d.diagonal(), this.bands.column(0));
    if (this.order < 2) return d;
    const couplings = this.bands.part(0, 1, this.order - 1, 1);
    assign(d.part(1, 0).diagonal(), couplings);
    assign(d.part(0, 1).diagonal(), this.symmetry === "hermitian" ? couplings.conjugate() : couplings);
    return d;
  }

  /** The signs of A's eigenvalues, which are those of D's. Eigenvalues of D up to `tolerance` in size count as zero. */
  inertia(tolerance = 0): Inertia {
    if (this.complex && this.symmetry === "symmetric") {
      throw new PolyeigError("a complex symmetric matrix has no inertia");
    }
    const { bands } = this;
    const counts = { positive: 0, negative: 0, zero: 0 };
    const count = (value: number): void => {
      counts[Math.abs(value) <= tolerance ? "zero" : value > 0 ? "positive" : "negative"]++;
    };
    for (let k = 0; k < this.order; k++) {
      if (!this.startsPair(k)) {
        count(bands.real(k, 0));
        continue;
      }
      // The coupling dominates a 2×2 pivot, so neither eigenvalue is lost to cancellation.
      const [first, second] = [bands.real(k, 0) / 2, bands.real(k + 1, 0) / 2];
      const radius = hypot(first - second, hypot(bands.real(k, 1), bands.imaginary(k, 1)));
      count(first + second + radius);
      count(first + second - radius);
      k++;
    }
    return counts;
  }

  private startsPair(k: number): boolean {
    return this.bands.magnitude(k, 1) !== 0;
  }
}

/**
 * LDL in place with rook pivoting, which bounds the entries of L. Only the lower triangle is read and written. A
 * singular matrix is factored too. The result refers to `a` and to memory of the current scope.
 */
export function factorLdl(a: Block, symmetry: Symmetry = "hermitian"): LdlFactors {
  requireSquareBlock(a, "an LDL factorization");
  const n = a.rows;
  const bands = Block.zeros(n, 2, a.complex);
  const sign = symmetry === "hermitian" ? -1 : 1;
  return withPlainLayout(a, (plain) => {
    const order = allocateOrder(n);
    const owed = Block.allocate(n, Math.min(n, PANEL) + 1, a.complex);
    for (let k = 0; k < n; ) {
      const next = factorizationKernels().ldlPanel(
        n,
        k,
        Math.min(n, k + PANEL),
        plain.re,
        plain.across,
        plain.gap,
        sign,
        owed.re,
        owed.across,
        owed.gap,
        bands.position(0, 1),
        bands.gap,
        order,
      );
      const w = owed.part(next, 0, n - next, next - k);
      subtractFromLower(plain.part(next, next), plain.part(next, k, n - next, next - k), sign < 0 ? w.conjugate() : w);
      k = next;
    }
    assign(bands.column(0), plain.diagonal());
    return new LdlFactors(a, bands, readOrder(order, n), symmetry);
  });
}
