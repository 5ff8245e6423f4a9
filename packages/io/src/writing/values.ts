import { describeValue, InputError, type Matrix, type Vector } from "@polyeig/core";
import { concatenate } from "../binary/concatenate.js";
import { DEFAULT_LIMITS } from "../options.js";

/** What a MAT-file or an .npz file can hold under a name. Numbers need not be finite. */
export type Saved = Matrix | Vector | number | string;
export type SavedVariables = Readonly<Record<string, Saved>>;

/** @throws InputError unless every name is one that MATLAB allows, and every matrix has the numbers its size needs. */
export function checkedEntries(variables: SavedVariables): [name: string, value: Saved][] {
  const entries = Object.entries(variables);
  for (const [name, value] of entries) {
    if (!/^[a-z]\w{0,62}$/i.test(name)) {
      throw new InputError(
        "variables",
        `got the name ${describeValue(name)}, expected a letter and up to 62 of A-Z, 0-9, _`,
      );
    }
    if (typeof value !== "number" && typeof value !== "string") requireNumbers(value, name);
  }
  return entries;
}

export function requireNumbers(value: Matrix | Vector, name: string): void {
  if (value?.re instanceof Float64Array) {
    const dense = "rows" in value ? value.rows * value.cols : value.re.length;
    const count = "columnStarts" in value ? value.columnStarts[value.cols] : dense;
    if (value.re.length === count && (value.im ?? value.re).length === count) return;
  }
  throw new InputError(name, `got ${describeValue(value)}, expected a matrix whose Float64Arrays fit its size`);
}

/** For a format that stores every zero. */
export function requireDenseSize({ rows, cols }: Matrix, name: string): void {
  if (rows * cols <= DEFAULT_LIMITS.entries / 2) return;
  throw new InputError(name, `a ${rows}×${cols} matrix is too large for a dense format; use .mat or .mtx`);
}

/** Joins pieces. @throws InputError if the file could not be read back. */
export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  if (length > DEFAULT_LIMITS.bytes) throw new InputError("output", `${length} bytes are over the limit of 2 GiB`);
  return concatenate(pieces);
}

/** The array's own bytes, which are little-endian wherever WebAssembly runs at speed. */
export function bytesOf(array: ArrayBufferView): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}
