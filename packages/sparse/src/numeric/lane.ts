import { InputError, PolyeigError } from "@polyeig/core";
import { heap, threads } from "@polyeig/dense/workspace";
import { allocateIntegers, copyInIntegers, sparseKernels } from "../kernels.js";
import { contributionDoubles, frontDoubles, type MemoryPlan, stripDoubles } from "../symbolic/memory.js";
import * as at from "./state.js";

/** What all lanes share. Each front reads the matrix, and writes to the tables only for its own pivots. */
export interface LaneSetup {
  readonly order: number;
  readonly w: number;
  readonly symmetric: boolean;
  readonly threshold: number;
  /** A lane's record with the shared fields filled in. */
  readonly record: Int32Array;
  /** Makes room in the piece of a front for so many doubles in each half of each factor. */
  reserveStrips(front: number, doubles: number): void;
}

/** The updates of a smaller front are not worth sharing. */
const SHARED_ORDER = 96;
const NEVER = 2 ** 30;

/**
 * A list of fronts and the work space to eliminate them, in the current scope. The loop is a kernel, so that a worker
 * can run it. Where delayed pivots outgrow the plan the kernel stops, and the calling thread finds it more room.
 */
export class Lane {
  private readonly record: number;

  /** @param front Room for the largest front of the plan. */
  constructor(
    private readonly setup: LaneSetup,
    private readonly fronts: Int32Array,
    plan: MemoryPlan,
    front: number,
  ) {
    this.record = copyInIntegers(setup.record);
    this.set(at.LIST, copyInIntegers(fronts));
    this.set(at.COUNT, fronts.length);
    this.set(at.PIVOTS, -1);
    this.set(at.PLACES, allocateIntegers(setup.order));
    this.allocateStack(plan.stack);
    this.useFront(plan.largestFront, front);
  }

  get delayedPivots(): number {
    return this.get(at.DELAYS);
  }

  /** Eliminates lanes that need nothing from each other. Each round takes every one past a step at which it stopped. */
  static runTogether(lanes: readonly Lane[]): void {
    for (let open = lanes; open.length > 0; open = open.filter((lane) => lane.recover()))
      threads.together(open.map((lane) => () => lane.advance(NEVER)));
  }

  /** Eliminates the fronts on the calling thread, which shares the updates of the large ones. */
  run(): void {
    do this.advance(threads.count > 1 ? SHARED_ORDER : NEVER);
    while (this.recover());
  }

  private advance(handover: number): void {
    sparseKernels().eliminateFronts(this.record, this.setup.threshold, handover);
  }

  /** Deals with what stopped the kernel, and tells whether there is more to do. */
  private recover(): boolean {
    const { w, symmetric } = this.setup;
    const status = this.get(at.STATUS);
    const m = this.get(at.ORDER);
    if (status === at.OUTSIDE_PATTERN)
      throw new InputError("analysis", "the matrix has an entry outside the pattern that was analyzed");
    if (status === at.NO_PIVOT) throw new PolyeigError("the sparse factors overflow; raise pivotThreshold");
    if (status === at.HANDED_OVER) this.factorShared();
    if (status === at.FRONT_TOO_LARGE) {
      const order = Math.ceil(1.25 * m);
      this.useFront(order, heap.allocate(frontDoubles(order, w)));
    }
    if (status === at.OUT_OF_ROOM) {
      const pivots = this.get(at.PIVOTS);
      this.setup.reserveStrips(this.fronts[this.get(at.NEXT)], stripDoubles(m, pivots, w));
      const end = this.get(at.STACK_TOP) + contributionDoubles(m - pivots, w, symmetric);
      // What waits on the old stack stays there.
      if (end > this.get(at.STACK_END)) this.allocateStack(Math.ceil(1.5 * (end - this.get(at.STACK))));
    }
    return status !== at.FINISHED;
  }

  private allocateStack(doubles: number): void {
    const stack = heap.allocate(doubles);
    this.set(at.STACK, stack);
    this.set(at.STACK_TOP, stack);
    this.set(at.STACK_END, stack + doubles);
  }

  private useFront(order: number, front: number): void {
    const { w, symmetric } = this.setup;
    const depth = Math.min(at.DEPTH, w * order);
    this.set(at.CAPACITY, order);
    this.set(at.FRONT, front);
    this.set(at.ROW_VARIABLES, allocateIntegers(order));
    this.set(at.COLUMN_VARIABLES, symmetric ? this.get(at.ROW_VARIABLES) : allocateIntegers(order));
    this.set(at.SCRATCH, heap.allocate(2 * order * w));
    this.set(at.LEFT, heap.allocate(at.ROWS * depth));
    this.set(at.RIGHT, heap.allocate((order + 3) * depth));
  }

  /** The steps of the kernel `factorFront`, and so its bits, with the rows of each update divided among threads. */
  private factorShared(): void {
    const { symmetric, threshold } = this.setup;
    const m = this.get(at.ORDER);
    const summed = this.get(at.SUMMED);
    const panel = symmetric ? at.LDL_PANEL : at.LU_PANEL;
    let k = 0;
    for (let start = -panel; k < summed && k - start >= panel; ) {
      start = k;
      k = sparseKernels().factorPanel(this.record, start, threshold);
      this.update(start, k, k, symmetric ? summed : m);
    }
    if (symmetric) this.update(0, k, summed, m);
    this.set(at.PIVOTS, k);
  }

  private update(first: number, last: number, from: number, to: number): void {
    const { w } = this.setup;
    const [front, m, symmetric, left, right] = [at.FRONT, at.ORDER, at.SYMMETRIC, at.LEFT, at.RIGHT].map((field) =>
      this.get(field),
    );
    const operations = 2 * w * w * (last - first) * (to - from) * (m - from - (symmetric * (to - from)) / 2);
    // The last tiles spill into the top rows of the next column, which no other thread may be writing.
    if (from < 4 || (m - from) * w <= at.ROWS || !threads.worthSharing(operations)) {
      sparseKernels().updateFront(front, m, w, symmetric, first, last, from, to, left, right);
      return;
    }
    const step = sparseKernels().productDepth(last - first, w);
    for (let k = first; k < last; k += step) {
      const pivots = Math.min(step, last - k);
      sparseKernels().packPivotRows(front, m, w, k, pivots, from, to, right);
      const tasks: (() => void)[] = [];
      for (let i = 0; i < m - from; i += at.ROWS / w) {
        tasks.push(() =>
          sparseKernels().updateRows(
            front,
            m,
            w,
            symmetric,
            k,
            pivots,
            from,
            to,
            i,
            heap.allocate(at.ROWS * pivots * w),
            right,
          ),
        );
      }
      threads.together(tasks);
    }
  }

  private get(field: number): number {
    return heap.i32[2 * this.record + field];
  }

  private set(field: number, value: number): void {
    heap.i32[2 * this.record + field] = value;
  }
}
