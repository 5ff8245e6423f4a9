import { addScaled, assign, Block, heap } from "@polyeig/dense/workspace";
import { multiplySparse, type SparseBlock, type SparseFactors } from "@polyeig/sparse/workspace";
import type { KrylovOperator } from "../decompositions/decomposition.js";
import type { DefinitePoint } from "./definiteness.js";
import type { HermitianPolynomial } from "./hermitian-polynomial.js";

/**
 * A linearization that is Hermitian in a positive definite inner product, so that Lanczos applies and every Ritz value
 * is real. For a quadratic with the gap point μ, its eigenvectors are (x, (λ − μ)x) and the inner product is that of
 * diag(−Q(μ), M) (Guo, Higham and Tisseur, 2009, section 5.3). For a pencil it is that of P at the definite point.
 */
export class DefiniteLinearization {
  private readonly weights: readonly SparseBlock[];
  private readonly leading: SparseBlock;

  /** Allocates in the current scope. */
  constructor(
    readonly h: HermitianPolynomial,
    readonly definite: DefinitePoint,
  ) {
    const { point, sign } = definite;
    const first = h.load((point === Infinity ? [0, 1] : h.at(point)).map((weight) => sign * weight));
    this.weights = h.degree === 1 ? [first] : [first, h.load([0, 0, -sign])];
    this.leading = h.load(h.degree === 1 ? [0, 1] : [0, 0, 1]);
  }

  /** Block k of vectors of the linearization. */
  block(v: Block, k: number): Block {
    return v.part(k * this.h.size, 0, this.h.size);
  }

  /** The matrix of the inner product times v, in a new block. */
  weigh(v: Block): Block {
    const image = Block.allocate(v.rows, v.cols, v.complex);
    for (const [k, b] of this.weights.entries()) multiplySparse(this.block(image, k), b, this.block(v, k));
    return image;
  }

  /** The operator with the eigenvalues radius/(λ − σ), in the current scope, from the factors of P(σ). */
  invertedAt(sigma: number, radius: number, factors: SparseFactors): KrylovOperator {
    const { h, leading } = this;
    const mu = this.definite.point;
    const slope = h.degree === 2 ? h.load([0, 1, sigma + mu]) : undefined;
    const apply = (target: Block, v: Block): void =>
      heap.scoped(() => {
        const x = this.block(target, 0);
        multiplySparse(x, leading, this.block(v, h.degree - 1), -radius);
        if (slope) multiplySparse(x, slope, this.block(v, 0), -radius, 1);
        factors.solve(x);
        h.work.solves += v.cols;
        if (!slope) return;
        assign(this.block(target, 1), this.block(v, 0), radius);
        addScaled(this.block(target, 1), x, sigma - mu);
      });
    return { size: h.size * h.degree, blocks: 1, complex: h.complex, apply };
  }
}
