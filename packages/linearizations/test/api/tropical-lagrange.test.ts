import { generalizedEigen, qr, svd } from "@polyeig/dense";
import { column, combination, entry, FIELDS, gaussian, referenceBackwardError, tabulate } from "@polyeig/testing";
import { expect, it } from "vitest";
import { tropicalLagrangeForm } from "../../src/index.js";

it.each(FIELDS)(
  "the $field pencil gives both vectors, on any nodes, with or without its spurious infinities",
  ({ complex }) => {
    const problem = [1, 30, 30, 1].map((size, k) => combination([size, gaussian(3, 3, complex, k)]));
    for (const options of [{}, { deflate: true }, { nodes: [20, { re: 0, im: 1 }, -0.05], deflate: true }]) {
      const { pencil, recoverRight, recoverLeft } = tropicalLagrangeForm(problem, options);
      const { values, right, left } = generalizedEigen(pencil.a, pencil.b, { vectors: "both", infiniteTolerance: 0 });
      // Stability is claimed only once the infinities are out: QZ disturbs the grading of B when it chases them.
      const limit = options.deflate ? 1e-14 : 1e-12;
      const vectors = { right: recoverRight(values, right), left: recoverLeft(values, left) };
      expect([values.length, values.filter(({ beta }) => beta > 0).length]).toEqual([options.deflate ? 9 : 12, 9]);
      for (const [j, { alpha, beta }] of values.entries()) {
        for (const side of beta > 0 ? (["right", "left"] as const) : []) {
          const lambda = { re: alpha.re / beta, im: alpha.im / beta };
          expect(referenceBackwardError(problem, lambda, column(vectors[side], j), side)).toBeLessThan(limit);
        }
      }
    }
  },
);

it("has a top row of order one on well-separated roots (section 4.5)", () => {
  const largestBlock = (ratio, degree, separation) => {
    const exponent = (j) => (degree * (degree - 1) - j * (j - 1)) / 2;
    const problem = Array.from({ length: degree + 1 }, (_, j) =>
      combination([ratio ** exponent(j), qr(gaussian(4, 4, true, j)).q]),
    );
    const { a } = tropicalLagrangeForm(problem, { separation }).pencil;
    return Math.max(...problem.map((_, k) => svd(tabulate(4, 4, (i, j) => entry(a, i, 4 * k + j))).values[0]));
  };
  expect(largestBlock(100, 10, 1)).toBeLessThanOrEqual(2.1);
  expect(largestBlock(1.5, 20, 1)).toBeGreaterThan(100);
  expect(largestBlock(1.5, 20, 0.2)).toBeLessThanOrEqual(10);
});

it("orders the nodes by decreasing modulus, and refuses ones that do not fit", () => {
  const problem = [[[1]], [[1024]], [[1]]];
  expect(tropicalLagrangeForm(problem).nodes.map(({ re }) => re)).toEqual([1024, 1 / 1024]);
  expect(() => tropicalLagrangeForm(problem, { nodes: [1, 1] })).toThrow(/nodes\[1\]/);
  expect(() => tropicalLagrangeForm([[[0]], [[1]]])).toThrow(/coefficients\[0\]: is zero/);
});
