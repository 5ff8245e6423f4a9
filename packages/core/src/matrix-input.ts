import { describeValue, requireInteger } from "./arguments.js";
import type { Complex, Scalar } from "./complex.js";
import { InputError } from "./errors.js";
import { type DenseMatrix, isSparse, type Matrix, type SparseMatrix, type Vector } from "./matrix.js";
import { sparseFromTriplets } from "./triplets.js";

/** A list of rows. */
export type NestedRows = readonly ArrayLike<Scalar>[];

/** Anything accepted as a matrix: our own types, rows of numbers, or the shape of an ml-matrix or mathjs matrix. */
export type MatrixLike = Matrix | NestedRows | { to2DArray(): number[][] } | { toArray(): unknown };

/**
 * Checks a caller's matrix and gives it in one of our two types. One that already has that type is not copied, and a
 * sparse matrix of mathjs stays sparse.
 * @param argument The name that errors use for it.
 * @throws InputError for ragged rows, inconsistent storage, or an entry that is not a finite number.
 */
export function toMatrix(input: MatrixLike, argument = "matrix"): Matrix {
  if (Array.isArray(input)) return fromRows(input, argument);
  if (typeof input === "object" && input !== null) {
    if ("re" in input && "rows" in input) return checked(input, argument);
    if ("to2DArray" in input) return fromRows(input.to2DArray(), argument);
    if ("storage" in input && typeof input.storage === "function" && input.storage() === "sparse") {
      return fromMathjsSparse(input as unknown as MathjsSparse, argument);
    }
    const rows = "toArray" in input ? input.toArray() : undefined;
    if (Array.isArray(rows)) return fromRows(rows, argument);
  }
  throw new InputError(argument, `got ${describeValue(input)}, expected a matrix such as [[1, 2], [3, 4]]`);
}

/** @throws InputError unless the matrix has as many rows as columns. */
export function requireSquare(argument: string, matrix: { readonly rows: number; readonly cols: number }): void {
  if (matrix.rows === matrix.cols) return;
  throw new InputError(argument, `got a ${matrix.rows}×${matrix.cols} matrix, expected a square one`);
}

function fromRows(list: readonly unknown[], argument: string): DenseMatrix {
  const rows = list.length;
  const cols = rows > 0 ? rowAt(list, 0, argument).length : 0;
  for (let i = 1; i < rows; i++) {
    const { length } = rowAt(list, i, argument);
    if (length !== cols) throw new InputError(argument, `row ${i + 1} has length ${length}, but row 1 has ${cols}`);
  }
  const re = new Float64Array(rows * cols);
  let im: Float64Array | undefined;
  for (let i = 0; i < rows; i++) {
    const row = list[i] as ArrayLike<Scalar>;
    for (let j = 0; j < cols; j++) {
      const z = row[j];
      re[i + j * rows] = typeof z === "number" ? z : complexEntry(z, argument, i, j).re;
      if (typeof z === "number" || z.im === 0) continue;
      im ??= new Float64Array(rows * cols);
      im[i + j * rows] = z.im;
    }
  }
  return checked(im ? { rows, cols, re, im } : { rows, cols, re }, argument);
}

/** Compressed columns whose row indices come in any order. A pattern has no values, and means ones. */
interface MathjsSparse {
  toJSON(): { size: number[]; ptr: number[]; index: number[]; values?: Scalar[] | null };
}

function fromMathjsSparse(input: MathjsSparse, argument: string): SparseMatrix {
  const { size, ptr, index, values } = input.toJSON();
  const columnIndices = new Int32Array(index.length);
  const re = new Float64Array(index.length);
  let im: Float64Array | undefined;
  for (let j = 0; j < size[1]; j++) {
    for (let k = ptr[j]; k < ptr[j + 1]; k++) {
      const z = values ? values[k] : 1;
      columnIndices[k] = j;
      re[k] = typeof z === "number" ? z : complexEntry(z, argument, index[k], j).re;
      if (typeof z === "number" || z.im === 0) continue;
      im ??= new Float64Array(index.length);
      im[k] = z.im;
    }
  }
  return checked(sparseFromTriplets(size[0], size[1], { rowIndices: index, columnIndices, re, im }), argument);
}

function complexEntry(z: Complex, argument: string, i: number, j: number): Complex {
  if (typeof z?.re === "number" && typeof z.im === "number") return z;
  throw badEntry(argument, i, j, z, "a number or { re, im }");
}

function rowAt(list: readonly unknown[], i: number, argument: string): ArrayLike<unknown> {
  const row = list[i];
  if (Array.isArray(row) || ArrayBuffer.isView(row)) return row as ArrayLike<unknown>;
  throw new InputError(argument, `row ${i + 1} is ${describeValue(row)}, expected an array of numbers`);
}

function checked<M extends Matrix>(matrix: M, argument: string): M {
  const rows = requireInteger(`${argument}.rows`, matrix.rows, 0);
  const cols = requireInteger(`${argument}.cols`, matrix.cols, 0);
  const stored = isSparse(matrix) ? checkPattern(matrix, argument) : rows * cols;
  for (const name of matrix.im === undefined ? (["re"] as const) : (["re", "im"] as const)) {
    const part = matrix[name];
    if (!ArrayBuffer.isView(part) || part.length !== stored) {
      const came = ArrayBuffer.isView(part) ? `${part.length} numbers` : describeValue(part);
      throw new InputError(`${argument}.${name}`, `got ${came}, expected a Float64Array of length ${stored}`);
    }
    const k = firstNotFinite(part);
    if (k >= 0) {
      const i = isSparse(matrix) ? matrix.rowIndices[k] : k % rows;
      const j = isSparse(matrix) ? matrix.columnStarts.findIndex((start) => start > k) - 1 : Math.floor(k / rows);
      throw badEntry(argument, i, j, part[k], "a finite number");
    }
  }
  return matrix;
}

function firstNotFinite(numbers: Float64Array): number {
  for (let k = 0, { length } = numbers; k < length; k++) if (!Number.isFinite(numbers[k])) return k;
  return -1;
}

/** Returns the number of stored entries. */
function checkPattern({ rows, cols, columnStarts, rowIndices }: SparseMatrix, argument: string): number {
  if (columnStarts?.length !== cols + 1 || columnStarts[0] !== 0 || columnStarts[cols] !== rowIndices?.length) {
    throw new InputError(`${argument}.columnStarts`, `expected ${cols + 1} offsets from 0 to the length of rowIndices`);
  }
  for (let j = 0; j < cols; j++) {
    let valid = columnStarts[j] <= columnStarts[j + 1];
    for (let k = columnStarts[j], previous = -1; valid && k < columnStarts[j + 1]; previous = rowIndices[k++]) {
      valid = Number.isInteger(rowIndices[k]) && rowIndices[k] > previous && rowIndices[k] < rows;
    }
    if (!valid) throw new InputError(argument, `column ${j + 1} needs increasing row indices from 0 to ${rows - 1}`);
  }
  return rowIndices.length;
}

function badEntry(argument: string, i: number, j: number, value: unknown, expected: string): InputError {
  return new InputError(argument, `row ${i + 1}, column ${j + 1} is ${describeValue(value)}, expected ${expected}`);
}

/** A list of real or complex numbers, or split real and imaginary parts. */
export type VectorLike = ArrayLike<Scalar> | Vector;

/** A copy of a vector as one column. @throws InputError unless it is a vector of finite numbers. */
export function toColumn(input: VectorLike, argument: string): DenseMatrix {
  const split = typeof input === "object" && input !== null && "re" in input;
  const list = split ? input.re : input;
  if (typeof list !== "object" || typeof list?.length !== "number") {
    throw new InputError(argument, `got ${describeValue(input)}, expected a vector`);
  }
  const im = split ? input.im : undefined;
  const plain = split || list.length === 0 || ArrayBuffer.isView(list);
  const column = plain
    ? {
        rows: list.length,
        cols: 1,
        re: Float64Array.from(list as ArrayLike<number>),
        ...(im && { im: Float64Array.from(im) }),
      }
    : Array.from(list as ArrayLike<Scalar>, (z) => [z]);
  return toMatrix(column, argument) as DenseMatrix;
}
