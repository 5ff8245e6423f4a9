import { InputError, type SparseMatrix, sparseFromTriplets } from "@polyeig/core";
import type { Scanner } from "../text/scanner.js";
import { cutShort, type Header } from "./header.js";
import { checkDiagonal, mirrorSigns } from "./symmetry.js";

interface Entries {
  readonly rowIndices: Int32Array;
  readonly columnIndices: Int32Array;
  readonly re: Float64Array;
  readonly im: Float64Array | undefined;
}

/** The coordinate format: a row, a column and a value on each line, in any order. */
export function readCoordinate(scanner: Scanner, header: Header): SparseMatrix {
  const room = header.symmetry === "general" ? header.count : 2 * header.count;
  const entries = {
    rowIndices: new Int32Array(room),
    columnIndices: new Int32Array(room),
    re: new Float64Array(room),
    im: header.field === "complex" ? new Float64Array(room) : undefined,
  };
  const size = readEntries(scanner, header, entries);
  const matrix = sparseFromTriplets(header.rows, header.cols, {
    rowIndices: entries.rowIndices.subarray(0, size),
    columnIndices: entries.columnIndices.subarray(0, size),
    re: entries.re.subarray(0, size),
    im: entries.im?.subarray(0, size),
  });
  if (matrix.re.length < size && !(matrix.re.every(Number.isFinite) && (matrix.im?.every(Number.isFinite) ?? true))) {
    throw new InputError(scanner.name, "entries at one position add up to more than a double can hold");
  }
  return matrix;
}

/** Returns the number of entries, mirror images included. */
function readEntries(scanner: Scanner, header: Header, { rowIndices, columnIndices, re, im }: Entries): number {
  const { rows, cols, count, field, symmetry } = header;
  const [reSign, imSign] = mirrorSigns(symmetry);
  const fields = `one ${field} entry`;
  let size = 0;
  let side = 0;
  for (let found = 0; found < count; found++) {
    if (!scanner.nextRecord()) throw cutShort(scanner, header, found);
    const i = scanner.wholeNumber("the row") - 1;
    const j = scanner.wholeNumber("the column") - 1;
    if (i < 0 || i >= rows) throw outside(scanner, header, "row", i + 1);
    if (j < 0 || j >= cols) throw outside(scanner, header, "column", j + 1);
    const k = size++;
    rowIndices[k] = i;
    columnIndices[k] = j;
    if (field === "pattern") re[k] = 1;
    else scanner.finiteNumber(re, k, "the value");
    if (im) scanner.finiteNumber(im, k, "the imaginary part");
    scanner.endRecord(fields);
    if (symmetry === "general") continue;
    if (i === j) {
      checkDiagonal(scanner, symmetry, re[k], im ? im[k] : 0);
      continue;
    }
    // Either triangle is taken. Both together may be a whole matrix, which mirroring would silently double.
    if (side * (i - j) < 0) {
      throw scanner.error(
        `entries lie on both sides of the diagonal, but a ${symmetry} file lists one triangle; if it lists the whole matrix, its banner should say general`,
      );
    }
    side = i > j ? 1 : -1;
    rowIndices[size] = j;
    columnIndices[size] = i;
    re[size] = reSign * re[k];
    if (im) im[size] = imSign * im[k];
    size++;
  }
  return size;
}

function outside(scanner: Scanner, { rows, cols, position }: Header, axis: string, index: number): InputError {
  const matrix = `the ${rows}×${cols} matrix that line ${scanner.lineAt(position)} declares`;
  return scanner.error(`${axis} ${index} is outside ${matrix}${index === 0 ? "; indices count from 1" : ""}`);
}
