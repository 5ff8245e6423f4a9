import type { Pencil } from "@polyeig/core";
import { keepUpper } from "../basic/entrywise.js";
import { factorQr } from "../factorizations/qr.js";
import type { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";

/**
 * Makes B upper triangular by a unitary transformation of the rows of both matrices, and multiplies `q` by it.
 * Trailing rows that are triangular already, as in a companion form, are left alone.
 */
export function triangularizeB({ a, b }: Pencil<Block>, q?: Block): void {
  let order = 0;
  for (let j = 0; j < b.rows; j++) {
    for (let i = b.rows - 1; i > j && i >= order; i--) if (b.magnitude(i, j) !== 0) order = i + 1;
  }
  if (order === 0) return;
  heap.scoped(() => {
    const qr = factorQr(b.part(0, 0, order, order));
    qr.applyQAdjoint(a.part(0, 0, order));
    qr.applyQAdjoint(b.part(0, order, order));
    if (q) qr.applyQAdjoint(q.part(0, 0, q.rows, order).adjoint());
    keepUpper(qr.stored);
  });
}
