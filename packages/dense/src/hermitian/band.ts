// What the tridiagonal and bidiagonal iterations share. Both work on a diagonal d and an off-diagonal e, held as
// contiguous real columns.
import { nearestPowerOfTwo } from "@polyeig/core";
import { scale } from "../basic/entrywise.js";
import { largestPart } from "../basic/norms.js";
import { RotationSequence } from "../basic/rotations.js";
import type { Block } from "../storage/block.js";

/** In a band of size 1, an off-diagonal entry this small is dropped: rounding near it is no longer relative. */
export const UNDERFLOW_FLOOR = 1e-305;

const SWEEPS_IN_A_BATCH = 48;

/** Divides d and e by a power of two so that the largest entry is near 1, and returns that power. */
export function scaleBandToUnit(d: Block, e: Block): number {
  const size = nearestPowerOfTwo(Math.max(largestPart(d), largestPart(e)));
  scale(d, 1 / size);
  scale(e, 1 / size);
  return size;
}

/** Collects the rotations of many sweeps, and applies them together to the columns of a block, if there is one. */
export class SweepBatch {
  private readonly sequence: RotationSequence | undefined;

  /** Takes its room from the current scope. */
  constructor(private readonly vectors: Block | undefined) {
    this.sequence = vectors && new RotationSequence(SWEEPS_IN_A_BATCH * vectors.cols);
  }

  /** Where a kernel is to record a sweep over lines `first` to `last`; 0 if nothing is kept. May allocate. */
  reserve(first: number, last: number): number {
    const { sequence } = this;
    if (!sequence) return 0;
    if (sequence.length + last - first > sequence.capacity) this.flush();
    return sequence.extend(last - first, first, last);
  }

  flush(): void {
    if (this.vectors) this.sequence?.apply(this.vectors.transpose());
    this.sequence?.clear();
  }
}
