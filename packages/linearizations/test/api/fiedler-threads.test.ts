import { compareThreads } from "@polyeig/testing";
import { expect, test } from "vitest";

test("both parallel phases give the same Hessenberg-triangular form on one thread and on three", () => {
  const results = compareThreads<{ residual: number; misplaced: number }>(`
    const { fiedlerForm, reduceFiedlerForm } = await load("linearizations/index");
    const { Block, addScaled, copyIn, frobeniusNorm, heap, product } = dense;
    const check = (p, form) => heap.scoped(() => {
      const { pencil } = fiedlerForm(p);
      const [a, b, h, t, q, z] = [pencil.a, pencil.b, form.h, form.t, form.q, form.z].map((m) => copyIn(m));
      const x = Block.zeros(a.rows, 1, a.complex);
      for (let i = 0; i < a.rows; i++) x.set(i, 0, Math.sin(i * i + 1));
      const apply = (...factors) => factors.reduceRight((y, m) => product(m, y), x);
      const distance = (y, exact) => (addScaled(y, exact, -1), frobeniusNorm(y) / frobeniusNorm(exact));
      let misplaced = 0;
      for (let j = 0; j < a.rows; j++)
        for (let i = j + 1; i < a.rows; i++) if (t.magnitude(i, j) || (i > j + 1 && h.magnitude(i, j))) misplaced++;
      const residual = Math.max(
        distance(apply(q, h, z.adjoint()), apply(a)),
        distance(apply(q, t, z.adjoint()), apply(b)),
        ...[q, z].map((u) => distance(apply(u.adjoint(), u), x)),
      );
      return { residual, misplaced };
    });
    const reduce = (n, degree, complex, options) => (threads) => {
      const part = (seed) => Float64Array.from({ length: n * n }, (_, i) => Math.sin(seed + i * i));
      const p = Array.from({ length: degree + 1 }, (_, k) => ({ rows: n, cols: n, re: part(k), ...(complex && { im: part(9 + k) }) }));
      const form = reduceFiedlerForm(p, { ...options, threads });
      return { form, summary: check(p, form) };
    };
    const cases = { tiled: reduce(193, 3, false), accumulated: reduce(67, 3, true, { accumulate: true }) };`);
  for (const [name, { one, three, jobs, summary }] of Object.entries(results)) {
    expect([three, summary.misplaced], name).toEqual([one, 0]);
    expect(summary.residual, name).toBeLessThan(2e-14);
    // The second phase alone has two jobs for each panel at most.
    expect(jobs, name).toBeGreaterThan(name === "tiled" ? 200 : 2);
  }
});
