import { heap } from "@polyeig/dense/workspace";
import { CAPACITY_ADVICE } from "../symbolic/analysis.js";

/** A stretch of the workspace. */
export interface Region {
  readonly start: number;
  readonly end: number;
}

export function copyInRegion(data: Float64Array): Region {
  const start = heap.allocate(data.length);
  heap.f64.set(data, start);
  return { start, end: start + data.length };
}

export function copyOutRegion({ start, end }: Region): Float64Array {
  return heap.f64.slice(start, end);
}

/** The least room to take when the planned room is full. */
const LEAST_OVERFLOW = 1 << 16;

/**
 * Collects the strips of one triangular factor. The planned room is taken before the fronts' work space, so that the
 * work space can be freed. What delayed pivots add waits outside the workspace until then.
 */
export class StripStore {
  /** Where the next strip goes. */
  top: number;
  private start: number;
  private limit: number;
  private planned: Region | undefined;
  private readonly overflow: Float64Array[] = [];
  private overflowDoubles = 0;

  constructor(doubles: number) {
    this.start = this.top = heap.allocate(doubles);
    this.limit = this.start + doubles;
  }

  /** Makes room for so many doubles at `top`. */
  reserve(doubles: number): void {
    if (this.top + doubles <= this.limit) return;
    const reusable = this.planned !== undefined && this.start + doubles <= this.limit;
    this.flush();
    heap.requireRoom(this.overflowDoubles + doubles, "the growth of the sparse factors by pivoting", CAPACITY_ADVICE);
    if (reusable) return;
    const size = Math.max(LEAST_OVERFLOW, 2 * doubles);
    this.start = this.top = heap.allocate(size);
    this.limit = this.start + size;
  }

  /** Must follow the last strip, before the work space is freed. */
  flush(): void {
    const region = { start: this.start, end: this.top };
    if (this.planned) {
      this.overflow.push(copyOutRegion(region));
      this.overflowDoubles += region.end - region.start;
    }
    this.planned ??= region;
    this.top = this.start;
  }

  /** The runs of strips, in order, once the work space is freed. */
  finish(): Region[] {
    return [this.planned as Region, ...this.overflow.map(copyInRegion)];
  }
}
