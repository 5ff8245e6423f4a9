import { conjugate, type HomogeneousValue, modulus, type Pencil, UNIT_ROUNDOFF } from "@polyeig/core";
import {
  assign,
  type BandedShape,
  Block,
  clone,
  factorQr,
  fill,
  frobeniusNorm,
  heap,
  multiply,
  product,
  type QrFactors,
  scale,
  solveTriangular,
  unpermuteRows,
} from "@polyeig/dense/workspace";
import { type BlockPolynomial, keepBestVectors } from "@polyeig/polynomial/workspace";
import type { EndCoefficient } from "../deflation/end-coefficient.js";
import { bandedPermutation, fiedlerLinearization } from "./pencil.js";

/**
 * The banded Fiedler pencil of a polynomial of degree at least 2, less one zero eigenvalue for each null vector of P₀
 * and one infinite eigenvalue for each of P_d, with its block structure kept (Karlsson and Tisseur, 2015, Algorithm 5).
 * It lives in the current scope, and keeps the removed rows for the way back.
 */
export class DeflatedFiedler {
  readonly pencil: Pencil<Block>;
  readonly shape: BandedShape;
  /** False if the removed columns are rank deficient, which proves the polynomial singular. */
  readonly regular: boolean = true;
  private readonly whole: Pencil<Block>;
  private readonly infinite: number;
  /** U₀, which compresses the rows of P₀, if it is singular. */
  private readonly rowBasis?: Block;
  /** U_d with P_dU_d = [0, P̂_d], if P_d is singular. */
  private readonly columnBasis?: Block;
  private readonly leadingColumns?: QrFactors;

  constructor(
    private readonly p: BlockPolynomial,
    private readonly first: EndCoefficient,
    last: EndCoefficient,
  ) {
    const { size: n, degree } = p;
    const { pencil } = fiedlerLinearization(p, bandedPermutation(degree));
    const tail = (degree - 1) * n;
    const kept = tail + first.rank;
    const k = n - last.rank;
    const [a, b] = [pencil.a, pencil.b].map((m) => m.part(0, 0, kept, kept));
    const bottom = a.part(tail, tail - n, first.rank, n);
    if (first.rank < n) {
      this.rowBasis = Block.identity(n, p.complex);
      first.expansion.apply(this.rowBasis);
      first.writeCompressed(bottom, -1);
    }
    if (k > 0) {
      this.columnBasis = nullVectorsFirst(last);
      for (const m of [
        b.part(0, 0, n, n),
        bottom,
        ...Array.from({ length: degree - 1 }, (_, j) => a.part(0, j * n, n, n)),
      ])
        heap.scoped(() => assign(m, product(m, this.columnBasis as Block)));
      fill(b.part(0, 0, n, k), 0);
      if (degree === 2 && first.rank > k) {
        // A quadratic has P₀ where a higher degree has an identity, and without this all of its rows would fill.
        this.rowBasis ??= Block.identity(n, p.complex);
        const qr = factorQr(clone(bottom.part(0, 0, first.rank, k)));
        qr.applyQAdjoint(bottom);
        qr.applyQAdjoint(this.rowBasis.part(0, 0, n, first.rank).adjoint());
        fill(bottom.part(k, 0, first.rank - k, k), 0);
      }
    }
    // U₀ takes the sign of the identity that it replaces. Step 6 of the paper's listing has the other.
    if (this.rowBasis) assign(a.part(0, tail, n), this.rowBasis.part(0, 0, n, first.rank));
    if (k > 0) {
      const rows = Math.min(kept, n + k);
      const tolerance = rows * UNIT_ROUNDOFF * frobeniusNorm(a.part(0, 0, rows));
      this.leadingColumns = factorQr(a.part(0, 0, rows, k), "columns");
      for (const m of [a, b]) this.leadingColumns.applyQAdjoint(m.part(0, k, rows));
      this.regular = this.leadingColumns.rank(tolerance) === k;
      // The vectors of a singular polynomial mean little, but they must stay finite.
      for (let i = 0; i < k; i++) if (a.magnitude(i, i) <= tolerance) a.set(i, i, tolerance || 1);
    }
    const order = kept - k;
    this.infinite = k;
    this.whole = { a, b };
    this.pencil = { a: a.part(k, k), b: b.part(k, k) };
    const lastBlock = Math.max(0, Math.min(first.rank, order - n));
    this.shape = { order, band: Math.min(n, order), sparseColumns: first.rank, lastBlock };
  }

  /** Vectors of the polynomial from right vectors of the deflated pencil, which are overwritten. */
  recoverRight(values: readonly HomogeneousValue[], z: Block): Block {
    const { size: n, degree } = this.p;
    const whole = this.infinite > 0 ? this.extendRight(values, z) : z;
    const x = whole.part(0, 0, n);
    for (const [j, { alpha, beta }] of values.entries()) {
      if (modulus(alpha) <= beta) assign(x.column(j), whole.part((degree - 2) * n, j, n, 1));
    }
    return this.columnBasis ? product(this.columnBasis, x) : x;
  }

  /** The same for left vectors. The first block is y, and the last y/λ̄; the one with the smaller residual is kept. */
  recoverLeft(values: readonly HomogeneousValue[], w: Block): Block {
    const { size: n, degree } = this.p;
    const { rank } = this.first;
    const whole = Block.zeros(this.whole.a.rows, w.cols, w.complex || this.p.complex);
    assign(whole.part(this.infinite, 0), w);
    this.leadingColumns?.applyQ(whole.part(0, 0, this.leadingColumns.stored.rows));
    const head = whole.part(0, 0, n);
    const tail = Block.allocate(n, w.cols, whole.complex);
    assign(tail.part(0, 0, rank), whole.part((degree - 1) * n, 0));
    if (this.rowBasis && rank < n) {
      // The rows of the zero eigenvalues are U₀ᴴy/λ̄, so the others are multiplied by λ̄ instead.
      multiply(tail.part(rank, 0), this.rowBasis.part(0, rank).adjoint(), head);
      for (const [j, value] of values.entries()) {
        const { alpha, beta } = normalized(value);
        scale(tail.part(0, j, rank, 1), conjugate(alpha));
        scale(tail.part(rank, j, n - rank, 1), beta);
      }
    }
    return keepBestVectors(this.p, values, [head, this.rowBasis ? product(this.rowBasis, tail) : tail], "left");
  }

  /** (z₁; βz) with A₁₁z₁ = (αB₁₂ − βA₁₂)z, from the removed rows. */
  private extendRight(values: readonly HomogeneousValue[], z: Block): Block {
    const { a, b } = this.whole;
    const k = this.infinite;
    const whole = Block.allocate(a.rows, z.cols, z.complex || a.complex);
    const [head, rest] = [whole.part(0, 0, k), whole.part(k, 0)];
    assign(rest, z);
    multiply(head, b.part(0, k, k), rest);
    for (const [j, value] of values.entries()) {
      const { alpha, beta } = normalized(value);
      scale(head.column(j), alpha);
      scale(rest.column(j), beta);
    }
    multiply(head, a.part(0, k, k), rest, -1, 1);
    solveTriangular(a.part(0, 0, k, k), "upper", head);
    unpermuteRows(head, (this.leadingColumns as QrFactors).columnOrder);
    return whole;
  }
}

function normalized({ alpha, beta }: HomogeneousValue): HomogeneousValue {
  const size = Math.max(modulus(alpha), beta) || 1;
  return { alpha: { re: alpha.re / size, im: alpha.im / size }, beta: beta / size };
}

/** A unitary matrix whose first columns span the null space. The paper's listing has them last, against its own text. */
function nullVectorsFirst(last: EndCoefficient): Block {
  return factorQr(last.rightNullSpace()).q(last.rank + last.nullity);
}
