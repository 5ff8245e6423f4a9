import { CapacityError, type SparseMatrix } from "@polyeig/core";
import { withZeroValues } from "./compressed.js";

const MOST_ENTRIES = 2 ** 31 - 1;

/** AB for matrices that fit together, column by column (Gustavson, 1978). Entries that cancel stay as zeros. */
export function multiplyCompressed(a: SparseMatrix, b: SparseMatrix): SparseMatrix {
  const seenBy = new Int32Array(a.rows).fill(-1);
  /** Counts the rows of column j of the product, and lists them if there is a list. */
  const visit = (j: number, list?: Int32Array): number => {
    let count = 0;
    for (let q = b.columnStarts[j]; q < b.columnStarts[j + 1]; q++) {
      for (let p = a.columnStarts[b.rowIndices[q]], end = a.columnStarts[b.rowIndices[q] + 1]; p < end; p++) {
        const i = a.rowIndices[p];
        if (seenBy[i] === j) continue;
        seenBy[i] = j;
        if (list) list[count] = i;
        count++;
      }
    }
    return count;
  };
  const complex = a.im !== undefined || b.im !== undefined;
  const columnStarts = new Int32Array(b.cols + 1);
  for (let j = 0; j < b.cols; j++) {
    const end = columnStarts[j] + visit(j);
    if (end > MOST_ENTRIES) throw new CapacityError("the start of the sparse product", 12 * end, 12 * MOST_ENTRIES);
    columnStarts[j + 1] = end;
  }
  const rowIndices = new Int32Array(columnStarts[b.cols]);
  const c = withZeroValues({ rows: a.rows, cols: b.cols, columnStarts, rowIndices }, complex);
  const places = new Int32Array(a.rows);
  seenBy.fill(-1);
  for (let j = 0; j < b.cols; j++) {
    const list = rowIndices.subarray(columnStarts[j], columnStarts[j + 1]);
    visit(j, list);
    list.sort();
    for (let k = 0; k < list.length; k++) places[list[k]] = columnStarts[j] + k;
    for (let q = b.columnStarts[j]; q < b.columnStarts[j + 1]; q++) {
      addColumn(c, places, a, b.rowIndices[q], b.re[q], b.im ? b.im[q] : 0);
    }
  }
  return c;
}

function addColumn(c: SparseMatrix, places: Int32Array, a: SparseMatrix, j: number, re: number, im: number): void {
  for (let p = a.columnStarts[j]; p < a.columnStarts[j + 1]; p++) {
    const to = places[a.rowIndices[p]];
    const aIm = a.im ? a.im[p] : 0;
    c.re[to] += a.re[p] * re - aIm * im;
    if (c.im) c.im[to] += a.re[p] * im + aIm * re;
  }
}
