import { type Complex, complexDivide, complexMultiply, complexScale } from "@polyeig/core";
import {
  addScaled,
  assign,
  Block,
  type BlockOperator,
  type BlockSolver,
  fill,
  heap,
  multiply,
  product,
} from "@polyeig/dense/workspace";
import type { LowRankFactors } from "@polyeig/linearizations";
import type { PadeSubstitution } from "@polyeig/linearizations/workspace";
import { copyInSparse, multiplySparse, type SparseBlock } from "@polyeig/sparse/workspace";
import type { KrylovOperator } from "../decompositions/decomposition.js";

/** A⁻¹B for the Padé pencil A − μB, whose eigenvalues are θ = 1/μ. A product costs one solve with Q(σ). */
export class PadeOperator implements KrylovOperator {
  readonly size: number;
  readonly blocks = 1;
  readonly complex: boolean;
  private readonly e: SparseBlock;
  private readonly f: SparseBlock;
  private readonly weights: Block;

  /** Allocates in the current scope. */
  constructor(
    private readonly mass: BlockOperator,
    factors: LowRankFactors,
    private readonly solver: BlockSolver,
    private readonly substitution: PadeSubstitution,
    complex: boolean,
  ) {
    const { order, weights } = substitution.approximant;
    this.e = copyInSparse(factors.e);
    this.f = copyInSparse(factors.f);
    this.size = mass.rows + this.e.cols * order;
    this.complex = complex || this.e.complex || this.f.complex;
    this.weights = Block.allocate(order, 1, false);
    for (const [j, weight] of weights.entries()) this.weights.set(j, 0, weight);
  }

  /** λ, or (∞, 0) for a θ that belongs to no eigenvalue of the quadratic. */
  toEigenvalue(theta: Complex): Complex {
    return this.substitution.toEigenvalue(complexDivide({ re: 1, im: 0 }, theta)) ?? { re: Infinity, im: 0 };
  }

  apply(target: Block, u: Block): void {
    const { shift, approximant, scaling, upper, lower } = this.substitution;
    const n = this.mass.rows;
    // The tail of a vector as an m×ℓ matrix, on which the Kronecker products are plain ones.
    const tail = (v: Block): Block =>
      new Block(approximant.order, this.e.cols, v.position(n, 0), v.gap, 1, approximant.order, v.sign);
    heap.scoped(() => {
      const [head, w] = [target.part(0, 0, n), tail(target)];
      for (const [j, node] of approximant.nodes.entries()) assign(w.row(j), tail(u).row(j), -node);
      fill(head, 0);
      addScaled(head, this.mass.multiply(u.part(0, 0, n)), complexMultiply(shift, complexScale(shift, -1)));
      multiplySparse(head, this.e, product(w.transpose(), this.weights), -upper / scaling, 1);
      this.solver.solve(head);
      const coupled = Block.zeros(this.f.cols, 1, target.complex);
      addScaled(coupled, this.f.transpose().multiply(head), lower);
      multiply(w, this.weights, coupled.transpose(), -1, 1);
    });
  }
}
