import { product } from "../basic/multiply.js";
import { Block } from "../storage/block.js";

/** A matrix known by its products. Each keeps its argument and returns a new block of the current scope. */
export interface BlockOperator {
  readonly rows: number;
  readonly cols: number;
  readonly complex: boolean;
  multiply(x: Block): Block;
  multiplyAdjoint(x: Block): Block;
}

export function toBlockOperator(a: Block | BlockOperator): BlockOperator {
  if (!(a instanceof Block)) return a;
  return {
    rows: a.rows,
    cols: a.cols,
    complex: a.complex,
    multiply: (x: Block): Block => product(a, x),
    multiplyAdjoint: (x: Block): Block => product(a.adjoint(), x),
  };
}
