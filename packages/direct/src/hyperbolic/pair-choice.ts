import { createRandom, UNIT_ROUNDOFF } from "@polyeig/core";
import { addScaled, assign, Block, dot, frobeniusNorm, heap, product, scale } from "@polyeig/dense/workspace";
import type { Quadratic } from "../solvents/cyclic-reduction.js";
import { realRoots } from "./hermitian-quadratic.js";

interface Pairs {
  readonly values: Float64Array;
  readonly vectors: Block;
}

const GROUP = 128;
/** With this many probes a residual is underestimated by the margin about once in 10⁷ times. */
const PROBES = 16;
const MARGIN = 4;

/** The backward error that a quadratic of this size is to stay under. */
export function errorLimit(n: number): number {
  return Math.max(2 * n, 16) * UNIT_ROUNDOFF;
}

/**
 * Gives each value the better of its candidate vectors, and returns the largest backward error. Exact residuals would
 * cost two thirds as much as the eigenproblem, so they are computed only if random projections of them leave a doubt.
 * @param norms Of C, B and A.
 * @param side −1 for the values under the gap, 1 for those over it.
 */
export function choosePairs(
  { q, norms }: { readonly q: Quadratic; readonly norms: readonly number[] },
  candidates: readonly Block[],
  side: number,
  best: Pairs,
): number {
  const n = q.a.rows;
  const coefficients = [q.a, q.b, q.c];
  if (n > 2 * PROBES) {
    const estimate = heap.scoped(() => {
      const probes = Block.allocate(PROBES, n, false);
      const random = createRandom(1);
      for (let j = 0; j < n; j++)
        for (let i = 0; i < PROBES; i++) probes.set(i, j, random.normal() / Math.sqrt(PROBES));
      return keepBest(
        coefficients.map((m) => product(probes, m)),
        norms,
        candidates,
        best,
      );
    });
    if (MARGIN * estimate <= errorLimit(n)) return estimate;
  }
  return keepBest(coefficients, norms, candidates, best, side);
}

/**
 * @param matrices A, B and C, or projections of their rows.
 * @param side If given, the root of xᴴQ(λ)x on that side of the gap competes with the known value. It is real too, and
 * has not been through the cancellation in t + ω.
 */
function keepBest(
  matrices: readonly Block[],
  norms: readonly number[],
  candidates: readonly Block[],
  { values, vectors }: Pairs,
  side?: number,
): number {
  const n = values.length;
  const errors = new Float64Array(n).fill(Infinity);
  const known = values.slice();
  assign(vectors, candidates[0]);
  for (const candidate of candidates) {
    for (let start = 0; start < n; start += GROUP) {
      heap.scoped(() => {
        const group = candidate.part(0, start, n, Math.min(GROUP, n - start));
        const images = matrices.map((m) => product(m, group));
        const residual = Block.allocate(matrices[0].rows, 1, images[0].complex);
        for (let j = start; j < start + group.cols; j++) {
          const x = candidate.column(j);
          const [ax, bx, cx] = images.map((image) => image.column(j - start));
          const roots = side ? [realRoots(dot(x, ax).re, dot(x, bx).re, dot(x, cx).re)[side < 0 ? 0 : 1]] : [];
          for (const lambda of [known[j], ...roots]) {
            assign(residual, ax, lambda);
            addScaled(residual, bx);
            scale(residual, lambda);
            addScaled(residual, cx);
            const weight = (Math.abs(lambda) * norms[2] + norms[1]) * Math.abs(lambda) + norms[0];
            const error = frobeniusNorm(residual) / frobeniusNorm(x) / (weight || 1);
            if (!(error < errors[j])) continue;
            errors[j] = error;
            values[j] = lambda;
            assign(vectors.column(j), x);
          }
        }
      });
    }
  }
  return errors.reduce((most, error) => Math.max(most, error), 0);
}
