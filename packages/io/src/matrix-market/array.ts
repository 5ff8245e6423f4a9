import { type DenseMatrix, zeroMatrix } from "@polyeig/core";
import type { Scanner } from "../text/scanner.js";
import { cutShort, type Header } from "./header.js";
import { checkDiagonal, mirrorSigns } from "./symmetry.js";

/** The array format: one entry a line, column by column, and only the lower triangle under a symmetry. */
export function readArray(scanner: Scanner, header: Header): DenseMatrix {
  const { rows, cols, symmetry } = header;
  const matrix = zeroMatrix(rows, cols, header.field === "complex");
  const { re, im } = matrix;
  const [reSign, imSign] = mirrorSigns(symmetry);
  const fields = `one ${header.field} entry`;
  let found = 0;
  for (let j = 0; j < cols && rows > 0; j++) {
    const firstRow = symmetry === "general" ? 0 : symmetry === "skew-symmetric" ? j + 1 : j;
    for (let i = firstRow; i < rows; i++, found++) {
      const at = i + j * rows;
      if (!scanner.nextRecord()) throw cutShort(scanner, header, found);
      scanner.finiteNumber(re, at, "the entry");
      if (im) scanner.finiteNumber(im, at, "the imaginary part");
      scanner.endRecord(fields);
      if (symmetry === "general") continue;
      if (i === j) {
        checkDiagonal(scanner, symmetry, re[at], im ? im[at] : 0);
      } else {
        // Adding zero turns −0 into 0.
        re[j + i * rows] = reSign * re[at] + 0;
        if (im) im[j + i * rows] = imSign * im[at] + 0;
      }
    }
  }
  return matrix;
}
