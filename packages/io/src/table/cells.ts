import { InputError } from "@polyeig/core";
import { isMissingValue, looksNumeric } from "./numbers.js";

/** A line that holds something. */
export interface Row {
  readonly line: number;
  readonly text: string;
}

/** In order of preference. The space stands for any run of blanks. */
const SEPARATORS = [";", "\t", ",", " "];
const MOST_CELLS = 2_000_000;
const SAMPLE_ROWS = 100;
const SAMPLE_LENGTH = 20_000;

/** Drops comments, code fences and empty rows. */
export function contentRows(lines: readonly string[]): Row[] {
  return lines.flatMap((whole, k) => {
    const trimmed = whole.trim();
    // A spreadsheet's #N/A is a value that is missing, and 5 % is no comment either.
    const comment =
      /^([#%!]|\/\/|```)/.test(trimmed) && !(/^#[^#]/.test(trimmed) && isMissingValue(trimmed.split(/[\s,;]/, 1)[0]));
    const text = comment
      ? ""
      : whole.replace(/(?<=[^\s,;"][,;]? {1,80})[#%!] *[^\s,;"\d#%!+-].*/, (rest) =>
          isMissingValue(rest.split(/[\s,;]/, 1)[0]) ? rest : "",
        );
    return /[^\s,;]/.test(text) && !/^\s*(""[,;\t])+""\s*$/.test(text.slice(0, SAMPLE_LENGTH))
      ? [{ line: k + 1, text }]
      : [];
  });
}

/** Turns the brackets of `[1 2; 3 4]`, `[[1, 2], [3, 4]]` and `(1, 2, 3)` into rows. */
export function withoutBrackets(rows: readonly Row[], file: string): readonly Row[] {
  const tuple = rows.length === 1 && /^\((?=[^,]*, [^,]*,)([^()]*)\)$/.exec(rows[0].text.trim());
  if (tuple) return [{ ...rows[0], text: tuple[1] }];
  const opening = /^\s*(?:\w+\s*=\s*)?(?:(?:np\.)?array\()?\[(?=\s*(?:$|[[("\d.+-]))/;
  const first = rows.findIndex(({ text }) => opening.test(text));
  if (first < 0) return rows;
  let depth = 0;
  const inner = rows.slice(first).flatMap(({ line, text }, k) => {
    const body = k === 0 ? text.replace(opening, "[") : text;
    for (const sign of body) depth += sign === "[" ? 1 : sign === "]" ? -1 : 0;
    const pieces = body.split(/\]\)|[[\];]/, MOST_CELLS + 1);
    requireFewCells(pieces, file, line);
    return pieces.flatMap((piece) => (/[^\s,]/.test(piece) ? [{ line, text: piece.trim() }] : []));
  });
  if (depth === 0) return [...rows.slice(0, first), ...inner];
  throw new InputError(`${file}, line ${rows[first].line}`, "the brackets do not match; the file may be cut short");
}

function requireFewCells(cells: readonly string[], file: string, line: number): void {
  if (cells.length <= MOST_CELLS) return;
  throw new InputError(`${file}, line ${line}`, `the line has more cells than the limit of ${MOST_CELLS}`);
}

/** The separator under which the most digits belong to numbers. Titles are kept out of the vote where possible. */
export function findSeparator(rows: readonly Row[], file: string): string {
  const last = rows.slice(-SAMPLE_ROWS).map(({ line, text }) => ({ line, text: text.slice(0, SAMPLE_LENGTH) }));
  const wordless = last.filter(({ text }) => !/(?![deijm])\p{L}/iu.test(text));
  let best = { separator: ",", digits: -1 };
  for (const separator of SEPARATORS) {
    const split = (wordless.length ? wordless : last).map((row) => splitCells(row, separator, file).filter(Boolean));
    if (split.every(({ length }) => length < 2)) continue;
    const numbers = split.flat().filter((cell) => looksNumeric(cell, separator));
    const digits = numbers.join("").replace(/\D/g, "").length;
    if (digits > best.digits) best = { separator, digits };
  }
  // In a single column, only what trails the number is left to remove.
  if (best.digits >= 0) return best.separator;
  return last.some(({ text }) => text.includes(";")) ? ";" : ",";
}

/** Cells without their quotes and outer blanks, and without the empty ones at the end. */
export function splitCells({ line, text }: Row, separator: string, file: string): string[] {
  let body = text.replace(/ {2,}/g, " ");
  if (separator === " ") {
    // A no-break space before three digits may group thousands, so it stays in its cell.
    body = body.replace(/(?:[ \t]|(?<!\d)\s|\s(?!\d{3}(?!\d)))+/g, " ").trim();
    body = body
      .replace(/ ([+-]) (?=[^ ]*(?:[ij]|im)\)?(?: |$))/gi, "$1")
      .replace(/ \/ /g, "/")
      .replace(/\( /g, "(");
  }
  if (separator !== ";") body = body.replace(/; ?$/, "");
  const pieces = body.split(separator, MOST_CELLS + 1);
  requireFewCells(pieces, file, line);
  const cells: string[] = [];
  const quoted = body.includes('"');
  for (let k = 0; k < pieces.length; k++) {
    let cell = pieces[k].trim();
    if (quoted && cell.startsWith('"')) {
      const from = k;
      let quotes = 0;
      for (; k < pieces.length; k++) {
        for (const sign of pieces[k]) quotes += +(sign === '"');
        if (quotes % 2 === 0) break;
      }
      cell = pieces
        .slice(from, k + 1)
        .join(separator)
        .trim();
      if (cell.length > 1 && cell.endsWith('"')) cell = cell.slice(1, -1).trim();
    }
    cells.push(cell);
  }
  while (cells.at(-1) === "") cells.pop();
  return cells;
}
