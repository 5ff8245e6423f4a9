import { UNIT_ROUNDOFF } from "@polyeig/core";
import {
  addScaled,
  assign,
  Block,
  clone,
  factorCholesky,
  factorLu,
  heap,
  multiply,
  oneNorm,
  product,
  scale,
  solveTriangular,
} from "@polyeig/dense/workspace";

/** λ²A + λB + C, or the matrix equation AX² + BX + C = 0. The blocks are of one field. */
export interface Quadratic {
  readonly a: Block;
  readonly b: Block;
  readonly c: Block;
}

const STRIP = 64;

/**
 * Balanced cyclic reduction (Guo, Higham and Tisseur, 2009, iteration 3.7). Each step squares the ratios of the
 * eigenvalues, so it converges where the n smallest are apart from the n largest in modulus. The iterates of the
 * doubling form, B = G + H, are carried along.
 */
export class CyclicReduction {
  readonly a: Block;
  readonly b: Block;
  readonly c: Block;
  /** Tends to AX₁, where the solvent X₁ has the n eigenvalues of least modulus. */
  readonly g: Block;
  /** Tends to −AX₂, where X₂ has the others. */
  readonly h: Block;
  steps = 0;
  /** The product of the balancing factors αₖ^(1/2ᵏ), an estimate of a modulus between the two groups. */
  radius = 1;
  /** The 1-norm of the last change of B, relative to B. */
  change = Infinity;
  private readonly factored: Block;
  private definite = false;

  /**
   * Copies the coefficients into the current scope.
   * @param hermitian Whether they are Hermitian, with B to stay positive definite. A step then costs 19n³/3 flops.
   */
  constructor(
    { a, b, c }: Quadratic,
    private readonly hermitian: boolean,
  ) {
    [this.a, this.b, this.c, this.h, this.factored] = [a, b, c, b, b].map((m) => clone(m));
    this.g = Block.zeros(b.rows, b.cols, b.complex);
    this.balance();
  }

  /** Whether the current B of a Hermitian reduction is positive definite. The next step reuses the factorization. */
  isDefinite(): boolean {
    if (!this.definite) {
      assign(this.factored, this.b);
      this.definite = factorCholesky(this.factored).positiveDefinite;
    }
    return this.definite;
  }

  /** @returns False, with nothing changed, if B is singular or, in a Hermitian reduction, not positive definite. */
  step(): boolean {
    if (!heap.scoped(() => (this.hermitian ? this.stepHermitian() : this.stepGeneral()))) return false;
    this.steps++;
    this.definite = false;
    this.balance();
    return true;
  }

  /** Steps until B has settled and returns true, or until the cap or a breakdown and returns false. */
  converge(tolerance: number = UNIT_ROUNDOFF, maxIterations = 64): boolean {
    while (this.change > tolerance) if (this.steps >= maxIterations || !this.step()) return false;
    return this.change <= tolerance;
  }

  private stepHermitian(): boolean {
    if (!this.isDefinite()) return false;
    const [v, w] = [this.a, this.c].map((m) => clone(m));
    solveTriangular(this.factored, "lower", v);
    solveTriangular(this.factored, "lower", w);
    const cross = product(v.adjoint(), w);
    this.subtract(cross, cross.adjoint());
    writeGramian(this.a, v);
    writeGramian(this.c, w);
    return true;
  }

  private stepGeneral(): boolean {
    assign(this.factored, this.b);
    const lu = factorLu(this.factored);
    if (lu.singular) return false;
    const [v, w] = [this.a, this.c].map((m) => clone(m));
    lu.solve(v);
    lu.solve(w);
    this.subtract(product(this.a, w), product(this.c, v));
    assign(this.a, product(this.a, v));
    assign(this.c, product(this.c, w));
    return true;
  }

  /** Takes AB⁻¹C from G, CB⁻¹A from H, and both from B. */
  private subtract(first: Block, second: Block): void {
    addScaled(this.g, first, -1);
    addScaled(this.h, second, -1);
    const sum = clone(first);
    addScaled(sum, second);
    addScaled(this.b, sum, -1);
    this.change = oneNorm(sum) / (oneNorm(this.b) || Number.MIN_VALUE);
  }

  /** Without this A and C go like a 2ᵏ-th power and its reciprocal, and leave the range in a few steps. */
  private balance(): void {
    const alpha = Math.sqrt(oneNorm(this.c)) / Math.sqrt(oneNorm(this.a));
    if (!(alpha > 0 && alpha < Infinity)) return;
    scale(this.a, alpha);
    scale(this.c, 1 / alpha);
    this.radius *= alpha ** (2 ** -this.steps);
  }
}

/** VᴴV at half the cost of a product: the strips under the diagonal are computed, and mirrored. */
function writeGramian(target: Block, v: Block): void {
  for (let j = 0; j < v.cols; j += STRIP) {
    const width = Math.min(STRIP, v.cols - j);
    const strip = target.part(j, j, v.cols - j, width);
    multiply(strip, v.part(0, j).adjoint(), v.part(0, j, v.rows, width));
    assign(target.part(j, j + width, width), strip.part(width, 0).adjoint());
  }
}
