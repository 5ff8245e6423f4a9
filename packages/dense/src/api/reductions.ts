import type { DenseMatrix, MatrixLike } from "@polyeig/core";
import { type Balancing, balanceMatrix } from "../reductions/balance.js";
import { reduceToHessenberg } from "../reductions/hessenberg.js";
import { reduceToHessenbergTriangular } from "../reductions/hessenberg-triangular.js";
import { triangularizeB } from "../reductions/triangular-b.js";
import { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";
import { copyArgument, copyOut } from "../storage/transfer.js";
import { copyPencil } from "./pencil-argument.js";

/**
 * An exactly similar matrix whose rows and columns have like norms, and the permutation and scales that give it.
 * @throws InputError unless the matrix is square and finite.
 * @example balance([[1, 1e6], [1e-6, 1]]).matrix // every entry near 1
 */
export function balance(a: MatrixLike): Balancing & { readonly matrix: DenseMatrix } {
  return heap.scoped(() => {
    const block = copyArgument("a", a, "square");
    return { ...balanceMatrix(block), matrix: copyOut(block) };
  });
}

/**
 * A = ZHZᴴ with H upper Hessenberg and Z unitary.
 * @throws InputError unless the matrix is square and finite.
 * @example const { h, z } = hessenberg(a);
 */
export function hessenberg(a: MatrixLike): Record<"h" | "z", DenseMatrix> {
  return heap.scoped(() => {
    const h = copyArgument("a", a, "square");
    const z = Block.allocate(h.rows, h.rows, h.complex);
    reduceToHessenberg(h, { form: z });
    return { h: copyOut(h), z: copyOut(z) };
  });
}

/**
 * A = QHZᴴ and B = QTZᴴ with H upper Hessenberg, T upper triangular, and Q and Z unitary.
 * @throws InputError unless both matrices are square, finite and of one order.
 * @example const { h, t, q, z } = hessenbergTriangular(a, b);
 */
export function hessenbergTriangular(a: MatrixLike, b: MatrixLike): Record<"h" | "t" | "q" | "z", DenseMatrix> {
  return heap.scoped(() => {
    const pencil = copyPencil(a, b);
    const q = Block.identity(pencil.a.rows, pencil.a.complex);
    const z = Block.identity(q.rows, q.complex);
    triangularizeB(pencil, q);
    reduceToHessenbergTriangular(pencil, { q, z });
    return { h: copyOut(pencil.a), t: copyOut(pencil.b), q: copyOut(q), z: copyOut(z) };
  });
}
