import { describeValue, InputError } from "@polyeig/core";
import { contentRows, findSeparator, type Row, splitCells, withoutBrackets } from "./cells.js";
import { isMissingValue, looksNumeric, Notation, notANumber } from "./numbers.js";

/** The block of numbers in a text file. Cells are split again on demand, since keeping them would fill the heap. */
export interface Table {
  readonly rows: readonly Row[];
  readonly cols: number;
  /** The title and header lines above the numbers. */
  readonly skipped: readonly Row[];
  readonly columnLabels: readonly string[];
  readonly rowLabels: readonly string[];
  /** The numbers of a row, written with a decimal point. @throws InputError for a cell that is none. */
  numbers(row: Row): string[];
}

/** Finds the numbers among titles, headers and labels. @throws InputError where that would take a guess. */
export function findTable(lines: readonly string[], file: string): Table {
  let all = withoutBrackets(contentRows(lines), file);
  const declared = /^"?sep=(.)"?\s*$/i.exec(all[0]?.text ?? "");
  if (declared) all = all.slice(1);
  if (all.length === 0) throw new InputError(file, "the file is empty, or holds only comments");
  const separator = declared?.[1] ?? findSeparator(all, file);
  const split = (row: Row): string[] => splitCells(row, separator, file);
  const isNumber = (cell: string): boolean => looksNumeric(cell, separator) && /\d|^[+-]/.test(cell);
  const isLabel = (cell: string): boolean =>
    /^[\p{L}\p{So}\ufffd_[=*]|^--/u.test(cell) && !isMissingValue(cell) && !looksNumeric(cell, separator);

  const last = split(all[all.length - 1]);
  const margin = all.reduce((least, row) => (least ? Math.min(least, indent(split(row))) : 0), indent(last));
  const cellsOf = (row: Row): string[] => (margin ? split(row).slice(margin) : split(row));
  const width = last.length - margin;

  // A damaged first row must not pass for a title, so a line with numbers is skipped only if it cannot be a row.
  const gap = all.findLastIndex(
    (row, k) => k > 0 && row.line > all[k - 1].line + 1 && isLabel(cellsOf(all[k - 1])[0] ?? ""),
  );
  const labelled = width > 1 && isLabel(last[margin]);
  let start = all.findIndex((row, k) => {
    const cells = cellsOf(row);
    const filled = cells.filter(Boolean);
    if (filled.length === 0 || !isLabel(filled[0])) return true;
    if (k < gap && !(labelled && cells.length === width)) return false;
    if (width === 1)
      return (
        /(^|[\s:=])[+-]?\d[\d.,e+-]{0,400}$/i.test(filled.join(" ")) || (filled.length > 1 && filled.some(isNumber))
      );
    return cells.length === width && cells.some((cell) => isNumber(cell) || isMissingValue(cell));
  });
  if (start < 0) {
    const { line, text } = all[0];
    throw new InputError(`${file}, line ${line}`, `got ${describeValue(text.trim())}, expected rows of numbers`);
  }

  // pandas and R number the rows and the columns, and leave the corner empty.
  const top = cellsOf(all[start]);
  const below = width > 1 ? all.slice(start + 1).map((row) => cellsOf(row)[0] ?? "") : [];
  const cornered = top[0] === "" || (isLabel(top[0] ?? "") && top.length > 2);
  const numberedTop = cornered && below.length > 0 && isCount(top.slice(1)) && (isCount(below) || below.every(isLabel));
  const firstColumn = numberedTop ? below : [top[0] ?? "", ...below];
  if (numberedTop) start++;
  let header = start > 0 ? cellsOf(all[start - 1]) : [];
  const indexed =
    isCount(firstColumn) &&
    (numberedTop ||
      (header.length >= width - 1 &&
        start > 0 &&
        (header[0] === "" || (width > 2 && width === firstColumn.length + 1))));
  const first = width > 1 && (indexed || firstColumn.every(isLabel)) ? 1 : 0;
  if (start === 0 && first === 0 && all.length === width + 1 && top[0] === "0" && width > 1 && isCount(top)) {
    if (width === 2) {
      const reason = "this row may number the columns or belong to the matrix; remove it, or write its 0 as 0.0";
      throw new InputError(`${file}, line ${all[0].line}`, reason);
    }
    header = top;
    start++;
  }

  const rows = all.slice(start);
  const notation = new Notation(file, separator);
  const expected = cellsOf(rows[0]).length;
  for (const row of rows) {
    const cells = cellsOf(row);
    const where = `${file}, line ${row.line}`;
    if (cells.length !== expected || expected === 0) {
      const odd = cells.slice(first).find((cell) => !looksNumeric(cell, separator));
      if (odd !== undefined || cells.length === 0) throw new InputError(where, notANumber(odd ?? ""));
      const commas = separator === "," ? ", or a decimal or thousands comma may have split a number" : "";
      const counts = `it has ${cells.length - first} cells, but line ${rows[0].line} has ${expected - first}`;
      throw new InputError(where, `${counts}; a cell may be empty${commas}`);
    }
    for (let j = first; j < cells.length; j++) {
      notation.observe(cells[j], row.line);
      if (separator === "," && j > first && /^0\d\d(\.|$)/.test(cells[j]) && /^[+-]?\d{1,3}$/.test(cells[j - 1])) {
        const cell = describeValue(`${cells[j - 1]},${cells[j]}`);
        throw new InputError(where, `${cell} may be two numbers, or one with a thousands or decimal comma`);
      }
    }
  }
  notation.settle();
  const numbers = (row: Row): string[] =>
    cellsOf(row)
      .slice(first)
      .map((cell, j) => {
        const plain = notation.plain(cell);
        if (plain !== undefined) return plain;
        const column = expected > 1 ? `, column ${margin + first + j + 1}` : "";
        throw new InputError(`${file}, line ${row.line}${column}`, notANumber(cell));
      });
  const [columnLabels, rowLabels] = [header.slice(first), first ? firstColumn : []];
  return { rows, cols: expected - first, skipped: all.slice(0, start), columnLabels, rowLabels, numbers };
}

function indent(cells: readonly string[]): number {
  return Math.max(0, cells.findIndex(Boolean));
}

/** Whether the cells are 0, 1, 2, … or 1, 2, 3, … */
function isCount(cells: readonly string[]): boolean {
  const from = cells[0] === "0" ? 0 : 1;
  return cells.length > 0 && cells.every((cell, k) => cell === `${from + k}`);
}
