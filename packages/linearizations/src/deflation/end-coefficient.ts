import type { HomogeneousValue } from "@polyeig/core";
import {
  assign,
  type Block,
  clone,
  factorCompleteOrthogonal,
  factorQr,
  fill,
  heap,
  type QrFactors,
  unpermuteColumns,
} from "@polyeig/dense/workspace";
import { repeatedValue, type Sides, type Spectrum } from "@polyeig/polynomial/workspace";

/** The first or last coefficient, factored to reveal its rank: AΠ = QR, with the rows of R after `rank` dropped. */
export interface EndCoefficient {
  readonly qr: QrFactors;
  readonly rank: number;
}

/** Factors a copy, in the current scope. Rows of R whose norm is together at most `tolerance` count as zero. */
export function factorEndCoefficient(a: Block, tolerance: number): EndCoefficient {
  const qr = factorQr(clone(a), "columns");
  return { qr, rank: qr.rank(tolerance) };
}

/** Overwrites `target` with sign·QᴴA, whose dropped rows are exactly zero. */
export function writeCompressed(target: Block, { qr, rank }: EndCoefficient, sign = 1): void {
  fill(target, 0);
  heap.scoped(() => assign(target.part(0, 0, rank), qr.r(rank), sign));
  unpermuteColumns(target, qr.columnOrder);
}

/** The eigenvalue that the coefficient's null spaces belong to, `count` times; by default once for each null vector. */
export function nullSpectrum(
  { qr, rank }: EndCoefficient,
  value: HomogeneousValue,
  sides: Sides,
  count: number = qr.stored.cols - rank,
): Spectrum {
  if (count === 0) return { values: [] };
  const cod = factorCompleteOrthogonal(qr, rank);
  return repeatedValue(
    value,
    count,
    sides.right ? cod.rightNullSpace() : undefined,
    sides.left ? cod.leftNullSpace() : undefined,
  );
}
