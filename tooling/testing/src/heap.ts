import { afterAll, beforeAll } from "vitest";

interface Heap {
  f64: Float64Array;
  i32: Int32Array;
  allocate(doubles: number): number;
}

/** Growing sets off garbage collections, so not every allocation does it. A prime period keeps no loop out of step. */
const DETACH_PERIOD = 61;

/**
 * For the tests of one file, fills every allocation with NaN and often invalidates all views, as growing the memory would.
 * Code that reads what it never wrote, or keeps a view across an allocation, then fails.
 */
export function distrustHeap(heap: Heap): void {
  const allocate = heap.allocate;
  let allocations = 0;
  beforeAll(() => {
    heap.allocate = (doubles: number): number => {
      const position = allocate.call(heap, doubles);
      const { memory } = heap as unknown as { memory: WebAssembly.Memory };
      if (allocations++ % DETACH_PERIOD === 0) memory.grow(0);
      heap.f64 = new Float64Array(memory.buffer).fill(Number.NaN, position, position + doubles);
      heap.i32 = new Int32Array(memory.buffer);
      return position;
    };
  });
  afterAll(() => {
    heap.allocate = allocate;
  });
}
