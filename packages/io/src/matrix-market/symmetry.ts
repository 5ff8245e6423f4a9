import type { Scanner } from "../text/scanner.js";
import type { Symmetry } from "./header.js";

/** The factors that take the real and imaginary parts of entry (i, j) to those of (j, i). */
export function mirrorSigns(symmetry: Symmetry): [re: number, im: number] {
  return [symmetry === "skew-symmetric" ? -1 : 1, symmetry === "symmetric" ? 1 : -1];
}

/** A diagonal entry is its own mirror image. */
export function checkDiagonal(scanner: Scanner, symmetry: Symmetry, re: number, im: number): void {
  if (symmetry === "skew-symmetric" && (re !== 0 || im !== 0)) {
    throw scanner.error("this diagonal entry is not zero, but the banner says skew-symmetric");
  }
  if (symmetry === "hermitian" && im !== 0) {
    throw scanner.error("this diagonal entry is not real, but the banner says hermitian");
  }
}
