// An order lists original indices: position i holds what was at `order[i]`. Orders are ordinary arrays.
import { PolyeigError } from "@polyeig/core";
import type { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";

export function identityOrder(length: number): Int32Array {
  const order = new Int32Array(length);
  for (let i = 0; i < length; i++) order[i] = i;
  return order;
}

/** Row i becomes the old row `order[i]`. */
export function permuteRows(b: Block, order: ArrayLike<number>): void {
  reorderRows(b, order, false);
}

/** Undoes {@link permuteRows}: row `order[i]` becomes the old row i. */
export function unpermuteRows(b: Block, order: ArrayLike<number>): void {
  reorderRows(b, order, true);
}

/** Column j becomes the old column `order[j]`. */
export function permuteColumns(b: Block, order: ArrayLike<number>): void {
  reorderRows(b.transpose(), order, false);
}

/** Undoes {@link permuteColumns}. */
export function unpermuteColumns(b: Block, order: ArrayLike<number>): void {
  reorderRows(b.transpose(), order, true);
}

function reorderRows(b: Block, order: ArrayLike<number>, inverse: boolean): void {
  const n = b.rows;
  if (order.length !== n) throw new PolyeigError(`an order of length ${order.length} cannot permute ${n} lines`);
  heap.scoped(() => {
    const partners = allocateOrder(n);
    const occupants = 2 * allocateOrder(n);
    const places = 2 * allocateOrder(n);
    const { i32 } = heap;
    for (let i = 0; i < n; i++) {
      const place = i32[places + order[i]];
      const displaced = i32[occupants + i];
      i32[2 * partners + i] = place;
      i32[occupants + place] = displaced;
      i32[places + displaced] = place;
    }
    exchangeRows(b, partners, inverse ? n - 1 : 0, inverse ? -1 : n);
  });
}

/** Exchanges each row k with the one that a list in the workspace names, from `from` until just before `to`. */
export function exchangeRows(b: Block, partners: number, from: number, to: number): void {
  heap.kernels.exchangeRows(partners, from, to, b.cols, b.re, b.down, b.across, b.gap);
}

/** The position of the integers 0, 1, … in the current scope, for a kernel to rearrange. */
export function allocateOrder(length: number): number {
  const position = heap.allocate((length + 1) >> 1);
  const { i32 } = heap;
  for (let i = 0; i < length; i++) i32[2 * position + i] = i;
  return position;
}

export function readOrder(position: number, length: number): Int32Array {
  const order = new Int32Array(length);
  const { i32 } = heap;
  for (let i = 0; i < length; i++) order[i] = i32[2 * position + i];
  return order;
}
