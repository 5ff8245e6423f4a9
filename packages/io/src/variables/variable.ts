import { InputError, type Matrix } from "@polyeig/core";

/** Something that a file holds. Its numbers are decoded only when asked for, so the rest of a workspace costs little. */
export interface Variable {
  /** Empty in a format that has no names. */
  readonly name: string;
  /** For a listing, such as "3×3 sparse". */
  readonly description: string;
  /** Present for a matrix, which gives a list of one, and for a list of matrices. */
  readonly read?: () => Matrix[];
  /** Present for a structure. */
  readonly fields?: () => Variable[];
}

export function matrixVariable(matrix: Matrix): Variable {
  return { name: "", description: `${matrix.rows}×${matrix.cols}`, read: () => [matrix] };
}

/** A variable's place, to start an error. */
export function placeOf(file: string, variable: string): string {
  return variable ? `${file}, variable ${variable.slice(0, 80)}` : file;
}

/** @throws InputError naming the first entry that is NaN or infinite. */
export function requireFinite(matrix: Matrix, where: string): Matrix {
  for (const part of [matrix.re, matrix.im ?? []]) {
    for (let k = 0; k < part.length; k++) {
      if (Number.isFinite(part[k])) continue;
      const [i, j] =
        "columnStarts" in matrix
          ? [matrix.rowIndices[k], matrix.columnStarts.findIndex((start) => start > k) - 1]
          : [k % matrix.rows, Math.floor(k / matrix.rows)];
      throw new InputError(where, `got ${part[k]} in row ${i + 1}, column ${j + 1}, expected a finite number`);
    }
  }
  return matrix;
}
