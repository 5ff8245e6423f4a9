import { hypot, isSparse, type Matrix } from "@polyeig/core";

/** Each symmetry with the factors that take the real and imaginary parts of entry (i, j) to those of (j, i). */
const SYMMETRIES = [
  ["symmetric", 1, 1],
  ["hermitian", 1, -1],
  ["skew-symmetric", -1, -1],
  ["skew-hermitian", -1, 1],
] as const;

export interface MatrixSummary {
  readonly storage: "sparse" | "dense";
  readonly field: "real" | "complex";
  /** Exact, with no tolerance. */
  readonly symmetry: (typeof SYMMETRIES)[number][0] | "general";
  readonly nonzeros: number;
  /** The largest |i − j| of a nonzero entry. */
  readonly bandwidth: number;
  readonly frobeniusNorm: number;
  readonly oneNorm: number;
}

/** Structure and norms, at a cost that follows the stored entries. */
export function summarize(a: Matrix): MatrixSummary {
  const { rows, cols, re, im } = a;
  const sparse = isSparse(a) ? a : undefined;
  const start = (j: number): number => sparse?.columnStarts[j] ?? j * rows;
  const positionOf = (i: number, j: number): number => {
    if (!sparse) return i + j * rows;
    let [low, high] = [start(j), start(j + 1)];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (sparse.rowIndices[middle] < i) low = middle + 1;
      else high = middle;
    }
    return low < start(j + 1) && sparse.rowIndices[low] === i ? low : -1;
  };
  const sizeAt = (k: number): number => (im ? hypot(re[k], im[k]) : Math.abs(re[k]));
  let largest = 0;
  for (let k = 0; k < re.length; k++) largest = Math.max(largest, sizeAt(k));

  let symmetries = rows === cols ? [...SYMMETRIES] : [];
  let [nonzeros, bandwidth, squares, oneNorm, complex] = [0, 0, 0, 0, false];
  for (let j = 0; j < cols; j++) {
    let sum = 0;
    for (let k = start(j); k < start(j + 1); k++) {
      const size = sizeAt(k);
      if (size === 0) continue;
      const i = sparse?.rowIndices[k] ?? k - j * rows;
      nonzeros++;
      sum += size;
      squares += (size / largest) ** 2;
      bandwidth = Math.max(bandwidth, Math.abs(i - j));
      complex ||= Boolean(im?.[k]);
      if (symmetries.length === 0) continue;
      const mirror = positionOf(j, i);
      symmetries = symmetries.filter(
        ([, reSign, imSign]) => mirror >= 0 && re[mirror] === reSign * re[k] && (!im || im[mirror] === imSign * im[k]),
      );
    }
    oneNorm = Math.max(oneNorm, sum);
  }
  return {
    storage: sparse ? "sparse" : "dense",
    field: complex ? "complex" : "real",
    symmetry: symmetries[0]?.[0] ?? "general",
    nonzeros,
    bandwidth,
    frobeniusNorm: largest * Math.sqrt(squares),
    oneNorm,
  };
}
