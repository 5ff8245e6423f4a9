import { type Complex, complexSubtract, modulus } from "@polyeig/core";
import {
  addScaled,
  assign,
  Block,
  clone,
  decomposeSchur,
  divide,
  factorLu,
  frobeniusNorm,
  multiply,
  product,
  reorderSchurForm,
  solveFullRankLeastSquares,
} from "@polyeig/dense/workspace";
import { orthonormalize } from "../basis/gram-schmidt.js";
import { leading } from "../basis/tall.js";
import type { Restart } from "../decompositions/decomposition.js";
import { shiftDegree } from "./implicit.js";
import { keeping } from "./schur.js";

/** The rounding errors of the restart grow with ‖f‖‖b‖/‖T‖. */
const LARGEST_FEEDBACK = 100;
const PLACEMENT_TOLERANCE = 1e-6;

/**
 * The Krylov-Schur restart with any shifts, "4R" (Bujanović and Drmač, 2015): reassign the shifts as eigenvalues of
 * T + fbᴴ, reorder them to the end, restart without them, and restore orthogonality. Undefined if the shifts cannot
 * be placed accurately, as happens when they repeat or Ritz pairs converge; the implicit restart then serves.
 */
export function placementRestart(h: Block, shifts: readonly Complex[]): Restart | undefined {
  const k = h.cols;
  const [t, b] = [h.part(0, 0, k), h.row(k)];
  const size = frobeniusNorm(t);
  const f = findFeedback(t, b, shifts);
  if (!f || !(frobeniusNorm(f) * frobeniusNorm(b) <= LARGEST_FEEDBACK * size)) return undefined;

  const a = clone(t);
  multiply(a, f, b, 1, 1);
  const form = decomposeSchur({ a }, { right: true });
  const kept = [...form.values];
  for (const shift of shifts) {
    const upper = h.complex ? shift : { re: shift.re, im: Math.abs(shift.im) };
    const distances = kept.map(({ alpha }) => modulus(complexSubtract(alpha, upper)));
    const nearest = distances.indexOf(Math.min(...distances));
    if (!(distances[nearest] <= PLACEMENT_TOLERANCE * size)) return undefined;
    kept.splice(nearest, 1);
  }
  const p = k - shiftDegree(shifts, h.complex);
  const positions = kept.map(({ position }) => position);
  if (reorderSchurForm(form, positions) !== p) return undefined;

  const z = keeping(leading(form.z as Block, p));
  assign(z.part(0, p, k, 1), f, -1);
  if (orthonormalize(leading(z, p), z.column(p)) === 0) return undefined;
  return { z, h: product(z.adjoint(), product(h, z.part(0, 0, k, p))) };
}

/** The shortest f with bᴴ(T − μI)⁻¹f = −1 for every shift μ, which makes μ an eigenvalue of T + fbᴴ. */
function findFeedback(t: Block, b: Block, shifts: readonly Complex[]): Block | undefined {
  const count = shiftDegree(shifts, t.complex);
  const equations = Block.allocate(count, t.cols, t.complex);
  const sides = Block.zeros(count, 1, t.complex);
  let next = 0;
  for (const shift of shifts) {
    const shifted = clone(t, shift.im !== 0);
    addScaled(shifted, Block.identity(t.rows, false), { re: -shift.re, im: -shift.im });
    const row = clone(b, shifted.complex);
    factorLu(shifted).solveAdjoint(row.adjoint());
    const length = frobeniusNorm(row);
    if (!(length > 0 && length < Infinity)) return undefined;
    divide(row, length);
    sides.set(next, 0, -1 / length);
    const parts = row.complex && !t.complex ? [row.realPart(), row.imaginaryPart()] : [row];
    for (const part of parts) assign(equations.row(next++), part);
  }
  return solveFullRankLeastSquares(equations, sides);
}
