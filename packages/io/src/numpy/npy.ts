import { InputError, type Matrix, type Vector } from "@polyeig/core";
import { decodeNumbers, type NumberType, numberAt, type StoredNumbers, viewOf } from "../binary/numbers.js";
import type { ReadSettings } from "../options.js";
import { latin1 } from "../signatures.js";
import { Budget, requireFewItems } from "../variables/budget.js";
import { requireFinite, type Variable } from "../variables/variable.js";

export interface NpyHeader {
  /** Such as "<f8"; empty for records. */
  readonly dtype: string;
  readonly fortranOrder: boolean;
  readonly shape: readonly number[];
  /** Where the numbers start. */
  readonly offset: number;
}

/** NumPy itself refuses a header of more than 10 000 bytes. */
export const LONGEST_HEADER = 16_384;
const NUMERIC = /^[<>|=]?(b1|[iu][1248]|f[248]|c8|c16)$/;

export function openNpy(bytes: Uint8Array, { name, limits }: ReadSettings): Variable {
  const header = readNpyHeader(bytes, name);
  return { name: "", description: describeArray(header), read: () => readNpy(bytes, name, new Budget(limits)) };
}

/** Reads the header of format 1.0, 2.0 or 3.0. It is a Python literal, which is matched and never evaluated. */
export function readNpyHeader(bytes: Uint8Array, where: string): NpyHeader {
  if (bytes.length < 12 || latin1(bytes.subarray(0, 6)) !== "\x93NUMPY") {
    throw new InputError(where, "the NumPy header is missing or cut short");
  }
  const version = bytes[6];
  if (version < 1 || version > 3) throw new InputError(where, `got NumPy format ${version}, expected 1, 2 or 3`);
  const start = version === 1 ? 10 : 12;
  const offset = start + (version === 1 ? viewOf(bytes).getUint16(8, true) : viewOf(bytes).getUint32(8, true));
  if (offset > LONGEST_HEADER) throw new InputError(where, `the header is over the limit of ${LONGEST_HEADER} bytes`);
  const text = latin1(bytes.subarray(start, offset)).replace(/\s/g, "").replaceAll('"', "'");
  const dtype = /'descr':(?:'([^']{1,40})'|\[)/.exec(text);
  const order = /'fortran_order':(True|False)/.exec(text);
  const shape = /'shape':\(((?:\d{1,18}L?,){0,64}(?:\d{1,18}L?)?)\)/.exec(text);
  if (!dtype || !order || !shape || offset > bytes.length) {
    throw new InputError(where, "the NumPy header is malformed or cut short");
  }
  const lengths = shape[1].match(/\d+/g)?.map(Number) ?? [];
  return { dtype: dtype[1] ?? "", fortranOrder: order[1] === "True", shape: lengths, offset };
}

export function isNumeric({ dtype }: NpyHeader): boolean {
  return NUMERIC.test(dtype);
}

export function describeArray(header: NpyHeader): string {
  const { dtype, shape } = header;
  if (isNumeric(header)) return `${shape.join("×") || "1×1"}${dtype.includes("c") ? " complex" : ""}`;
  if (dtype[1] === "O") {
    return "pickled objects, which are never read: save dense arrays, or each sparse matrix with scipy.sparse.save_npz";
  }
  return /^.[SU]/.test(dtype) ? "text" : `${dtype ? `the dtype ${dtype}` : "records"}, which astype(float) may convert`;
}

/** The numbers of an array, of which a complex entry takes two. */
function storedNumbers(bytes: Uint8Array, header: NpyHeader, where: string): StoredNumbers & { parts: number } {
  const { dtype, shape, offset } = header;
  const [, code] = NUMERIC.exec(dtype) ?? [];
  if (!code) throw new InputError(where, `got ${describeArray(header)}`);
  const size = Number(code.slice(1));
  const [needed, present] = [shape.reduce((a, b) => a * b, size), bytes.length - offset];
  if (needed !== present) {
    const cause = present < needed ? "it is cut short" : "it may hold several arrays, which need numpy.savez";
    throw new InputError(where, `the shape (${shape}) needs ${needed} bytes, but the file has ${present}; ${cause}`);
  }
  const parts = code[0] === "c" ? 2 : 1;
  const type = (parts === 2 ? `f${size / 2}` : code.replace("b", "u")) as NumberType;
  return { bytes: bytes.subarray(offset), type, littleEndian: dtype[0] !== ">", parts };
}

/** All entries in the order in which they are stored. */
export function readNpyEntries(bytes: Uint8Array, where: string): Vector {
  const header = readNpyHeader(bytes, where);
  const stored = storedNumbers(bytes, header, where);
  const count = header.shape.reduce((a, b) => a * b, 1);
  const re = decodeNumbers(stored, count, 0, stored.parts);
  return stored.parts === 2 ? { re, im: decodeNumbers(stored, count, 1, 2) } : { re };
}

/** A matrix, a vector as one column, or the matrices A[k] of a stack. */
export function readNpy(bytes: Uint8Array, where: string, budget: Budget): Matrix[] {
  const header = readNpyHeader(bytes, where);
  const { shape } = header;
  const [pages, rows = 1, cols = 1] = shape.length > 2 ? shape : [1, ...shape];
  if (shape.length > 3 || (pages > 1 && rows !== cols)) {
    throw new InputError(where, `got the shape (${shape}), expected a matrix or a stack of shape (degree + 1, n, n)`);
  }
  requireFewItems(pages, where);
  budget.matrix(rows, cols, pages * rows * cols, where);
  const stored = storedNumbers(bytes, header, where);
  const at = numberAt(stored);
  const [pageStep, rowStep, columnStep] = header.fortranOrder ? [1, pages, pages * rows] : [rows * cols, cols, 1];
  return Array.from({ length: pages }, (_, k) => {
    const [re, im] = Array.from({ length: stored.parts }, (_, part) => {
      const values = new Float64Array(rows * cols);
      for (let j = 0; j < cols && rows > 0; j++) {
        const first = k * pageStep + j * columnStep;
        for (let i = 0; i < rows; i++) values[i + j * rows] = at(stored.parts * (first + i * rowStep) + part);
      }
      return values;
    });
    return requireFinite({ rows, cols, re, ...(im && { im }) }, where);
  });
}
