import type { Block } from "../storage/block.js";
import { largestPart } from "./norms.js";

/** The smallest part of a block that holds all its nonzeros, and its corner. A dense block costs O(m + n). */
export function nonzeroWindow(a: Block): { readonly part: Block; readonly row: number; readonly column: number } {
  if (Math.abs(a.across) < Math.abs(a.down)) {
    const { part, row, column } = nonzeroWindow(a.transpose());
    return { part: part.transpose(), row: column, column: row };
  }
  // The contiguous lines go first, which leaves fewer strided ones to read.
  const [column, cols] = nonzeroColumns(a);
  const [row, rows] = nonzeroColumns(a.part(0, column, a.rows, cols).transpose());
  return { part: a.part(row, column, rows, cols), row, column };
}

function nonzeroColumns(a: Block): [first: number, count: number] {
  let first = 0;
  let end = a.cols;
  while (end > 0 && largestPart(a.column(end - 1)) === 0) end--;
  while (first < end && largestPart(a.column(first)) === 0) first++;
  return [first, end - first];
}
