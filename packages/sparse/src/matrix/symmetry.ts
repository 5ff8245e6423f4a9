import type { SparseMatrix } from "@polyeig/core";
import { hasNonzero, type SparsePattern } from "./compressed.js";

/** A matrix whose imaginary parts are all zero counts as real. */
export type SparseSymmetry = "real-symmetric" | "hermitian" | "complex-symmetric" | "unsymmetric";

/** Compares entries exactly, in one pass. A stored zero equals an absent entry. */
export function findSymmetry(a: SparseMatrix): SparseSymmetry {
  if (a.rows !== a.cols || !mirrors(a, a.re, 1)) return "unsymmetric";
  if (!a.im || !hasNonzero(a.im)) return "real-symmetric";
  if (mirrors(a, a.im, 1)) return "complex-symmetric";
  return mirrors(a, a.im, -1) ? "hermitian" : "unsymmetric";
}

/** Whether the transpose of a real square matrix is `sign` times the matrix. */
export function mirrors(
  { cols, columnStarts, rowIndices }: SparsePattern,
  values: ArrayLike<number>,
  sign: number,
): boolean {
  // Going through the columns in order meets the mirror images within each column in order too.
  const next = columnStarts.slice();
  for (let j = 0; j < cols; j++) {
    for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) {
      if (values[k] === 0) continue;
      const end = columnStarts[rowIndices[k] + 1];
      let image = next[rowIndices[k]];
      while (image < end && values[image] === 0) image++;
      if (image === end || rowIndices[image] !== j || values[image] !== sign * values[k]) return false;
      next[rowIndices[k]] = image + 1;
    }
  }
  return true;
}
