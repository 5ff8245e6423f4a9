import { type DenseMatrix, describeValue, InputError } from "@polyeig/core";
import type { ReadSettings } from "../options.js";
import { decodeLines } from "../text/decode.js";
import { Budget } from "../variables/budget.js";
import { findTable, type Table } from "./layout.js";
import { notANumber, parseCell } from "./numbers.js";

/** Reads a matrix from CSV, TSV or numbers apart by blanks, one row a line. */
export function readTableMatrix(bytes: Uint8Array, { name, limits }: ReadSettings): DenseMatrix {
  const table = findTable(decodeLines(bytes, name), name);
  const [rows, cols] = [table.rows.length, table.cols];
  new Budget(limits).matrix(rows, cols, rows * cols, name);
  const re = new Float64Array(rows * cols);
  let im: Float64Array | undefined;
  for (const [i, row] of table.rows.entries()) {
    const cells = table.numbers(row);
    for (let j = 0; j < cols; j++) {
      const z = parseCell(cells[j]);
      if (!z || !Number.isFinite(z.re) || !Number.isFinite(z.im)) {
        throw new InputError(`${name}, line ${row.line}, column ${j + 1}`, notANumber(cells[j]));
      }
      re[i + j * rows] = z.re;
      if (z.im === 0) continue;
      im ??= new Float64Array(rows * cols);
      im[i + j * rows] = z.im;
    }
  }
  if (rows !== cols) requireMeantShape(table, name);
  if (isEntryList({ rows, cols, re })) {
    const advice = "if so, add a Matrix Market banner and size line; if not, save the matrix in another format";
    throw new InputError(name, `the lines look like the row, column and value of each entry; ${advice}`);
  }
  return { rows, cols, re, ...(im && { im }) };
}

/** Whether the first two columns could be the positions of distinct entries, as MATLAB's `find` gives them. */
function isEntryList({ rows, cols, re }: DenseMatrix): boolean {
  if (rows <= cols || cols < 3 || cols > 4) return false;
  const indices = re.subarray(0, 2 * rows);
  if (!indices.every((index) => Number.isInteger(index) && index >= 0 && index <= rows)) return false;
  return new Set(indices.subarray(0, rows).map((i, k) => i * (rows + 1) + indices[rows + k])).size === rows;
}

/** Coefficients are nearly always square, so any other shape with a likelier explanation is refused. */
function requireMeantShape({ rows, cols, skipped }: Table, name: string): void {
  const [{ line, text }] = rows;
  const above = skipped.at(-1);
  if (above && rows.length === cols - 1 && /(^|[\s,;"])[+-]?\d/.test(above.text)) {
    const reason = `${describeValue(above.text)} may be a title, or a damaged first row; correct or remove it`;
    throw new InputError(`${name}, line ${above.line}`, reason);
  }
  if (rows.length === 1 && /\d,\d/.test(text) && (cols === 2 || text.includes(";"))) {
    const reason = `the commas in ${describeValue(text)} may be decimal marks or separators; use decimal points, and a space after each separator`;
    throw new InputError(`${name}, line ${line}`, reason);
  }
}
