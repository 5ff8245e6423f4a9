import { compareThreads } from "@polyeig/testing";
import { expect, test } from "vitest";

test("orthogonalization gives the same orthonormal basis on one thread and on three", () => {
  const results = compareThreads<[rank: number, defect: number]>(`
    const { createRandom } = await load("core/index");
    const { orthonormalizeColumns, randomBlock } = await load("krylov/workspace");
    const { Block, addScaled, copyOut, frobeniusNorm, heap, product } = dense;
    const basis = (rows, complex) => (count) => dense.threads.using(count, () => heap.scoped(() => {
      const a = randomBlock(rows, 10, complex, createRandom(1));
      // Nearly dependent, so that it needs the second pass.
      addScaled(a.column(9), a.column(0), 1e6);
      const q = orthonormalizeColumns(a);
      const gram = product(q.adjoint(), q);
      addScaled(gram, Block.identity(q.cols, complex), -1);
      return { q: copyOut(q), summary: [q.cols, frobeniusNorm(gram)] };
    }));
    const cases = { real: basis(9001, false), complex: basis(5001, true) };`);
  for (const { one, three, jobs, summary } of Object.values(results)) {
    expect([three, summary[0]]).toEqual([one, 10]);
    expect(summary[1]).toBeLessThan(2e-14);
    expect(jobs).toBeGreaterThan(0);
  }
});
