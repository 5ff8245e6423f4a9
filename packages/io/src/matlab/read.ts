import { InputError, type Matrix } from "@polyeig/core";
import { adler32, damaged, inflateStart } from "../binary/inflate.js";
import { countOf, decodeNumbers, type StoredNumbers, viewOf } from "../binary/numbers.js";
import { assemble, expandStarts } from "../binary/sparse.js";
import type { ReadSettings } from "../options.js";
import { Budget, requireFewItems } from "../variables/budget.js";
import { placeOf, requireFinite, type Variable } from "../variables/variable.js";
import { CLASS, type Element, Elements, FLAG, HEADER_LENGTH, TYPE } from "./elements.js";

interface Source {
  readonly file: string;
  readonly littleEndian: boolean;
  readonly budget: Budget;
}

interface ArrayHeader {
  readonly kind: number;
  readonly flags: number;
  readonly shape: readonly number[];
  readonly name: string;
}

/** Enough for the flags, dimensions and name of any array. */
const PEEK = 4096;
const MOST_DIMENSIONS = 64;

/** Lists the variables of a level 5 MAT-file, which MATLAB writes as versions 6 and 7. */
export function openMat(bytes: Uint8Array, { name: file, limits }: ReadSettings): Variable[] {
  const source = { file, littleEndian: bytes[HEADER_LENGTH - 2] === 0x49, budget: new Budget(limits) };
  const elements = new Elements(bytes.subarray(HEADER_LENGTH), source.littleEndian, file);
  const variables: Variable[] = [];
  while (!elements.done) {
    requireFewItems(variables.length + 1, file);
    const element = elements.next();
    variables.push(element.type === TYPE.compressed ? openCompressed(element, source) : openArray(element, source));
  }
  // The nameless variable holds the insides of objects and function handles.
  return variables.filter(({ name }) => name);
}

function openCompressed({ bytes }: Element, source: Source): Variable {
  const { file, littleEndian, budget } = source;
  // A zlib stream is deflate data between a header of two bytes and a checksum of four.
  const packed = bytes.subarray(2);
  const start = inflateStart(packed, PEEK, file);
  if (start.length < 8) throw damaged(file, "a compressed variable is empty");
  const [type, length] = [0, 4].map((at) => viewOf(start).getUint32(at, littleEndian));
  const { name, description, read, fields } = openArray({ type, bytes: start.subarray(8, 8 + length) }, source);
  const where = placeOf(file, name);
  let whole: Variable | undefined;
  const unpack = (): Variable => {
    if (whole) return whole;
    budget.expand(8 + length, where);
    const plain = inflateStart(packed, 8 + length, where);
    if (adler32(plain) !== viewOf(bytes).getUint32(bytes.length - 4)) throw damaged(where, "the checksum differs");
    whole = openArray({ type, bytes: plain.subarray(8) }, source);
    return whole;
  };
  return {
    name,
    description,
    read: read && (() => unpack().read?.() ?? []),
    fields: fields && (() => unpack().fields?.() ?? []),
  };
}

/** @param path The full name of a cell or a field, which the file leaves nameless. */
function openArray({ type, bytes }: Element, source: Source, path?: string): Variable {
  if (type !== TYPE.matrix) throw damaged(source.file, `got data of type ${type} in place of an array`);
  if (bytes.length === 0) return { name: "", description: "an empty array" };
  const open = (): [ArrayHeader, Elements] => {
    const parts = new Elements(bytes, source.littleEndian, placeOf(source.file, path ?? ""));
    const header = readHeader(parts);
    parts.where = placeOf(source.file, path ?? header.name);
    return [header, parts];
  };
  const [{ kind, flags, shape, name }] = open();
  const size = shape.join("×");
  const field = flags & FLAG.complex ? " complex" : "";
  if (kind === CLASS.sparse) {
    return { name, description: `${size}${field} sparse`, read: () => [readSparse(...open(), source.budget)] };
  }
  if (kind >= CLASS.double && kind <= CLASS.uint64) {
    return { name, description: size + field, read: () => readPages(...open(), source.budget) };
  }
  if (kind === CLASS.cell) {
    return { name, description: `a ${size} cell array`, read: () => readCells(...open(), source, path ?? name) };
  }
  if (kind === CLASS.struct && shape.every((length) => length === 1)) {
    return { name, description: "a structure", fields: () => readFields(open()[1], source, path ?? name) };
  }
  const other = kind === CLASS.struct ? `a ${size} structure array` : "an object";
  return { name, description: kind === CLASS.char ? "text" : other };
}

function readHeader(parts: Elements): ArrayHeader {
  const [flags] = parts.wholeNumbers(2, 2);
  const kind = flags & 0xff;
  // Strings, tables and other objects have no dimensions here.
  const shape = kind === CLASS.opaque ? [] : parts.wholeNumbers(2, MOST_DIMENSIONS);
  return { kind, flags, shape, name: new TextDecoder().decode(parts.next().bytes.subarray(0, PEEK)) };
}

/** A matrix, or the pages A(:, :, k) of an array. */
function readPages({ flags, shape }: ArrayHeader, parts: Elements, budget: Budget): Matrix[] {
  const [rows, cols, pages = 1] = shape;
  const { where } = parts;
  if (shape.length > 3 || (pages > 1 && rows !== cols)) {
    throw new InputError(where, `got a ${shape.join("×")} array, expected a matrix or square pages A(:, :, k)`);
  }
  const size = rows * cols;
  requireFewItems(pages, where);
  budget.matrix(rows, cols, size * pages, where);
  const [re, im] = [parts.numbers(), flags & FLAG.complex ? parts.numbers() : undefined];
  if (countOf(re) !== size * pages || (im && countOf(im) !== size * pages)) {
    throw damaged(where, `the numbers do not fill a ${shape.join("×")} array`);
  }
  return Array.from({ length: pages }, (_, k) => {
    const page = (part: StoredNumbers): Float64Array => decodeNumbers(part, size, k * size);
    return requireFinite({ rows, cols, re: page(re), ...(im && { im: page(im) }) }, where);
  });
}

function readSparse({ flags, shape: [rows, cols] }: ArrayHeader, parts: Elements, budget: Budget): Matrix {
  const { where } = parts;
  const [indices, starts] = [parts.numbers(), parts.numbers()];
  let re = parts.numbers();
  const im = flags & FLAG.complex ? parts.numbers() : undefined;
  // MATLAB tags the single bytes of a logical sparse matrix as doubles.
  if (flags & FLAG.logical && re.bytes.length <= countOf(indices)) re = { ...re, type: "u1" };
  // The lists may have spare room after the last entry.
  const room = Math.min(countOf(indices), countOf(re), countOf(im ?? re));
  budget.matrix(rows, cols, room, where);
  const columnIndices = expandStarts(decodeNumbers(starts, Math.min(cols + 1, countOf(starts))), cols, room, where);
  const used = (list: StoredNumbers): Float64Array => decodeNumbers(list, columnIndices.length);
  return assemble(rows, cols, { rowIndices: used(indices), columnIndices, re: used(re), im: im && used(im) }, where);
}

function readCells({ shape }: ArrayHeader, parts: Elements, source: Source, path: string): Matrix[] {
  if (path.endsWith("}")) throw new InputError(parts.where, "got a cell array inside another, expected a matrix");
  if (shape.filter((length) => length > 1).length > 1) {
    throw new InputError(parts.where, `got a ${shape.join("×")} cell array, expected one row or one column`);
  }
  const count = shape.reduce((a, b) => a * b);
  requireFewItems(count, parts.where);
  return Array.from({ length: count }, (_, k) => {
    const name = `${path}{${k + 1}}`;
    const cell = openArray(parts.next(), source, name);
    const matrices = cell.read?.() ?? [];
    if (matrices.length === 1) return matrices[0];
    throw new InputError(placeOf(source.file, name), `got ${cell.description}, expected a matrix`);
  });
}

function readFields(parts: Elements, source: Source, path: string): Variable[] {
  const [width] = parts.wholeNumbers(1, 1);
  const names = parts.next().bytes;
  const count = width && Math.floor(names.length / width);
  requireFewItems(count, parts.where);
  return Array.from({ length: count }, (_, k) => {
    const [name] = new TextDecoder().decode(names.subarray(k * width, k * width + Math.min(width, PEEK))).split("\0");
    return { ...openArray(parts.next(), source, `${path}.${name}`), name };
  });
}
