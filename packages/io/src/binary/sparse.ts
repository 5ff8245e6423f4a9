import { InputError, type Matrix, sparseFromTriplets, type Triplets } from "@polyeig/core";
import { requireFinite } from "../variables/variable.js";

/** Turns the starts of compressed rows or columns into the row or column of each of at most `room` entries. */
export function expandStarts(starts: ArrayLike<number>, lines: number, room: number, where: string): Int32Array {
  let sound = starts.length === lines + 1 && starts[0] === 0 && starts[lines] <= room;
  for (let j = 0; sound && j < lines; j++) sound = Number.isInteger(starts[j + 1]) && starts[j] <= starts[j + 1];
  if (!sound) throw new InputError(where, "the index pointers of the sparse matrix do not fit its size and entries");
  const indices = new Int32Array(starts[lines]);
  for (let j = 0; j < lines; j++) indices.fill(j, starts[j], starts[j + 1]);
  return indices;
}

/** Checks and sorts entries from a file. Those at one position are summed. */
export function assemble(rows: number, cols: number, entries: Triplets, where: string): Matrix {
  let matrix: Matrix;
  try {
    matrix = sparseFromTriplets(rows, cols, entries);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(where, `the sparse matrix is malformed (${error.message.replace("triplets.", "")})`);
  }
  return requireFinite(matrix, where);
}
