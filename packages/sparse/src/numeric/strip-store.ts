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
const LEAST_OVERFLOW = 1 << 14;

/**
 * Collects the strips of one piece of a triangular factor. The planned room is taken before the fronts' work space, so that the
 * work space can be freed. What delayed pivots add waits outside the workspace until then.
 */
export class StripStore {
  private start = 0;
  private gap = 0;
  private planned: Run | undefined;
  private readonly overflow: Run<Float64Array>[] = [];
  private overflowDoubles = 0;

  /**
   * @param cells The index of three integers for the kernels: where the next strip goes, the end of the room, the gap.
   * @param gap The room for each half, and so their distance.
   */
  constructor(
    private readonly cells: number,
    gap: number,
  ) {
    this.allocate(gap);
  }

  /** Makes room for so many doubles in each half. */
  reserve(doubles: number): void {
    if (heap.i32[this.cells] + doubles <= this.start + this.gap) return;
    const reusable = this.planned !== undefined && doubles <= this.gap;
    this.flush();
    heap.requireRoom(
      this.overflowDoubles + 2 * doubles,
      "the growth of the sparse factors by pivoting",
      CAPACITY_ADVICE,
    );
    if (!reusable) this.allocate(Math.max(LEAST_OVERFLOW, 2 * doubles));
  }

  /** Must follow the last strip, before the work space is freed. */
  flush(): void {
    const { start, gap } = this;
    const end = heap.i32[this.cells];
    const run: Run = [
      { start, end },
      { start: start + gap, end: end + gap },
    ];
    if (this.planned) {
      this.overflow.push(moveRun(run, copyOutRegion));
      this.overflowDoubles += 2 * (end - start);
    }
    this.planned ??= run;
    heap.i32[this.cells] = start;
  }

  /** The runs of strips, in order, once the work space is freed. */
  finish(): Run[] {
    return [this.planned as Run, ...this.overflow.map((run) => moveRun(run, copyInRegion))];
  }

  private allocate(gap: number): void {
    this.gap = gap;
    this.start = heap.allocate(2 * gap);
    heap.i32.set([this.start, this.start + gap, gap], this.cells);
  }
}
