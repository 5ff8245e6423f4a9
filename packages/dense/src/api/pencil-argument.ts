import { InputError, type MatrixLike, type Pencil, requireSquare, toMatrix } from "@polyeig/core";
import type { Block } from "../storage/block.js";
import { copyIn } from "../storage/transfer.js";

/** Checks a caller's A and B and copies them into the current scope, in one field. */
export function copyPencil(a: MatrixLike, b: MatrixLike): Pencil<Block> {
  const first = toMatrix(a, "a");
  const second = toMatrix(b, "b");
  requireSquare("a", first);
  if (second.rows !== first.rows || second.cols !== first.cols) {
    throw new InputError("b", `got a ${second.rows}×${second.cols} matrix, but a is ${first.rows}×${first.cols}`);
  }
  const complex = first.im !== undefined || second.im !== undefined;
  return { a: copyIn(first, complex), b: copyIn(second, complex) };
}
