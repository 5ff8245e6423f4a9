import {
  type Complex,
  complexScale,
  conjugate,
  describeValue,
  InputError,
  type MatrixPolynomialLike,
  PolyeigError,
} from "@polyeig/core";
import {
  assign,
  Block,
  clone,
  copyOut,
  decomposeSchur,
  heap,
  multiply,
  reorderSchurForm,
  scale,
  solveLeastSquares,
  solveTriangular,
} from "@polyeig/dense/workspace";
import type { InvariantPair } from "@polyeig/polynomial";
import { toQuotient } from "@polyeig/polynomial/workspace";
import { companionLinearization } from "../pencils/companion.js";
import { meanScaling } from "../scaling/parameters.js";
import { scaleParameter } from "../scaling/substitution.js";
import { loadUnscaled } from "./on-arrays.js";

/** The X for which [XSᵈ⁻¹; …; X] is nearest to Z (Betcke and Kressner, 2011), which is better than any one block. */
function extract(z: Block, s: Block, degree: number): Block {
  const [n, l] = [z.rows / degree, s.rows];
  const powers = Block.zeros(l, l * degree, z.complex);
  const blocks = Block.allocate(n, l * degree, z.complex);
  assign(powers.part(0, 0, l, l), Block.identity(l, false));
  for (let k = 0; k < degree; k++) {
    if (k > 0) multiply(powers.part(0, k * l, l, l), powers.part(0, (k - 1) * l, l, l), s);
    assign(blocks.part(0, k * l, n, l), z.part((degree - 1 - k) * n, 0, n));
  }
  return solveLeastSquares(clone(powers.adjoint()), clone(blocks.adjoint()), 0).solution.adjoint();
}

/**
 * A minimal invariant pair (X, S), with ΣAₖXSᵏ = 0, for chosen finite eigenvalues, from a reordered Schur form of the
 * companion pencil. Unlike eigenvectors it stays well conditioned for a cluster that is chosen whole. For real data
 * it is real, and choosing one member of a conjugate pair chooses both.
 * @param select Called with each finite eigenvalue.
 * @throws InputError for malformed input, or if a chosen eigenvalue is too close to another to be parted from it.
 * @example const { x, s } = invariantPair([K, C, M], ({ re }) => re > 0);
 */
export function invariantPair(problem: MatrixPolynomialLike, select: (value: Complex) => boolean): InvariantPair {
  if (typeof select !== "function") throw new InputError("select", `got ${describeValue(select)}, expected a function`);
  return heap.scoped(() => {
    const p = loadUnscaled(problem, "invariantPair");
    const scaling = meanScaling(p.norms());
    const schur = decomposeSchur(companionLinearization(scaleParameter(p, scaling).polynomial, "first").pencil, {
      right: true,
    });
    if (!schur.converged) throw new PolyeigError("the QZ iteration did not converge, so no invariant pair is known");
    const chosen = schur.values.filter((value) => {
      const lambda = complexScale(toQuotient(value), scaling.gamma);
      return Number.isFinite(lambda.re) && (select(lambda) || (value.paired && select(conjugate(lambda))));
    });
    const l = chosen.reduce((sum, { paired }) => sum + (paired ? 2 : 1), 0);
    if (
      reorderSchurForm(
        schur,
        chosen.map(({ position }) => position),
      ) < l
    ) {
      throw new InputError("select", "it splits a cluster of eigenvalues; choose all of the cluster or none");
    }
    const s = clone(schur.a.part(0, 0, l, l));
    solveTriangular((schur.b as Block).part(0, 0, l, l), "upper", s);
    const z = schur.z as Block;
    const x = extract(z.part(0, 0, z.rows, l), s, p.degree);
    scale(s, scaling.gamma);
    return { x: copyOut(x), s: copyOut(s) };
  });
}
