import type { Pencil, ProgressListener } from "@polyeig/core";
import { RotationSequence } from "../basic/rotations.js";
import type { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";

/** The unitary factors of Qᴴ(A − λB)Z. A routine multiplies each that is present by its own transformation. */
export interface Factors {
  readonly q?: Block;
  readonly z?: Block;
}

const PANEL = 24;

/**
 * Makes A Hessenberg while B stays upper triangular (Moler and Stewart, 1973), in panels (Kågström, Kressner,
 * Quintana-Ortí and Quintana-Ortí, 2008): only what the next column depends on is updated at once.
 *
 * Both blocks have contiguous columns and one field, and B has explicit zeros under its diagonal. They may be wider
 * than tall; the extra columns then receive the row transformations.
 */
export function reduceToHessenbergTriangular(
  { a, b }: Pencil<Block>,
  { q, z }: Factors,
  onProgress?: ProgressListener,
): void {
  const n = a.rows;
  heap.scoped(() => {
    const { eliminateColumn, restoreTriangle } = heap.kernels;
    const left = new RotationSequence(Math.min(PANEL, n) * n);
    const right = new RotationSequence(left.capacity);
    for (let start = 0; start < n - 2; start += PANEL) {
      onProgress?.({ stage: "Hessenberg-triangular reduction", fraction: 1 - (1 - start / n) ** 2 });
      const end = Math.min(start + PANEL, n - 2);
      const top = start + 1;
      for (let j = start; j < end; j++) {
        left.apply(a.column(j));
        let last = n - 1;
        while (last > j + 1 && a.magnitude(last, j) === 0) last--;
        if (last === j + 1) continue;
        const leftRecords = left.extend(last - j - 1, j + 1, last);
        const rightRecords = right.extend(last - j - 1, j + 1, last);
        eliminateColumn(a.position(0, j), a.gap, j + 1, last, leftRecords);
        restoreTriangle(
          a.re,
          a.across,
          a.gap,
          b.re,
          b.across,
          b.gap,
          n,
          b.cols,
          top,
          j + 1,
          last,
          leftRecords,
          rightRecords,
        );
      }
      left.apply(a.part(0, end));
      right.apply(a.part(0, 0, top).adjoint());
      right.apply(b.part(0, 0, top).adjoint());
      if (q) left.apply(q.adjoint());
      if (z) right.apply(z.adjoint());
      left.clear();
      right.clear();
    }
  });
}
