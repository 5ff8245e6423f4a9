import type { SparseMatrix } from "@polyeig/core";
import { heap } from "@polyeig/dense/workspace";
import { allocateIntegers, copyInIntegers } from "../kernels.js";
import { accumulateCounts } from "../matrix/compressed.js";
import type { Scaling } from "./equilibration.js";

/** The positions of a compressed triangle of the scaled and permuted matrix. */
export interface Lines {
  readonly starts: number;
  readonly indices: number;
  readonly values: number;
}

/** The variable of each row and of each column. */
export interface Variables {
  readonly ofRow: Int32Array;
  readonly ofColumn: Int32Array;
}

/** Copies into the current scope the lower triangle by columns, or the strict upper triangle by rows. */
export function copyInLines(a: SparseMatrix, variables: Variables, scaling: Scaling, upper: boolean): Lines {
  const { columnStarts, rowIndices, re, im } = a;
  const { ofRow, ofColumn } = variables;
  const { rows, columns } = scaling;
  const next = countLines(a, variables, upper);
  const starts = copyInIntegers(next);
  const indices = allocateIntegers(next[a.cols]);
  const values = heap.allocate(next[a.cols] * (im ? 2 : 1));
  const { f64, i32 } = heap;
  for (let j = 0; j < a.cols; j++) {
    const column = ofColumn[j];
    for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) {
      const i = rowIndices[k];
      const row = ofRow[i];
      if (row < column !== upper) continue;
      const to = next[upper ? row : column]++;
      i32[2 * indices + to] = upper ? column : row;
      f64[values + (im ? 2 * to : to)] = re[k] * rows[i] * columns[j];
      if (im) f64[values + 2 * to + 1] = im[k] * rows[i] * columns[j];
    }
  }
  return { starts, indices, values };
}

function countLines(
  { cols, columnStarts, rowIndices }: SparseMatrix,
  { ofRow, ofColumn }: Variables,
  upper: boolean,
): Int32Array {
  const starts = new Int32Array(cols + 1);
  for (let j = 0; j < cols; j++) {
    const column = ofColumn[j];
    for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) {
      const row = ofRow[rowIndices[k]];
      if (row < column === upper) starts[(upper ? row : column) + 1]++;
    }
  }
  accumulateCounts(starts);
  return starts;
}
