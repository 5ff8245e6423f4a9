import { describeValue, InputError, type Matrix, zeroMatrix } from "@polyeig/core";
import { assemble, expandStarts } from "./binary/sparse.js";
import type { ReadSettings } from "./options.js";
import { parseCell } from "./table/numbers.js";
import { decodeText } from "./text/decode.js";
import { Budget, requireFewItems } from "./variables/budget.js";
import { placeOf, requireFinite, type Variable } from "./variables/variable.js";

type JsonObject = Readonly<Record<string, unknown>>;

const MOST_DEPTH = 32;
/** These keep the parsed tree within the engine's default heap. */
const MOST_VALUES = 50_000_000;
const MOST_NODES = 10_000_000;

/** Lists a JSON file: one matrix, a list of matrices, or an object that names them. */
export function openJson(bytes: Uint8Array, { name: file, limits }: ReadSettings): Variable[] {
  const root = parseJson(decodeText(bytes, file), file);
  const budget = new Budget(limits);
  const open = (name: string, value: unknown, path: string): Variable => {
    const where = placeOf(file, path);
    if (isMatrix(value)) {
      const size = Array.isArray(value) ? `${value.length}×${value[0].length}` : "a matrix";
      return { name, description: size, read: () => [readMatrix(value, where, budget)] };
    }
    if (Array.isArray(value) && value.length > 0 && value.every(isMatrix)) {
      return { name, description: `a list of ${value.length}`, read: () => readList(value, where, budget) };
    }
    if (!isObject(value)) return { name, description: describeValue(value) };
    const fields = (): Variable[] => {
      const keys = Object.keys(value).filter(Boolean);
      requireFewItems(keys.length, where);
      return keys.map((key) => open(key, value[key], path ? `${path}.${key}` : key));
    };
    return { name, description: "an object", fields };
  };
  const whole = open("", root, "");
  return whole.fields?.() ?? [whole];
}

function parseJson(text: string, file: string): unknown {
  let [depth, values, nodes] = [0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const sign = text[at];
    if (sign === ",") values++;
    else if (sign === "]" || sign === "}") depth--;
    else if (sign === '"' || sign === "[" || sign === "{") {
      nodes++;
      if (sign === '"') for (at++; at < text.length && text[at] !== '"'; ) at += text[at] === "\\" ? 2 : 1;
      else if (++depth > MOST_DEPTH) throw new InputError(file, `nesting is over the limit of ${MOST_DEPTH} levels`);
    }
  }
  if (values > MOST_VALUES || nodes > MOST_NODES) {
    const limit = `${MOST_VALUES} values and ${MOST_NODES} lists, objects and strings`;
    throw new InputError(file, `the JSON is over the limit of ${limit}; use Matrix Market, .mat or .npy`);
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message);
    let line = 1;
    for (let at = Number(position?.[1] ?? 0) - 1; at >= 0; at--) line += +(text[at] === "\n");
    const where = position ? `${file}, line ${line}` : file;
    throw new InputError(where, `this is not valid JSON (${message.replace(/\s+/g, " ")})`);
  }
}

function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isMatrix(value: unknown): boolean {
  if (isObject(value)) return Array.isArray(value.re);
  return Array.isArray(value) && Array.isArray(value[0]) && !Array.isArray(value[0][0]);
}

function readList(list: readonly unknown[], where: string, budget: Budget): Matrix[] {
  requireFewItems(list.length, where);
  const matrices = list.map((item, k) => readMatrix(item, `${where}[${k}]`, budget));
  const [{ rows, cols }] = matrices;
  if (cols === 2 && rows > 2 && rows === list.length && Array.isArray(list[0])) {
    const advice = 'write complex entries as {"re": 1, "im": 2}, or name the matrices A0, A1, …';
    throw new InputError(where, `this may be ${rows} matrices, or one of [re, im] pairs; ${advice}`);
  }
  return matrices;
}

function readMatrix(value: unknown, where: string, budget: Budget): Matrix {
  if (!isObject(value)) return readRows(value, where, budget);
  if ("rows" in value) return readStored(value, where, budget);
  const [real, imaginary] = [value.re, value.im].map((part) => (part ? readRows(part, where, budget) : undefined));
  if (
    real &&
    !real.im &&
    !imaginary?.im &&
    (!imaginary || (imaginary.rows === real.rows && imaginary.cols === real.cols))
  ) {
    return { ...real, ...(imaginary && { im: imaginary.re }) };
  }
  throw new InputError(where, "re and im must be real matrices of one size");
}

function readRows(rows: unknown, where: string, budget: Budget): Matrix {
  if (!Array.isArray(rows) || !Array.isArray(rows[0])) throw new InputError(where, "expected a list of rows");
  const cols = rows[0].length;
  const odd = rows.findIndex((row) => !Array.isArray(row) || row.length !== cols);
  if (odd >= 0) throw new InputError(where, `row ${odd + 1} is ${describeValue(rows[odd])}, expected ${cols} entries`);
  budget.matrix(rows.length, cols, rows.length * cols, where);
  const matrix = zeroMatrix(rows.length, cols);
  let im: Float64Array | undefined;
  for (let i = 0; i < rows.length; i++) {
    for (let j = 0; j < cols; j++) {
      const entry = rows[i][j];
      const z = typeof entry === "string" ? parseCell(entry) : isObject(entry) ? entry : { re: entry, im: 0 };
      if (typeof z?.re !== "number" || typeof z.im !== "number") {
        const expected = 'a number, "1+2i" or {"re": 1, "im": 2}';
        throw new InputError(
          where,
          `got ${describeValue(entry)} in row ${i + 1}, column ${j + 1}, expected ${expected}`,
        );
      }
      matrix.re[i + j * rows.length] = z.re;
      if (z.im === 0) continue;
      im ??= new Float64Array(matrix.re.length);
      im[i + j * rows.length] = z.im;
    }
  }
  return requireFinite({ ...matrix, ...(im && { im }) }, where);
}

/** The library's own dense or sparse layout, with lists for its typed arrays. */
function readStored(value: JsonObject, where: string, budget: Budget): Matrix {
  const [rows, cols] = [value.rows, value.cols] as number[];
  if (![rows, cols].every((length) => Number.isInteger(length) && length >= 0)) {
    throw new InputError(where, "rows and cols must be whole numbers");
  }
  const numbers = (key: string): Float64Array => {
    const list = value[key];
    if (Array.isArray(list) && list.every((x) => typeof x === "number")) return Float64Array.from(list);
    throw new InputError(where, `${key} must be a list of numbers`);
  };
  budget.matrix(rows, cols, (value.re as unknown[]).length, where);
  const parts = { re: numbers("re"), ...(value.im !== undefined && { im: numbers("im") }) };
  if ("rowIndices" in value) {
    const columnIndices =
      "columnStarts" in value
        ? expandStarts(numbers("columnStarts"), cols, parts.re.length, where)
        : numbers("columnIndices");
    return assemble(rows, cols, { rowIndices: numbers("rowIndices"), columnIndices, ...parts }, where);
  }
  if (Object.values(parts).every(({ length }) => length === rows * cols)) {
    return requireFinite({ rows, cols, ...parts }, where);
  }
  throw new InputError(where, `a ${rows}×${cols} matrix needs ${rows * cols} numbers, column by column`);
}
