import { type Complex, type HomogeneousValue, type Linearization, modulus } from "@polyeig/core";
import {
  addScaled,
  assign,
  Block,
  clone,
  factorLu,
  frobeniusNorm,
  heap,
  normalizeColumns,
} from "@polyeig/dense/workspace";
import { BlockPolynomial, keepBestVectors, toQuotient } from "@polyeig/polynomial/workspace";
import { longestBlocks } from "../pencils/recovery.js";
import { factorLastNode, productAt, secularWeights, shiftFor } from "./weights.js";

/** A last block that is shorter than this, in a unit vector, has lost digits that a solve may win back. */
const SHORT = 0.01;

/** The shift for linear nodes that serves any leading coefficient. */
export function singularShift(p: BlockPolynomial, nodes: readonly Complex[]): number {
  return shiftFor(
    p,
    nodes.map((node) => [node]),
  );
}

/**
 * The secular pencil diag(Bᵢ(λ)) + (e ⊗ I)[W₁ … W_d] with Bᵢ = (λ − bᵢ)I (Robol, 2015, section 2.2), as A − λB.
 * @param shift s, for the last node (λ − b_d)P_d + sI. "monic" linearizes P_d⁻¹P instead, so that B = I; the caller
 * sees to it that P_d has an inverse.
 */
export function secularLinearization(
  p: BlockPolynomial,
  nodes: readonly Complex[],
  shift: number | "monic",
): Linearization<Block> {
  const { size: n, degree: d } = p;
  const leading = p.coefficients[d];
  const lu = shift === "monic" ? factorLu(clone(leading)) : undefined;
  const divided = p.coefficients.map((a) => (lu ? clone(a, leading.complex) : a));
  for (const a of divided) lu?.solve(a);
  const groups = nodes.map((node) => [node]);
  const weights = secularWeights(lu ? new BlockPolynomial(divided) : p, groups, shift);
  const { complex } = weights[0][0];
  const [a, b] = [Block.zeros(n * d, n * d, complex), Block.identity(n * d, complex)];
  const corner = n * (d - 1);
  if (!lu) assign(b.part(corner, corner), leading);
  for (const [j, node] of nodes.entries()) {
    for (let i = 0; i < d; i++) assign(a.part(n * i, n * j, n, n), weights[j][0], -1);
    addScaled(a.part(n * j, n * j, n, n), b.part(n * j, n * j, n, n), node);
  }
  if (shift !== "monic") addScaled(a.part(corner, corner), Block.identity(n, false), -shift);
  return {
    pencil: { a, b },
    recoverRight: (values, z) =>
      shift === "monic" ? longestBlocks(z, n) : fromLastBlock(p, values, z, groups[d - 1], shift),
    recoverLeft(_, w) {
      const y = sumOfBlocks(w, n, p.complex);
      lu?.solveAdjoint(y);
      return y;
    },
  };
}

export function sumOfBlocks(w: Block, n: number, complex = false): Block {
  const sum = Block.zeros(n, w.cols, w.complex || complex);
  for (let row = 0; row < w.rows; row += n) addScaled(sum, w.part(row, 0, n));
  return sum;
}

/** The last block of a right vector is a multiple of x, and the others are multiples of the last node times x. */
export function fromLastBlock(
  p: BlockPolynomial,
  values: readonly HomogeneousValue[],
  z: Block,
  lastRoots: readonly Complex[],
  shift: number,
): Block {
  const n = p.size;
  if (z.rows === n) return z;
  normalizeColumns(z);
  const complex = p.complex || lastRoots.some(({ im }) => im !== 0) || values.some(({ alpha }) => alpha.im !== 0);
  const last = clone(z.part(z.rows - n, 0), complex);
  const solved = clone(last);
  const others = longestBlocks(z.part(0, 0, z.rows - n), n);
  for (const [j, value] of values.entries()) {
    const b = productAt(toQuotient(value), lastRoots);
    if (frobeniusNorm(last.column(j)) > SHORT || !Number.isFinite(modulus(b))) continue;
    heap.scoped(() => {
      const x = clone(others.column(j), complex);
      factorLastNode(p.coefficients[p.degree], b, shift).solve(x);
      if (!Number.isFinite(frobeniusNorm(x))) return;
      assign(solved.column(j), x);
      if (frobeniusNorm(last.column(j)) === 0) assign(last.column(j), x);
    });
  }
  return keepBestVectors(p, values, [last, solved], "right");
}

/** Subtracts from each block row the one above, which leaves a full first block row and a block bidiagonal. */
export function sparsified(form: Linearization<Block>, n: number): Linearization<Block> {
  for (const m of [form.pencil.a, form.pencil.b])
    for (let row = m.rows - n; row > 0; row -= n) addScaled(m.part(row, 0, n), m.part(row - n, 0, n), -1);
  // The sum of the blocks of the former left vector telescopes to the first block of the new one.
  return { ...form, recoverLeft: (values, w) => form.recoverLeft(values, w.part(0, 0, n)) };
}
