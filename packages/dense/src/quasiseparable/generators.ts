import { type DenseMatrix, identityMatrix, type MatrixLike, requireNumber } from "@polyeig/core";
import { addScaled, assign, clone } from "../basic/entrywise.js";
import { multiply, product } from "../basic/multiply.js";
import { frobeniusNorm } from "../basic/norms.js";
import { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";
import { copyArgument, copyIn, copyOut } from "../storage/transfer.js";
import { decomposeSingular } from "../svd/decompose.js";
import { copyOperand, countAbove } from "./low-rank.js";

/** One index i of a triangle whose entry (i, j), for i > j, is uᵢcᵢ₋₁…cⱼ₊₁vⱼ. */
interface Link {
  readonly u: DenseMatrix;
  readonly c: DenseMatrix;
  readonly v: DenseMatrix;
}

/**
 * A quasiseparable matrix by its generators (Robol, 2015, section 3.2.1), in O(nk²) numbers.
 * @example Generators.from([[2, 1, 0], [1, 2, 1], [0, 1, 2]]).multiply([[1], [1], [1]]).re // 3, 4, 3
 */
export class Generators {
  /**
   * @param lower The generators of the strictly lower triangle.
   * @param upper Those of the strictly lower triangle of the transpose.
   */
  private constructor(
    readonly diagonal: DenseMatrix,
    readonly lower: readonly Link[],
    readonly upper: readonly Link[],
  ) {}

  /**
   * Finds generators of least rank in O(n²k²). Each [uᵢ; cᵢ] has orthonormal columns, so no product of links grows.
   * @param tolerance Singular values up to this fraction of the Frobenius norm are dropped.
   * @throws InputError unless the matrix is square.
   */
  static from(matrix: MatrixLike, tolerance = 1e-14): Generators {
    return heap.scoped(() => {
      const a = copyArgument("matrix", matrix, "square");
      const threshold = requireNumber("tolerance", tolerance, 0, 1) * frobeniusNorm(a);
      return new Generators(copyOut(a.diagonal()), findLinks(a, threshold), findLinks(a.transpose(), threshold));
    });
  }

  get ranks(): { lower: number; upper: number } {
    const [lower, upper] = [this.lower, this.upper].map((links) => links.reduce((k, { u }) => Math.max(k, u.cols), 0));
    return { lower, upper };
  }

  /** AX, in O(nk²) for each column. @throws InputError unless X has n rows. */
  multiply(x: MatrixLike): DenseMatrix {
    const n = this.diagonal.rows;
    return heap.scoped(() => {
      const operand = copyOperand(x, n);
      const diagonal = copyIn(this.diagonal);
      const y = Block.zeros(n, operand.cols, operand.complex || diagonal.complex);
      const { lower, upper } = this.ranks;
      const state = Block.allocate(Math.max(lower, upper), y.cols, y.complex);
      const advance = (i: number, u: Block, c: Block, v: Block): void => {
        const before = clone(state.part(0, 0, c.cols));
        multiply(y.row(i), u, before, 1, 1);
        multiply(state.part(0, 0, c.rows), c, before);
        multiply(state.part(0, 0, c.rows), v, operand.row(i), 1, 1);
      };
      for (let i = 0; i < n; i++) {
        addScaled(y.row(i), operand.row(i), diagonal.get(i, 0));
        const { u, c, v } = this.lower[i];
        heap.scoped(() => advance(i, copyIn(u), copyIn(c), copyIn(v)));
      }
      for (let i = n - 1; i >= 0; i--) {
        const { u, c, v } = this.upper[i];
        heap.scoped(() => advance(i, copyIn(v).transpose(), copyIn(c).transpose(), copyIn(u).transpose()));
      }
      return copyOut(y);
    });
  }

  toDense(): DenseMatrix {
    return this.multiply(identityMatrix(this.diagonal.rows));
  }
}

/** From the bottom up; `carried` holds the rows under i, left of the diagonal, in an orthonormal basis. */
function findLinks(a: Block, threshold: number): Link[] {
  const links: Link[] = [];
  const carried = Block.allocate(a.rows, a.rows, a.complex);
  for (let i = a.rows - 1, rank = 0; i >= 0; i--) {
    heap.scoped(() => {
      const v = copyOut(carried.part(0, i, rank, 1));
      const stacked = Block.allocate(rank + 1, i, a.complex);
      assign(stacked.row(0), a.part(i, 0, 1, i));
      assign(stacked.part(1, 0), carried.part(0, 0, rank, i));
      const { u, values } = decomposeSingular(clone(stacked), "thin");
      rank = countAbove(values, threshold);
      const basis = (u as Block).part(0, 0, stacked.rows, rank);
      assign(carried.part(0, 0, rank, i), product(basis.adjoint(), stacked));
      links.push({ u: copyOut(basis.row(0)), c: copyOut(basis.part(1, 0)), v });
    });
  }
  return links.reverse();
}
