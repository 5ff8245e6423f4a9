import { type Pencil, type ProgressListener, requireChoice, requireInteger } from "@polyeig/core";
import {
  assign,
  type BandedShape,
  Block,
  clone,
  DEFAULT_PANEL,
  factorQr,
  heap,
  keepUpper,
  reduceBandedBasic,
  reduceBandedStructured,
  type SchurForm,
  triangularizeB,
} from "@polyeig/dense/workspace";
import type { Sides } from "@polyeig/polynomial/workspace";

const REDUCTIONS = ["blocked", "structured", "basic", "general"] as const;

export interface FiedlerReductionOptions {
  /**
   * "blocked" (the default), "structured" and "basic" are Algorithms 3, 2 and 1 of Karlsson and Tisseur (2015).
   * "general" is their baseline, the unblocked reduction that uses no structure.
   */
  readonly reduction?: (typeof REDUCTIONS)[number];
  /** The columns in a panel of the blocked reduction; 32 by default. */
  readonly panel?: number;
  /** Whether the blocked reduction multiplies its groups of rotations out and applies matrix products; not by default. */
  readonly accumulate?: boolean;
  readonly onProgress?: ProgressListener;
}

/**
 * Makes the first block of B and the last one under A's diagonal triangular, which leaves A with `band` subdiagonals
 * (section 2). The identity in B stays exact. The factors that are asked for are new blocks of the current scope.
 */
export function preprocessFiedler({ a, b }: Pencil<Block>, shape: BandedShape, sides: Sides): SchurForm {
  const { order, band, lastBlock, sparseColumns } = shape;
  const [q, z] = [sides.left, sides.right].map((wanted) => (wanted ? Block.identity(order, a.complex) : undefined));
  triangularizeB({ a: a.part(0, 0, band), b: b.part(0, 0, band, band) }, q?.part(0, 0, band, band));
  const tail = order - lastBlock;
  if (lastBlock === 0) return { a, b, q, z };
  heap.scoped(() => {
    const bottom = a.part(tail, tail - band, lastBlock, order - sparseColumns - tail + band);
    const qr = factorQr(clone(bottom));
    assign(bottom, qr.stored);
    keepUpper(bottom);
    qr.applyQAdjoint(a.part(0, tail, band).adjoint());
    const unitary = (q || z) && qr.q(lastBlock);
    for (const factor of [q, z]) if (factor && unitary) assign(factor.part(tail, tail), unitary);
  });
  return { a, b, q, z };
}

/** Overwrites a deflated Fiedler pencil with its Hessenberg-triangular form. The flops are those after preprocessing. */
export function reduceFiedlerPencil(
  pencil: Pencil<Block>,
  shape: BandedShape,
  sides: Sides,
  options: FiedlerReductionOptions = {},
): { form: SchurForm; flops: number } {
  const reduction = requireChoice("reduction", options.reduction ?? "blocked", REDUCTIONS);
  const panel = requireInteger("panel", options.panel ?? DEFAULT_PANEL, 1);
  const form = preprocessFiedler(pencil, shape, sides);
  if (reduction === "general" || reduction === "basic")
    return { form, flops: reduceBandedBasic(pencil, form, reduction === "basic" ? shape.band : shape.order) };
  const blocking = reduction === "blocked" ? { panel, accumulate: options.accumulate } : { panel: 1 };
  return { form, flops: reduceBandedStructured(pencil, form, shape, { ...blocking, onProgress: options.onProgress }) };
}
