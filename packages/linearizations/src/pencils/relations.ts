import { type Linearization, nearestPowerOfTwo, type Pencil, type Scalar, toComplex } from "@polyeig/core";
import { Block, largestPart, scale } from "@polyeig/dense/workspace";
import type { BlockPolynomial } from "@polyeig/polynomial/workspace";
import { longestBlocks } from "./recovery.js";

/**
 * A pencil of order nd in the making. Its first block row times v(λ) ⊗ I is P(λ), for a basis v of degree d − 1, and
 * its other block rows are relations between the members of v. So right vectors are v(λ) ⊗ x, and left ones begin with y.
 */
export class RelationPencil implements Pencil<Block> {
  readonly a: Block;
  readonly b: Block;
  private readonly n: number;

  constructor(p: BlockPolynomial) {
    this.n = p.size;
    this.a = Block.zeros(p.size * p.degree, p.size * p.degree, p.complex);
    this.b = Block.zeros(p.size * p.degree, p.size * p.degree, p.complex);
  }

  /** Block j of the first block row. */
  top(matrix: "a" | "b", j: number): Block {
    return this[matrix].part(0, j * this.n, this.n, this.n);
  }

  /** Makes block (i, j) a multiple of the identity. */
  set(matrix: "a" | "b", i: number, j: number, value: Scalar): void {
    const { re, im } = toComplex(value);
    for (let k = 0; k < this.n; k++) this[matrix].set(i * this.n + k, j * this.n + k, re, im);
  }

  /**
   * @param balance Whether to bring each block row to order 1, by a power of two.
   * @param by "joint" measures A and B together, which suits a basis whose λ is of order 1.
   */
  finish(balance: boolean, by: "a" | "joint" = "a"): Linearization<Block> {
    const { a, b, n } = this;
    for (let row = 0; balance && row < a.rows; row += n) {
      const rows = [a.part(row, 0, n), b.part(row, 0, n)];
      const [ofA, ofB] = rows.map(largestPart);
      const size = nearestPowerOfTwo(by === "joint" ? Math.max(ofA, ofB) : ofA || ofB);
      for (const part of rows) scale(part, 1 / size);
    }
    return { pencil: { a, b }, recoverRight: (_, z) => longestBlocks(z, n), recoverLeft: (_, w) => w.part(0, 0, n) };
  }
}
