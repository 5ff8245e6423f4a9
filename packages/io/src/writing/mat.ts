import { CLASS, FLAG, HEADER_LENGTH, TYPE } from "../matlab/elements.js";
import { bytesOf, checkedEntries, joinBytes, type Saved, type SavedVariables } from "./values.js";

/**
 * Writes an uncompressed level 5 MAT-file. Sparse matrices stay sparse, and a vector becomes a column.
 * @throws InputError for a name that MATLAB does not allow, or a file over 2 GiB.
 * @example writeFileSync("model.mat", writeMat({ K, C, M }))
 */
export function writeMat(variables: SavedVariables): Uint8Array {
  const header = new Uint8Array(HEADER_LENGTH);
  header.set(new TextEncoder().encode("MATLAB 5.0 MAT-file, written by polyeig".padEnd(116)));
  header.set([0, 1, 0x49, 0x4d], HEADER_LENGTH - 4);
  return joinBytes([header, ...checkedEntries(variables).flatMap(([name, value]) => array(name, value))]);
}

function element(type: number, ...data: ArrayBufferView[]): Uint8Array[] {
  const length = data.reduce((sum, piece) => sum + piece.byteLength, 0);
  return [bytesOf(Uint32Array.of(type, length)), ...data.map(bytesOf), new Uint8Array(-length & 7)];
}

function array(name: string, value: Saved): Uint8Array[] {
  const tagged = (flags: number, room: number, shape: number[], data: Uint8Array[]): Uint8Array[] =>
    element(
      TYPE.matrix,
      ...element(TYPE.uint32, Uint32Array.of(flags, room)),
      ...element(TYPE.int32, Int32Array.from(shape)),
      ...element(TYPE.int8, new TextEncoder().encode(name)),
      ...data,
    );
  if (typeof value === "number") return array(name, { re: Float64Array.of(value) });
  if (typeof value === "string") {
    const units = Uint16Array.from({ length: value.length }, (_, k) => value.charCodeAt(k));
    return tagged(CLASS.char, 0, [1, units.length], element(TYPE.utf16, units));
  }
  const { re, im } = value;
  const shape = "rows" in value ? [value.rows, value.cols] : [re.length, 1];
  const complex = im ? FLAG.complex : 0;
  const parts = [...element(TYPE.double, re), ...(im ? element(TYPE.double, im) : [])];
  if (!("columnStarts" in value)) return tagged(CLASS.double | complex, 0, shape, parts);
  const pattern = [...element(TYPE.int32, value.rowIndices), ...element(TYPE.int32, value.columnStarts)];
  // MATLAB refuses a sparse matrix that has room for no entry.
  return tagged(CLASS.sparse | complex, Math.max(1, re.length), shape, [...pattern, ...parts]);
}
