import type { Block } from "@polyeig/dense/workspace";
import type { BlockPolynomial } from "@polyeig/polynomial/workspace";
import { companionLinearization } from "../pencils/companion.js";
import { DeflatedPencil } from "./deflated-pencil.js";
import { type EndCoefficient, writeCompressed } from "./end-coefficient.js";
import { adjointOf, permutation, unitaryFactor } from "./transformation.js";

/**
 * Removes from the second companion form of a quadratic the zero and infinite eigenvalues that the null spaces of K
 * and M account for, leaving order rank K + rank M (Hammarling, Munro and Tisseur, 2013, section 4.2).
 * @returns `regular` is false if the quadratic was found singular; true proves nothing.
 */
export function deflateQuadratic(
  p: BlockPolynomial,
  k: EndCoefficient,
  m: EndCoefficient,
): { pencil: DeflatedPencil; regular: boolean } {
  const n = p.size;
  const pencil = new DeflatedPencil(companionLinearization(p, "second").pencil);
  const { a, b } = pencil;
  const corner = (matrix: Block, row: number): Block => matrix.part(row, 0, n, n);

  pencil.transformRows(0, adjointOf(unitaryFactor(m.qr)), [a]);
  writeCompressed(corner(b, 0), m, -1);
  if (k.rank < n) {
    // The same factor on both sides leaves B's identity block as it is.
    pencil.transformRows(n, adjointOf(unitaryFactor(k.qr)), []);
    pencil.transformColumns(n, unitaryFactor(k.qr), [a.part(0, 0, n)]);
    writeCompressed(corner(a, n), k);
    pencil.order = n + k.rank;
  }
  if (m.rank === n) {
    pencil.transformColumns(0, adjointOf(permutation(m.qr.columnOrder)));
    return { pencil, regular: true };
  }
  const moved = pencil.order - m.rank;
  pencil.transformRows(m.rank, permutation(Array.from({ length: moved }, (_, i) => (i + n - m.rank) % moved)));
  return { pencil, regular: pencil.splitOffRows(n - m.rank, "infinite") };
}
