import { UNIT_ROUNDOFF } from "@polyeig/core";
import {
  addScaled,
  assign,
  Block,
  type CholeskyFactors,
  clone,
  decomposeHermitian,
  dot,
  frobeniusNorm,
  heap,
  multiply,
  scale,
  solveTriangular,
} from "@polyeig/dense/workspace";
import type { Quadratic } from "../solvents/cyclic-reduction.js";
import { type GapPoint, realRoots } from "./hermitian-quadratic.js";

/** "first" favours the eigenvalues far from the gap point, and "second" those near it. */
export type DefiniteForm = "first" | "second";

/** The n eigenvalues on one side of the gap, with a vector in each column, which is both a right and a left one. */
export interface SpectrumHalf {
  readonly values: Float64Array;
  readonly vectors?: Block;
  /** The largest backward error; NaN if there are no vectors. */
  readonly error: number;
  readonly converged: boolean;
}

/** A hyperbolic quadratic with what every solve of it needs. */
export interface HyperbolicProblem {
  readonly q: Quadratic;
  readonly la: CholeskyFactors;
  /** Of C, B and A. */
  readonly norms: readonly number[];
}

const GROUP = 128;

/**
 * The lower and upper half of the spectrum, in the current scope, from one Hermitian matrix of order 2n (Guo, Higham
 * and Tisseur, 2009, section 5.3). With A = L_A L_Aᴴ, −Q(ω) = L_C L_Cᴴ and B̃ = B + 2ωA, the first form is
 * [−L_A⁻¹B̃L_A⁻ᴴ R; Rᴴ 0] with R = L_A⁻¹L_C, whose eigenvalues are λ − ω. The second exchanges the two factors and the
 * sign, and has the reciprocals. Scaling λ would only multiply either matrix by a number, so none is done.
 */
export function solveDefiniteLinearization(
  problem: HyperbolicProblem,
  { omega, factors }: GapPoint,
  form: DefiniteForm,
  wantVectors: boolean,
): [SpectrumHalf, SpectrumHalf] {
  const { q, la } = problem;
  const n = q.a.rows;
  const [outer, inner] = form === "first" ? [la, factors] : [factors, la];
  const kept = wantVectors ? Block.allocate(n, 2 * n, q.a.complex) : undefined;
  return heap.scoped(() => {
    const matrix = Block.zeros(2 * n, 2 * n, q.a.complex);
    heap.scoped(() => {
      const corner = matrix.part(0, 0, n, n);
      assign(corner, q.b, form === "first" ? -1 : 1);
      addScaled(corner, q.a, form === "first" ? -2 * omega : 2 * omega);
      solveTriangular(outer.stored, "lower", corner);
      solveTriangular(outer.stored, "lower", corner.adjoint());
      const coupling = inner.l();
      solveTriangular(outer.stored, "lower", coupling);
      assign(matrix.part(n, 0, n, n), coupling.adjoint());
    });
    const { values: t, vectors: z, converged } = decomposeHermitian(matrix, wantVectors);
    if (z) {
      solveTriangular(outer.stored.adjoint(), "upper", z.part(0, 0, n));
      solveTriangular(inner.stored.adjoint(), "upper", z.part(n, 0));
    }
    const half = (start: number): SpectrumHalf => {
      const side = start === 0 ? -1 : 1;
      // Exactly n values of t have each sign, so one with the wrong sign is rounding noise about zero.
      const noise = UNIT_ROUNDOFF * Math.max(Math.abs(t.real(0, 0)), Math.abs(t.real(2 * n - 1, 0)));
      const values = Float64Array.from({ length: n }, (_, j) => {
        const size = side * t.real(start + j, 0) > 0 ? Math.abs(t.real(start + j, 0)) : noise;
        return omega + side * (form === "first" ? size : 1 / size);
      });
      if (!z || !kept) return { values, error: Number.NaN, converged };
      const vectors = kept.part(0, start, n, n);
      const errors = new Float64Array(n).fill(Infinity);
      assign(vectors, z.part(0, start, n, n));
      for (const row of [0, n]) keepBetterPairs(problem, z.part(row, start, n, n), side, { values, vectors, errors });
      return { values, vectors, error: errors.reduce((x, y) => Math.max(x, y), 0), converged };
    };
    return [half(0), half(n)];
  });
}

/**
 * Takes each candidate whose backward error is the least so far. Its eigenvalue is either the known one or the root
 * of xᴴQ(λ)x on that side of the gap, which is real too and has not been through the cancellation in t + ω.
 */
function keepBetterPairs(
  { q, norms }: HyperbolicProblem,
  candidates: Block,
  side: number,
  best: { values: Float64Array; vectors: Block; errors: Float64Array },
): void {
  const n = candidates.rows;
  heap.scoped(() => {
    const images = [q.a, q.b, q.c].map(() => Block.allocate(n, Math.min(n, GROUP), candidates.complex));
    const residual = clone(candidates.part(0, 0, n, Math.min(n, 1)));
    for (let start = 0; start < n; start += GROUP) {
      const group = candidates.part(0, start, n, Math.min(GROUP, n - start));
      for (const [k, m] of [q.a, q.b, q.c].entries()) multiply(images[k].part(0, 0, n, group.cols), m, group);
      for (let j = 0; j < group.cols; j++) {
        const x = group.column(j);
        const [ax, bx, cx] = images.map((image) => image.column(j));
        const root = realRoots(dot(x, ax).re, dot(x, bx).re, dot(x, cx).re)[side < 0 ? 0 : 1];
        for (const lambda of [best.values[start + j], root]) {
          const size = Math.abs(lambda);
          assign(residual, ax, lambda);
          addScaled(residual, bx);
          scale(residual, lambda);
          addScaled(residual, cx);
          const weight = (size * norms[2] + norms[1]) * size + norms[0];
          const error = frobeniusNorm(residual) / frobeniusNorm(x) / (weight || 1);
          if (!(error < best.errors[start + j])) continue;
          best.errors[start + j] = error;
          best.values[start + j] = lambda;
          assign(best.vectors.column(start + j), x);
        }
      }
    }
  });
}
