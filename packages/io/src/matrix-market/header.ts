import { describeValue, InputError } from "@polyeig/core";
import type { ReadLimits } from "../options.js";
import type { Scanner } from "../text/scanner.js";

const FORMATS = ["coordinate", "array"] as const;
const FIELDS = ["real", "double", "integer", "unsigned-integer", "complex", "pattern"] as const;
const SYMMETRIES = ["general", "symmetric", "skew-symmetric", "hermitian"] as const;

export type Symmetry = (typeof SYMMETRIES)[number];

/** The banner and the size line. */
export interface Header {
  readonly format: (typeof FORMATS)[number];
  readonly field: (typeof FIELDS)[number];
  readonly symmetry: Symmetry;
  readonly rows: number;
  readonly cols: number;
  /** How many entries the file lists. */
  readonly count: number;
  /** Where the size line is. */
  readonly position: number;
}

/** Reads the header. What it declares is within the limits, and the file is long enough to hold it. */
export function readHeader(scanner: Scanner, limits: ReadLimits): Header {
  const { format, field, symmetry } = readBanner(scanner);
  if (!scanner.nextRecord()) throw scanner.error("the file ends before the line that gives the size");
  const { position } = scanner;
  const rows = scanner.wholeNumber("the number of rows");
  const cols = scanner.wholeNumber("the number of columns");
  const sparse = format === "coordinate";
  const stored = sparse ? scanner.wholeNumber("the number of entries") : rows * cols;
  scanner.endRecord(`the size of a matrix in ${format} format`);
  if (Math.max(rows, cols) > limits.order) {
    throw scanner.error(`a ${rows}×${cols} matrix is over the limit of ${limits.order} rows and columns`);
  }
  if (stored > limits.entries) throw scanner.error(`${stored} entries are over the limit of ${limits.entries}`);
  if (symmetry !== "general" && rows !== cols) {
    throw scanner.error(`a ${symmetry} matrix must be square, but this one is ${rows}×${cols}`);
  }
  const triangle = (stored + (symmetry === "skew-symmetric" ? -rows : rows)) / 2;
  const count = sparse || symmetry === "general" ? stored : triangle;
  const header = { format, field, symmetry, rows, cols, count, position };

  // An entry takes two bytes or more, so a short file cannot cause a large allocation.
  if (2 * count > scanner.end - scanner.position) {
    let found = 0;
    for (; scanner.nextRecord(); scanner.skipLine()) found++;
    throw cutShort(scanner, header, found);
  }
  return header;
}

export function cutShort(scanner: Scanner, { count, position }: Header, found: number): InputError {
  return scanner.error(
    `the file ends after ${found} of the ${count} entries that line ${scanner.lineAt(position)} declares`,
  );
}

function readBanner(scanner: Scanner): Pick<Header, "format" | "field" | "symmetry"> {
  if (!scanner.skipSpace()) throw new InputError(scanner.name, "the file is empty");
  const line = scanner.peekLine().trim();
  const banner = /^%+\s*matrixmarket\s+(.*)/.exec(line.toLowerCase());
  if (!banner) {
    const example = "%%MatrixMarket matrix coordinate real general";
    throw scanner.error(`got ${describeValue(line)}, expected a Matrix Market banner such as "${example}"`);
  }
  const words = banner[1].split(/\s+/);
  const word = <T extends string>(k: number, role: string, choices: readonly T[]): T => {
    if (choices.includes(words[k] as T)) return words[k] as T;
    const came = words[k] ? describeValue(words[k]) : "missing";
    throw scanner.error(`the banner's ${role} is ${came}, expected ${choices.join(" or ")}`);
  };
  word(0, "object", ["matrix"]);
  const format = word(1, "format", FORMATS);
  const field = word(2, "field", FIELDS);
  const symmetry = word(3, "symmetry", SYMMETRIES);
  if (format === "array" && field === "pattern")
    throw scanner.error("a pattern needs the coordinate format, not array");
  scanner.skipLine();
  return { format, field, symmetry };
}
