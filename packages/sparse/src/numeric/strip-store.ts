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

/** The two halves of a run of strips. */
export type Run<Place = Region> = readonly [Place, Place];

export function moveRun<From, To>([first, second]: Run<From>, move: (place: From) => To): Run<To> {
  return [move(first), move(second)];
}

/** The least room to take for each half when the planned room is full. */
const LEAST_OVERFLOW = 1 << 16;

/**
 * Collects the strips of one triangular factor. The planned room is taken before the fronts' work space, so that the
 * work space can be freed. What delayed pivots add waits outside the workspace until then.
 */
export class StripStore {
  /** Where the first half of the next strip goes. */
  top: number;
  private start: number;
  private planned: Run | undefined;
  private readonly overflow: Run<Float64Array>[] = [];
  private overflowDoubles = 0;

  /** @param gap The room for each half, and so their distance. */
  constructor(public gap: number) {
    this.start = this.top = heap.allocate(2 * gap);
  }

  /** Makes room for so many doubles in each half. */
  reserve(doubles: number): void {
    if (this.top + doubles <= this.start + this.gap) return;
    const reusable = this.planned !== undefined && doubles <= this.gap;
    this.flush();
    heap.requireRoom(
      this.overflowDoubles + 2 * doubles,
      "the growth of the sparse factors by pivoting",
      CAPACITY_ADVICE,
    );
    if (reusable) return;
    this.gap = Math.max(LEAST_OVERFLOW, 2 * doubles);
    this.start = this.top = heap.allocate(2 * this.gap);
  }

  /** Must follow the last strip, before the work space is freed. */
  flush(): void {
    const { start, top: end, gap } = this;
    const run: Run = [
      { start, end },
      { start: start + gap, end: end + gap },
    ];
    if (this.planned) {
      this.overflow.push(moveRun(run, copyOutRegion));
      this.overflowDoubles += 2 * (end - start);
    }
    this.planned ??= run;
    this.top = start;
  }

  /** The runs of strips, in order, once the work space is freed. */
  finish(): Run[] {
    return [this.planned as Run, ...this.overflow.map((run) => moveRun(run, copyInRegion))];
  }
}
