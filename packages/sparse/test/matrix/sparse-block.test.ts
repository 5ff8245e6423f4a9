import { copyIn, copyOut, heap, oneNorm, product } from "@polyeig/dense/workspace";
import { combination, distance, distrustHeap, frobenius, gaussian } from "@polyeig/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { copyInSparse, multiplySparse } from "../../src/workspace.js";
import { grid, thinned } from "../examples.js";

distrustHeap(heap);

test("products and norms agree with dense ones for every field and view", () => {
  const flags = fc.array(fc.boolean(), { minLength: 9, maxLength: 9 });
  fc.assert(
    fc.property(fc.nat(7), fc.nat(7), fc.nat(3), flags, (m, n, k, [aComplex, xComplex, yComplex, ...views]) =>
      heap.scoped(() => {
        const matrix = thinned(m, n, aComplex, m + n);
        let [a, dense] = [copyInSparse(matrix), copyIn(matrix)];
        if (views[0]) [a, dense] = [a.adjoint(), dense.adjoint()];
        if (views[1]) [a, dense] = [a.transpose(), dense.transpose()];
        const block = (rows: number, complex: boolean, byRows: boolean, conjugated: boolean) => {
          const plain = byRows
            ? copyIn(gaussian(k, rows, complex, 1)).transpose()
            : copyIn(gaussian(rows, k, complex, 2));
          return conjugated ? plain.conjugate() : plain;
        };
        const x = block(a.cols, xComplex, views[2], views[3]);
        const y = block(a.rows, aComplex || xComplex || yComplex, views[4], views[5]);
        const expected = combination([-2, copyOut(product(dense, x))], [0.5, copyOut(y)]);
        multiplySparse(y, a, x, -2, 0.5);
        expect(distance(copyOut(y), expected)).toBeLessThan(1e-13);
        expect(a.oneNorm()).toBeCloseTo(oneNorm(dense), 12);
        expect(a.frobeniusNorm()).toBeCloseTo(frobenius(matrix), 12);
      }),
    ),
    { numRuns: 150 },
  );
});

test("a product longer than one batch of the kernel", () => {
  const n = 20_001;
  heap.scoped(() => {
    const a = copyInSparse(grid([n]));
    const ramp = copyIn({ rows: n, cols: 1, re: Float64Array.from({ length: n }, (_, i) => i + 1) });
    for (const y of [a.multiply(ramp), a.multiplyAdjoint(ramp)]) {
      expect(copyOut(y).re.every((value, i) => value === (i === n - 1 ? n + 1 : 0))).toBe(true);
    }
  });
});
