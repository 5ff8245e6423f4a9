import { afterAll, beforeAll } from "vitest";

interface Heap {
  f64: Float64Array;
  i32: Int32Array;
  allocate(doubles: number): number;
}

/**
 * For the tests of one file, fills every allocation with NaN and invalidates all views, as growing the memory would.
 * Code that reads what it never wrote, or keeps a view across an allocation, then fails at once.
 */
export function distrustHeap(heap: Heap): void {
  const allocate = heap.allocate;
  beforeAll(() => {
    heap.allocate = (doubles: number): number => {
      const position = allocate.call(heap, doubles);
      const { memory } = heap as unknown as { memory: WebAssembly.Memory };
      memory.grow(0);
      heap.f64 = new Float64Array(memory.buffer).fill(Number.NaN, position, position + doubles);
      heap.i32 = new Int32Array(memory.buffer);
      return position;
    };
  });
  afterAll(() => {
    heap.allocate = allocate;
  });
}
