// The first staircase steps on a companion-like pencil, which need factorizations of order n only.
import type { Pencil } from "@polyeig/core";
import { assign, Block, clone, heap } from "@polyeig/dense/workspace";
import type { BlockPolynomial } from "@polyeig/polynomial/workspace";
import { companionLinearization } from "../pencils/companion.js";
import { DeflatedPencil } from "./deflated-pencil.js";
import type { EndCoefficient } from "./end-coefficient.js";
import { adjointOf, permutation } from "./transformation.js";

/**
 * A linearization of at least two block rows that is bordered like the second companion form. B's first block row is
 * [−A_d 0 … 0] and A's last is [A₀ 0 … 0]. The last block column holds only a −I in B's corner and a −I in A, whose
 * block row is [A₁ 0 … 0 −I].
 */
export interface BorderedPencil extends Pencil<Block> {
  /** The first row of the block row that holds A₁. */
  readonly linkRow: number;
}

export function borderedCompanion(p: BlockPolynomial): BorderedPencil {
  return { ...companionLinearization(p, "second").pencil, linkRow: (p.degree - 2) * p.size };
}

/** Splits off the null space of A₀. The same factor on both sides leaves B's identity block as it is. */
function removeFirstZeros(pencil: DeflatedPencil, first: EndCoefficient, linkBlock: Block | undefined): void {
  const n = first.rank + first.nullity;
  const last = pencil.order - n;
  pencil.transformRows(last, first.compression, []);
  pencil.transformColumns(last, first.expansion, linkBlock ? [linkBlock] : []);
  first.writeCompressed(pencil.a.part(last, 0, n, n));
  pencil.order -= first.nullity;
}

/**
 * Removes the zero and infinite eigenvalues that the null spaces of A₀ and A_d account for (Hammarling, Munro and
 * Tisseur, 2013, section 4.2). If A_d is regular, its block of B is left triangular.
 * @returns `regular` is false if the polynomial was found singular; true proves nothing.
 */
export function takeOneStepAtEachEnd(
  bordered: BorderedPencil,
  first: EndCoefficient,
  last: EndCoefficient,
  singularTolerance?: number,
): { pencil: DeflatedPencil; regular: boolean } {
  const n = last.rank + last.nullity;
  const pencil = new DeflatedPencil(bordered);
  const { a, b } = pencil;
  if (first.nullity > 0) removeFirstZeros(pencil, first, a.part(bordered.linkRow, 0, n));
  pencil.transformRows(0, last.compression, [a]);
  last.writeCompressed(b.part(0, 0, n, n), -1);
  if (last.nullity === 0) {
    pencil.transformColumns(0, adjointOf(permutation(last.columnOrder)));
    return { pencil, regular: true };
  }
  pencil.moveRowsDown(last.rank, last.nullity);
  return { pencil, regular: pencil.splitOffRows(last.nullity, "infinite", singularTolerance) };
}

/** {@link takeOneStepAtEachEnd} on the second companion form of a quadratic, which leaves order rank K + rank M. */
export function deflateQuadratic(
  p: BlockPolynomial,
  k: EndCoefficient,
  m: EndCoefficient,
): { pencil: DeflatedPencil; regular: boolean } {
  return takeOneStepAtEachEnd(borderedCompanion(p), k, m);
}

/**
 * Ψ = [RΠᵀ; T₂A₁] in a new block, where T₂ are the rows of T that annihilate A₀. Its nullity is the size of the second
 * staircase step (Šain Glibić, 2018, section 3.5.2).
 */
export function secondStepMatrix(first: EndCoefficient, next: Block, complex: boolean): Block {
  const psi = Block.allocate(next.rows, next.cols, complex);
  first.writeCompressed(psi);
  heap.scoped(() => {
    const transformed = clone(next, complex);
    first.compression.apply(transformed);
    assign(psi.part(first.rank, 0), transformed.part(first.rank, 0));
  });
  return psi;
}

/**
 * The first step at zero, in the form that keeps A's identity block too. Afterwards the last n rows of the leading
 * part of A are [Ψ 0], so the second step can be confined to them.
 */
export function takeFirstOfTwoSteps(bordered: BorderedPencil, first: EndCoefficient): DeflatedPencil {
  const n = first.rank + first.nullity;
  const pencil = new DeflatedPencil(bordered);
  const { a, b } = pencil;
  pencil.transformRows(bordered.linkRow, first.compression, [a.part(0, 0, a.rows, n), b]);
  removeFirstZeros(pencil, first, undefined);
  pencil.moveRowsDown(bordered.linkRow + first.rank, first.nullity);
  return pencil;
}
