import { isSparse, type Matrix, type MatrixPolynomialLike, toMatrixPolynomial } from "@polyeig/core";

/** The zero pattern that all the coefficients share. Every problem of order 1 or 2 is tridiagonal. */
export type MatrixStructure = "tridiagonal" | "upper-hessenberg" | "lower-hessenberg" | "general";

export function structureOf(coefficients: readonly Matrix[]): MatrixStructure {
  let below = false;
  let above = false;
  for (const a of coefficients) {
    const { rows, cols, re, im } = a;
    const sparse = isSparse(a) ? a : undefined;
    for (let j = 0; j < cols; j++) {
      const [from, to] = sparse ? [sparse.columnStarts[j], sparse.columnStarts[j + 1]] : [j * rows, (j + 1) * rows];
      for (let at = from; at < to; at++) {
        if (re[at] === 0 && (!im || im[at] === 0)) continue;
        const i = sparse ? sparse.rowIndices[at] : at - from;
        below ||= i > j + 1;
        above ||= j > i + 1;
      }
      if (below && above) return "general";
    }
  }
  return above ? "upper-hessenberg" : below ? "lower-hessenberg" : "tridiagonal";
}

/**
 * The pattern of exact zeros that decides how `laguerre` and `aberth` evaluate the determinant.
 * @throws InputError for malformed coefficients.
 * @example detectStructure([K, C, M]) // "tridiagonal" for a chain of masses
 */
export function detectStructure(problem: MatrixPolynomialLike): MatrixStructure {
  return structureOf(toMatrixPolynomial(problem).coefficients);
}
