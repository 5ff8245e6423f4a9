import { PolyeigError } from "@polyeig/core";
import { assign, clone } from "../basic/entrywise.js";
import type { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";

/** Whether the panel kernels can work on the block as it lies: contiguous columns, not conjugated. */
export function isPlain(a: Block): boolean {
  return a.down === 1 && (a.sign === 1 || !a.complex);
}

/** Runs `work` in a scope of its own on the block, or on a plain copy that is then written back. */
export function withPlainLayout<T>(a: Block, work: (plain: Block) => T): T {
  return heap.scoped(() => {
    if (isPlain(a)) return work(a);
    const copy = clone(a);
    const result = work(copy);
    assign(a, copy);
    return result;
  });
}

export function requireSquareBlock(a: Block, operation: string): void {
  if (a.rows !== a.cols) throw new PolyeigError(`${operation} needs a square block, not ${a.rows}×${a.cols}`);
}

/** The index of the first zero on the diagonal, or −1. */
export function firstZeroOnDiagonal(a: Block): number {
  for (let k = 0; k < Math.min(a.rows, a.cols); k++) if (a.magnitude(k, k) === 0) return k;
  return -1;
}

/** Where a recursion divides n columns: near the middle, at a multiple of the product kernel's width. */
export function splitPoint(n: number): number {
  return 4 * Math.ceil(n / 8);
}
