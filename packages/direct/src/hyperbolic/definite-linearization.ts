import { UNIT_ROUNDOFF } from "@polyeig/core";
import {
  addScaled,
  assign,
  Block,
  type CholeskyFactors,
  decomposeHermitian,
  heap,
  solveTriangular,
} from "@polyeig/dense/workspace";
import type { Quadratic } from "../solvents/cyclic-reduction.js";
import type { GapPoint } from "./hermitian-quadratic.js";
import { choosePairs } from "./pair-choice.js";

/** "first" favours the eigenvalues far from the gap point, and "second" those near it. */
export type DefiniteForm = "first" | "second";

/** The n eigenvalues on one side of the gap, with a vector in each column, which is both a right and a left one. */
export interface SpectrumHalf {
  readonly values: Float64Array;
  readonly vectors?: Block;
  /** The largest backward error, which is an estimate if it is well under the limit; NaN if there are no vectors. */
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
      const candidates = [0, n].map((row) => z.part(row, start, n, n));
      return { values, vectors, error: choosePairs(problem, candidates, side, { values, vectors }), converged };
    };
    return [half(0), half(n)];
  });
}
