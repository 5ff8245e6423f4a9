import { heap, threads } from "@polyeig/dense/workspace";
import { sparseKernels } from "../kernels.js";

// In doubles. A packed block of L (ROWS × DEPTH) stays in the second-level cache.
const ROWS = 128;
const DEPTH = 256;

/**
 * Subtracts LU from the rest of a front, with the dense product kernel. Packing pads with zeros, so the kernel can be
 * given whole tiles, which avoids its slower path: what lies past the edge only has zeros added to it.
 */
export class FrontUpdater {
  private readonly left: number;
  private readonly right: number;
  // The product in hand: the positions of its corners in L and in the front, and its sizes in entries.
  private source = 0;
  private target = 0;
  private order = 0;
  private rows = 0;
  private columns = 0;
  private pivots = 0;

  /** Takes room in the current scope for fronts up to an order. */
  constructor(
    largest: number,
    private readonly w: number,
    private readonly symmetric: boolean,
  ) {
    const depth = Math.min(DEPTH, w * largest);
    this.left = heap.allocate(ROWS * depth);
    this.right = heap.allocate((largest + 3) * depth);
  }

  /** Applies the pivots from `first` up to `last` to the columns from `from` up to `to`, in rows `from` onward. */
  apply(front: number, m: number, first: number, last: number, from: number, to: number): void {
    if (from === to || first === last) return;
    const { w } = this;
    const step = Math.ceil((last - first) / Math.ceil(((last - first) * w) / DEPTH));
    this.order = m;
    this.target = front + (from + from * m) * w;
    this.rows = m - from;
    this.columns = (to - from + 3) & ~3;
    for (let k = first; k < last; k += step) {
      this.pivots = Math.min(step, last - k);
      this.source = front + (from + k * m) * w;
      heap.kernels.packSlivers(to - from, this.pivots * w, -1, front + (k + from * m) * w, m * w, 1, this.right);
      const operations = 2 * w * w * this.pivots * this.columns * (this.rows - (this.symmetric ? this.columns / 2 : 0));
      // The last tiles spill into the top rows of the next column, which no other thread may be writing.
      if (from >= 4 && this.rows * w > ROWS && threads.worthSharing(operations)) this.shareRows();
      else for (let i = 0; i < this.rows; i += ROWS / w) this.updateRows(i, this.left);
    }
  }

  private shareRows(): void {
    const { w } = this;
    const tasks: (() => void)[] = [];
    for (let i = 0; i < this.rows; i += ROWS / w)
      tasks.push(() => this.updateRows(i, heap.allocate(ROWS * this.pivots * w)));
    threads.together(tasks);
  }

  private updateRows(i: number, left: number): void {
    const { packSlivers, multiplyPacked } = heap.kernels;
    const { w, right, columns, pivots } = this;
    const ld = this.order * w;
    const depth = pivots * w;
    const rows = Math.min(ROWS / w, this.rows - i);
    if (w === 2) threads.recordable(sparseKernels()).packComplex(rows, pivots, this.source + i * w, ld, left);
    else packSlivers(rows, pivots, 1, this.source + i, 1, ld, left);
    const height = (rows * w + 3) & ~3;
    const target = this.target + i * w;
    const whole = this.symmetric ? Math.min(i, columns) : columns;
    // Whole tiles need no spare room, and so its position is 0.
    if (whole > 0) multiplyPacked(height, whole, depth, left, right, target, 1, ld, 0);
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
        0,
      );
    }
  }
}
