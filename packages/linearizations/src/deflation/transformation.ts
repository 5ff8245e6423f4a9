import { type Block, permuteRows, type QrFactors, unpermuteRows } from "@polyeig/dense/workspace";

/** An invertible square matrix T, known by its action on the rows of a block. */
export interface Transformation {
  readonly order: number;
  /** C ← TC. */
  apply(c: Block): void;
  /** C ← TᴴC. */
  applyAdjoint(c: Block): void;
}

/** The Q of a QR factorization. */
export function unitaryFactor(qr: QrFactors): Transformation {
  return { order: qr.stored.rows, apply: (c) => qr.applyQ(c), applyAdjoint: (c) => qr.applyQAdjoint(c) };
}

export function adjointOf(t: Transformation): Transformation {
  return { order: t.order, apply: t.applyAdjoint, applyAdjoint: t.apply };
}

/** The permutation that puts row `order[i]` in place i. Its adjoint does the same to columns. */
export function permutation(order: ArrayLike<number>): Transformation {
  return { order: order.length, apply: (c) => permuteRows(c, order), applyAdjoint: (c) => unpermuteRows(c, order) };
}

/** The same transformation with rows and columns numbered from the end. */
export function flipped(t: Transformation): Transformation {
  return {
    order: t.order,
    apply: (c) => t.apply(c.reverseRows()),
    applyAdjoint: (c) => t.applyAdjoint(c.reverseRows()),
  };
}
