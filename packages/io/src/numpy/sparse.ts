import { describeValue, InputError, type Matrix, type Vector } from "@polyeig/core";
import { assemble, expandStarts } from "../binary/sparse.js";
import type { ZipMember } from "../binary/zip.js";
import { latin1 } from "../signatures.js";
import type { Budget } from "../variables/budget.js";
import { LONGEST_HEADER, type NpyHeader, readNpyEntries, readNpyHeader } from "./npy.js";

/** Reads any of the five layouts that `scipy.sparse.save_npz` writes. */
export function readScipySparse(arrays: ReadonlyMap<string, ZipMember>, file: string, budget: Budget): Matrix {
  const malformed = (detail: string): InputError => new InputError(file, `the sparse matrix is malformed (${detail})`);
  const member = (name: string): ZipMember => {
    const found = arrays.get(name);
    if (!found) throw malformed(`it has no ${name}`);
    return found;
  };
  const header = (name: string): NpyHeader => readNpyHeader(member(name).start(LONGEST_HEADER), file);
  const countIn = (name: string): number => header(name).shape.reduce((a, b) => a * b, 1);
  const list = (name: string, most: number): Vector => {
    if (countIn(name) > most) throw malformed(`${name} is too long`);
    return readNpyEntries(member(name).whole(), file);
  };

  const { offset } = header("format");
  const format = latin1(
    member("format")
      .start(offset + 64)
      .subarray(offset),
  ).replaceAll("\0", "");
  const [rows, cols] = list("shape", 2).re;
  if (![rows, cols].every((length) => Number.isInteger(length) && length >= 0)) throw malformed("it is not 2-D");
  const count = countIn("data");
  budget.matrix(rows, cols, count, file);
  const data = list("data", count);
  const { shape, fortranOrder } = header("data");

  if (format === "coo") {
    const both = arrays.has("coords") && !header("coords").fortranOrder ? list("coords", 2 * count).re : undefined;
    const rowIndices = both?.subarray(0, count) ?? list("row", count).re;
    const columnIndices = both?.subarray(count) ?? list("col", count).re;
    return assemble(rows, cols, { rowIndices, columnIndices, ...data }, file);
  }

  // The other layouts give each stored number a position, unless it is spare room.
  const [rowIndices, columnIndices] = [new Float64Array(count), new Float64Array(count)];
  const [re, im] = [new Float64Array(count), data.im && new Float64Array(count)];
  let size = 0;
  const place = (i: number, j: number, from: number): void => {
    rowIndices[size] = i;
    columnIndices[size] = j;
    if (im && data.im) im[size] = data.im[from];
    re[size++] = data.re[from];
  };
  if (format === "dia") {
    const [diagonals, width] = shape;
    const offsets = list("offsets", Math.min(diagonals, rows + cols + count)).re;
    if (shape.length !== 2 || offsets.length !== diagonals) throw malformed("offsets and data differ in length");
    for (let d = 0; d < diagonals; d++) {
      for (let j = Math.max(0, offsets[d]); j < Math.min(width, cols, rows + offsets[d]); j++) {
        place(j - offsets[d], j, fortranOrder ? d + j * diagonals : d * width + j);
      }
    }
  } else if (["csr", "csc", "bsr"].includes(format)) {
    const [blocks, height = 1, width = 1] = shape;
    if (shape.length !== (format === "bsr" ? 3 : 1) || rows % height !== 0 || cols % width !== 0) {
      throw malformed("data has the wrong shape");
    }
    const lines = format === "csc" ? cols : rows / height;
    const minor = list("indices", blocks).re;
    const major = expandStarts(list("indptr", lines + 1).re, lines, minor.length, file);
    const [blockRows, blockColumns] = format === "csc" ? [minor, major] : [major, minor];
    for (let k = 0; k < major.length; k++) {
      for (let i = 0; i < height; i++) {
        for (let j = 0; j < width; j++) {
          const from = fortranOrder ? k + blocks * (i + j * height) : (k * height + i) * width + j;
          place(blockRows[k] * height + i, blockColumns[k] * width + j, from);
        }
      }
    }
  } else {
    throw new InputError(file, `got the sparse format ${describeValue(format)}, expected csr, csc, coo, bsr or dia`);
  }
  const entries = {
    rowIndices: rowIndices.subarray(0, size),
    columnIndices: columnIndices.subarray(0, size),
    re: re.subarray(0, size),
    im: im?.subarray(0, size),
  };
  return assemble(rows, cols, entries, file);
}
