import { heap } from "@polyeig/dense/workspace";
import { sparseKernels } from "../kernels.js";

// In doubles. A packed block of L (ROWS × DEPTH) stays in the second-level cache.
const ROWS = 128;
const DEPTH = 256;

/** Subtracts LU from the rest of a front, with the dense product kernel. */
export class FrontUpdater {
  private readonly left: number;
  private readonly right: number;
  private readonly spare: number;

  /** Takes room in the current scope for fronts up to an order. */
  constructor(
    order: number,
    private readonly w: number,
    private readonly symmetric: boolean,
  ) {
    const depth = Math.min(DEPTH, w * order);
    this.left = heap.allocate(ROWS * depth);
    this.right = heap.allocate((order + 3) * depth);
    this.spare = heap.allocate(16);
  }

  /** Applies the pivots from `first` up to `last` to the columns from `from` up to `to`, in rows `from` onward. */
  apply(front: number, m: number, first: number, last: number, from: number, to: number): void {
    if (from === to || first === last) return;
    const step = Math.ceil((last - first) / Math.ceil(((last - first) * this.w) / DEPTH));
    for (let k = first; k < last; k += step) this.applyBlock(front, m, k, Math.min(step, last - k), from, to);
  }

  private applyBlock(front: number, m: number, first: number, pivots: number, from: number, to: number): void {
    const { packSlivers, multiplyPacked } = heap.kernels;
    const { w, left, right, spare } = this;
    const ld = m * w;
    const depth = pivots * w;
    // Packing pads with zeros, so whole tiles are safe, and they avoid the kernel's slower path.
    const columns = (to - from + 3) & ~3;
    packSlivers(to - from, depth, -1, front + first * w + from * ld, ld, 1, right);
    for (let i = 0; i < m - from; i += ROWS / w) {
      const rows = Math.min(ROWS / w, m - from - i);
      const source = front + (from + i) * w + first * ld;
      if (w === 2) sparseKernels().packComplex(rows, pivots, source, ld, left);
      else packSlivers(rows, pivots, 1, source, 1, ld, left);
      const height = (rows * w + 3) & ~3;
      const target = front + (from + i) * w + from * ld;
      const whole = this.symmetric ? Math.min(i, columns) : columns;
      if (whole > 0) multiplyPacked(height, whole, depth, left, right, target, 1, ld, spare);
      for (let j = whole; j < columns && j < i + rows; j += 4) {
        const above = (j - i) * w;
        multiplyPacked(
          height - above,
          4,
          depth,
          left + above * depth,
          right + j * depth,
          target + above + j * ld,
          1,
          ld,
          spare,
        );
      }
    }
  }
}
