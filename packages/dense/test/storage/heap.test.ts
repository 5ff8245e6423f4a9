import { execFileSync } from "node:child_process";
import { CapacityError } from "@polyeig/core";
import { combination, FIELDS, frobenius, fromRows, gaussian } from "@polyeig/testing";
import { expect, test } from "vitest";
import { copyIn, frobeniusNorm, heap, oneNorm } from "../../src/workspace.js";

test("a scope frees its memory when its work throws", () => {
  const failing = () => heap.scoped(() => [heap.allocate(1000), heap.allocate(2 ** 30)]);
  expect(failing).toThrow(CapacityError);
  expect(failing).toThrow("needs 8 GiB of memory, and 4 GiB is available");
  expect(heap.usedBytes).toBe(0);
});

test("nothing can be allocated outside a scope", () => {
  expect(() => heap.allocate(1)).toThrow("inside heap.scoped()");
});

// In a process of its own, since the workspace would stay this large for every later test.
test("blocks survive growth, and work above 2 GiB", () => {
  const script = `
    import { copyArgument, copyOut, heap, product } from "${new URL("../../dist/workspace.js", import.meta.url)}";
    heap.scoped(() => {
      const load = () => copyArgument("a", [[1, 2, 3], [4, 5, 6], [7, 8, { re: 0, im: 1 }]]);
      const low = load();
      heap.allocate(2 ** 28);
      const high = load();
      const { re, im } = copyOut(product(low, high.reverseColumns()));
      console.log(JSON.stringify([8 * high.re > 2 ** 31, [...re], [...im]]));
    });`;
  expect(
    JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" })),
  ).toEqual([true, [15, 42, 68, 36, 81, 54, 30, 66, 39], [3, 6, 0, 0, 0, 8, 0, 0, 7]]);
});

test.each(FIELDS)("norms of $field data neither overflow nor underflow", ({ complex }) => {
  const a = gaussian(5, 3, complex, 2);
  heap.scoped(() => {
    for (const size of [1, 2 ** 1000, 2 ** -1000, 2 ** -520]) {
      const scaled = copyIn(combination([size, a]));
      expect(frobeniusNorm(scaled) / size).toBeCloseTo(frobenius(a), 14);
      expect(oneNorm(scaled) / size).toBeCloseTo(oneNorm(copyIn(a)), 14);
    }
    expect(
      oneNorm(
        copyIn(
          fromRows([
            [1, { re: 3, im: 4 }],
            [-2, 1],
          ]),
        ),
      ),
    ).toBe(6);
  });
});
