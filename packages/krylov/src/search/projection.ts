import { type Complex, nearestPowerOfTwo, UNIT_ROUNDOFF } from "@polyeig/core";
import {
  addScaled,
  assign,
  Block,
  clone,
  decomposeSingular,
  factorQr,
  frobeniusNorm,
  heap,
  multiply,
  product,
  scale,
} from "@polyeig/dense/workspace";
import { solveCompanion, solveKvadeig } from "@polyeig/direct/workspace";
import { BlockPolynomial, toHomogeneous, toQuotient } from "@polyeig/polynomial/workspace";
import type { OperatorPolynomial } from "../problem/operator-polynomial.js";

/** Products with the coefficients are formed this many columns at a time. */
const PANEL = 16;

export interface SmallPair {
  readonly lambda: Complex;
  readonly paired: boolean;
  /** In the coordinates of the basis. */
  readonly vector: Block;
}

/** A polynomial projected on orthonormal columns Q, in the scope where it was made. */
export class Projection {
  /** QᴴAₖQ. */
  readonly coefficients: readonly Block[];
  /** The blocks of R in [A₀Q … A_dQ] = Q̂R, with which ‖P(λ)Qz‖ costs nothing of order n. */
  private readonly residualFactors: readonly Block[] = [];

  /** @param refine Whether refined vectors will be asked for. */
  constructor(
    private readonly p: OperatorPolynomial,
    q: Block,
    refine = false,
  ) {
    const r = q.cols;
    const complex = q.complex || p.complex;
    const width = r * p.coefficients.length;
    this.coefficients = p.coefficients.map(() => Block.allocate(r, r, complex));
    const factor = refine ? Block.allocate(Math.min(q.rows, width), width, complex) : undefined;
    heap.scoped(() => {
      const images = factor && Block.allocate(q.rows, width, complex);
      for (const [k, a] of p.coefficients.entries()) {
        for (let first = 0; first < r; first += PANEL) {
          heap.scoped(() => {
            const image = a.multiply(q.part(0, first, q.rows, Math.min(PANEL, r - first)));
            multiply(this.coefficients[k].part(0, first, r, image.cols), q.adjoint(), image);
            if (images) assign(images.part(0, k * r + first, q.rows, image.cols), image);
          });
        }
        restoreSymmetry(this.coefficients[k], 8 * r * UNIT_ROUNDOFF * p.norms()[k]);
      }
      if (factor && images) assign(factor, factorQr(images).r());
    });
    if (factor) this.residualFactors = p.coefficients.map((_, k) => factor.part(0, k * r, factor.rows, r));
  }

  /** Every eigenpair of the projected polynomial, or of its further projection on the orthonormal columns `within`. */
  solve(within?: Block): SmallPair[] {
    const blocks = this.coefficients.map((a) => (within ? product(within.adjoint(), product(a, within)) : clone(a)));
    const unit = nearestPowerOfTwo(Math.max(...blocks.map(frobeniusNorm)));
    for (const a of blocks) scale(a, 1 / unit);
    const small = new BlockPolynomial(blocks, unit, this.p.basis);
    const solve = small.degree === 2 && small.monomial ? solveKvadeig : solveCompanion;
    const { values, right } = solve(small, { right: true, left: false }).spectrum;
    return values.map((value, j) => ({
      lambda: toQuotient(value),
      paired: value.paired,
      vector: (right as Block).column(j),
    }));
  }

  /** The unit z that minimizes ‖P(λ)Qz‖, or for `copy` = c the singular vector c places before it. */
  refinedVector(lambda: Complex, copy = 0): Block {
    const [{ rows, cols, complex }] = this.residualFactors;
    const z = Block.allocate(cols, 1, complex || lambda.im !== 0);
    heap.scoped(() => {
      const sum = Block.zeros(rows, cols, z.complex);
      const weights = this.p.weightsAt(toHomogeneous(lambda)).values;
      for (const [k, factor] of this.residualFactors.entries()) addScaled(sum, factor, weights[k]);
      const v = decomposeSingular(factorQr(sum).r(), "thin").v as Block;
      assign(z, v.column(Math.max(0, v.cols - 1 - copy)));
    });
    return z;
  }
}

/** Makes a matrix exactly Hermitian, or skew-Hermitian, if it is so to within `noise`. */
function restoreSymmetry(a: Block, noise: number): void {
  heap.scoped(() => {
    const [hermitian, skew] = [1, -1].map((sign) => {
      const part = clone(a);
      addScaled(part, a.adjoint(), sign);
      scale(part, 0.5);
      return part;
    });
    const [kept, dropped] = frobeniusNorm(hermitian) >= frobeniusNorm(skew) ? [hermitian, skew] : [skew, hermitian];
    if (frobeniusNorm(dropped) <= noise) assign(a, kept);
  });
}
