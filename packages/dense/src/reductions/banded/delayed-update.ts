// The second phase of the blocked reduction (Karlsson and Tisseur, 2015, section 5.1): a panel's diamonds are formed,
// and then applied to ranges of rows that cost the same. The ranges depend only on the shape, and so do the bits.
import { assign } from "../../basic/entrywise.js";
import { product } from "../../basic/multiply.js";
import { Block } from "../../storage/block.js";
import { heap } from "../../storage/heap.js";
import { bandedKernels } from "../../storage/kernels.js";
import { threads } from "../../threads/threads.js";
import { type Diamond, RECORD } from "./diamonds.js";
import { partitionByCost } from "./parallel-plan.js";

/** Divisible by 2, 3, 4 and 6 threads. */
const MOST_RANGES = 12;
const ROWS_PER_RANGE = 96;

/** Does one step of the update on those of its rows that lie in a range. */
type Step = (from: number, to: number) => void;

/** Collects the steps of one panel's update, with their tables in the current scope, and then runs them. */
export class DelayedUpdate {
  /** How many pairs of entries the steps rotate. */
  pairs = 0;
  private readonly forming: (() => void)[] = [];
  private readonly steps: Step[] = [];
  /** By how much each row costs more than the one before. */
  private readonly rises: Float64Array | undefined;
  private readonly ranges: number;

  /**
   * @param pitch The distance between the tables of two runs.
   * @param floor The least factor that shears may gather.
   */
  constructor(
    private readonly order: number,
    runs: number,
    private readonly pitch: number,
    private readonly floor: number,
    private readonly accumulate: boolean,
  ) {
    const fitting = Math.floor(order / ROWS_PER_RANGE);
    this.ranges = runs < 4 ? 1 : ([MOST_RANGES, 6, 4, 2].find((ranges) => ranges <= fitting) ?? 1);
    if (this.ranges > 1) this.rises = new Float64Array(order + 1);
  }

  /** Rotates the columns of `target` by a diamond, in the rows from the even `top` up to `bottom`. */
  rotate(target: Block, table: number, diamond: Diamond, top: number, bottom: number): void {
    if (top >= bottom) return;
    const rotations = rotationCount(diamond);
    this.pairs += (bottom - top) * rotations;
    if (this.rises) {
      this.rises[top] += rotations;
      this.rises[bottom] -= rotations;
    }
    const apply = this.accumulate
      ? this.asProduct(table, diamond, target.complex)
      : (!target.complex && bottom - top >= 16 && this.asShears(table, diamond)) ||
        ((rows: Block): void => rotateByDiamond(rows, table, this.pitch, diamond));
    this.steps.push((from, to) => {
      const start = Math.max(from, top);
      const count = Math.min(to, bottom) - start;
      if (count > 0) apply(target.part(start, 0, count));
    });
  }

  copy(target: Block, source: Block): void {
    this.steps.push((from, to) => assign(target.part(from, 0, to - from), source.part(from, 0, to - from)));
  }

  run(): void {
    const { order, rises } = this;
    let cost = 0;
    const costs = rises?.subarray(0, order).map((rise) => (cost += rise));
    // Even bounds keep the pairs of rows that the kernels take.
    const bounds = costs
      ? partitionByCost(costs, this.ranges).map((row) => (row < order ? row & ~1 : row))
      : [0, order];
    const applying = bounds.slice(1).flatMap((to, k) => {
      const from = bounds[k];
      return from < to ? [(): void => this.steps.forEach((step) => void step(from, to))] : [];
    });
    const shared = applying.length > 1 && threads.worthSharing(6 * this.pairs);
    for (const tasks of [this.forming, applying]) {
      if (shared) threads.together(tasks);
      else for (const task of tasks) task();
    }
  }

  /** The faster way for real data, where there is enough work to repay the conversion. */
  private asShears(table: number, diamond: Diamond): ((rows: Block) => void) | undefined {
    const { first, width, count, end } = diamond;
    if (count < 4) return undefined;
    const shears = heap.allocate(2 * count * width + count + width);
    if (!bandedKernels().prepareShears(table, this.pitch, count, first, width, end, this.floor, shears))
      return undefined;
    return (rows) => {
      const even = rows.rows & ~1;
      bandedKernels().shearByDiamond(shears, count, width, end - first, rows.position(0, first), rows.across, even);
      if (even < rows.rows) rotateByDiamond(rows.part(even, 0), table, this.pitch, diamond);
    };
  }

  private asProduct(table: number, { first, width, count, end }: Diamond, complex: boolean): (rows: Block) => void {
    const unitary = Block.identity(Math.min(width + count, end + 1 - first), complex);
    this.forming.push(() =>
      rotateByDiamond(unitary, table - RECORD * first, this.pitch, { first: 0, width, count, end: end - first }),
    );
    return (rows) =>
      heap.scoped(() => {
        const columns = rows.part(0, first, rows.rows, unitary.cols);
        assign(columns, product(columns, unitary));
      });
  }
}

function rotationCount({ first, width, count, end }: Diamond): number {
  let rotations = 0;
  for (let k = 0; k < count; k++) rotations += Math.min(width, end - first - k);
  return rotations;
}

function rotateByDiamond(target: Block, table: number, pitch: number, { first, width, count, end }: Diamond): void {
  bandedKernels().rotateByDiamond(
    table,
    pitch,
    count,
    first,
    width,
    end,
    target.re,
    target.across,
    target.gap,
    target.rows,
  );
}
