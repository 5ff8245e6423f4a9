import { InputError, isSparse, type Matrix, toDense } from "@polyeig/core";
import { requireFinite } from "../variables/variable.js";
import { checkedEntries, joinBytes, requireDenseSize, requireNumbers } from "./values.js";

export type CsvCell = number | string;

/** The shortest digits that give the same double back, in spellings that NumPy and Octave both read. */
function spell(x: number): string {
  return Object.is(x, -0) ? "-0" : `${x}`.replace("Infinity", "Inf");
}

/** In batches, since a large file exceeds the longest string. */
function encode(pieces: Iterable<string>): Uint8Array {
  const encoder = new TextEncoder();
  const batches: Uint8Array[] = [];
  let batch = "";
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < 65_536) continue;
    batches.push(encoder.encode(batch));
    batch = "";
  }
  return joinBytes([...batches, encoder.encode(batch)]);
}

/**
 * Writes a sparse matrix in coordinate format and a dense one in array format, with every digit.
 * @throws InputError for a malformed matrix, or a file over 2 GiB.
 * @example writeFileSync("K.mtx", writeMatrixMarket(K))
 */
export function writeMatrixMarket(matrix: Matrix): Uint8Array {
  requireNumbers(matrix, "matrix");
  return encode(marketLines(matrix));
}

function* marketLines(matrix: Matrix): Generator<string> {
  const { rows, cols, re, im } = matrix;
  const entry = (k: number): string => (im ? `${spell(re[k])} ${spell(im[k])}\n` : `${spell(re[k])}\n`);
  yield `%%MatrixMarket matrix ${isSparse(matrix) ? "coordinate" : "array"} ${im ? "complex" : "real"} general\n`;
  if (isSparse(matrix)) {
    const { columnStarts, rowIndices } = matrix;
    yield `${rows} ${cols} ${re.length}\n`;
    for (let j = 0; j < cols; j++) {
      for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) yield `${rowIndices[k] + 1} ${j + 1} ${entry(k)}`;
    }
  } else {
    yield `${rows} ${cols}\n`;
    for (let k = 0; k < re.length; k++) yield entry(k);
  }
}

/**
 * Writes rows of cells. Text that a spreadsheet would run as a formula gets an apostrophe in front; a string that
 * spells a decimal number is written as it is, with all its digits.
 * @throws InputError for a file over 2 GiB.
 * @example writeCsv([["re", "im"], [1, -0.5]])
 */
export function writeCsv(rows: Iterable<readonly CsvCell[]>): Uint8Array {
  const field = (cell: CsvCell): string => {
    if (typeof cell === "number") return spell(cell);
    if (/^-?\d+(\.\d+)?(e[+-]?\d+)?$/.test(cell)) return cell;
    const inert = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
    return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
  };
  function* lines(): Generator<string> {
    for (const row of rows) yield `${row.map(field).join(",")}\n`;
  }
  return encode(lines());
}

/**
 * Writes a matrix as CSV, one row a line, with complex entries as 1+2j.
 * @throws InputError for a malformed matrix, or one too large to write with all its zeros.
 * @example writeFileSync("K.csv", writeCsvMatrix(K))
 */
export function writeCsvMatrix(matrix: Matrix): Uint8Array {
  requireNumbers(matrix, "matrix");
  requireDenseSize(matrix, "matrix");
  const { rows, cols, re, im } = toDense(matrix);
  const entry = (k: number): string => (im ? `${spell(re[k])}+${spell(im[k])}j`.replace("+-", "-") : spell(re[k]));
  function* lines(): Generator<string> {
    for (let i = 0; i < rows; i++) yield `${Array.from({ length: cols }, (_, j) => entry(i + j * rows)).join(",")}\n`;
  }
  return encode(lines());
}

/**
 * Writes named matrices as one JSON object, each in the library's own dense or sparse layout.
 * @throws InputError for a malformed name or matrix, or an entry that is not finite.
 * @example writeFileSync("model.json", writeJsonMatrices({ K, C, M }))
 */
export function writeJsonMatrices(matrices: Readonly<Record<string, Matrix>>): Uint8Array {
  function* pieces(): Generator<string> {
    yield "{";
    for (const [k, [name]] of checkedEntries(matrices).entries()) {
      const matrix = matrices[name];
      if (matrix.rows === undefined) throw new InputError(name, "expected a matrix");
      const { rows, cols, re, im } = requireFinite(matrix, name);
      yield `${k ? "," : ""}\n"${name}":{"rows":${rows},"cols":${cols}`;
      const pattern = isSparse(matrix) && { columnStarts: matrix.columnStarts, rowIndices: matrix.rowIndices };
      for (const [key, list] of Object.entries({ ...pattern, re, ...(im && { im }) })) {
        yield `,"${key}":[`;
        for (let at = 0; at < list.length; at++) yield `${at ? "," : ""}${spell(list[at])}`;
        yield "]";
      }
      yield "}";
    }
    yield "\n}\n";
  }
  return encode(pieces());
}
