import { type DenseMatrix, InputError, type MatrixLike } from "@polyeig/core";
import { product } from "../basic/multiply.js";
import { heap } from "../storage/heap.js";
import { copyArgument, copyOut } from "../storage/transfer.js";

/**
 * The matrix product AB.
 * @throws InputError if the inner sizes differ.
 * @example matrixProduct([[1, 2]], [[3], [4]]).re[0] // 11
 */
export function matrixProduct(a: MatrixLike, b: MatrixLike): DenseMatrix {
  return heap.scoped(() => {
    const left = copyArgument("a", a);
    const right = copyArgument("b", b);
    if (left.cols !== right.rows) throw new InputError("b", `got ${right.rows} rows, but a has ${left.cols} columns`);
    return copyOut(product(left, right));
  });
}
