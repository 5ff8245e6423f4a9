import {
  combination,
  conjugateTranspose,
  eye,
  FIELDS,
  frobenius,
  fromRows,
  gaussian,
  orthogonalityLoss,
  relativeDistance,
  tabulate,
  times,
  U,
} from "@polyeig/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  cholesky,
  completeOrthogonal,
  conditionEstimate,
  ldl,
  leastSquares,
  lu,
  norm,
  normEstimate,
  pivotedCholesky,
  qr,
  solve,
  triangularSolve,
} from "../../src/index.js";
import { heap } from "../../src/workspace.js";
import { backwardError, expectClose, grading, gram, lowRank, range, scaled, select } from "../factorizations/cases.js";

const scale = fc.constantFrom(1, 1e300, 1e-300);
const near = (values) => values.map((value) => expect.closeTo(value, 13));
const i = { re: 0, im: 1 };

describe.each(FIELDS)("$field", ({ complex }) => {
  test.each([0, 1, 7])("square factorizations of order %i keep their input and outlive the workspace", (n) => {
    const a = combination([1, gram(gaussian(n, n, complex, 1))], [1, eye(n)]);
    const before = structuredClone(a);
    const b = gaussian(n, 2, true, 2);
    const all = [lu(a), lu(a, { pivoting: "complete" }), cholesky(a), ldl(a)];
    solve(gaussian(20, 20, true, 3), eye(20));
    expect(heap.usedBytes).toBe(0);
    for (const factors of all) {
      expect([factors.order, factors.complex, factors.singular]).toEqual([n, complex, false]);
      expect(backwardError(a, factors.solve(b), b)).toBeLessThan(8 * U);
      expect(backwardError(a, factors.solveAdjoint(b), b)).toBeLessThan(8 * U);
      expect(conditionEstimate(a, factors)).toBeCloseTo(conditionEstimate(a), 9);
    }
    const { l, d, pivotOrder, inertia } = ldl(a);
    expectClose(times(l, d, conjugateTranspose(l)), select(a, pivotOrder, pivotOrder));
    expect(inertia).toEqual({ positive: n, negative: 0, zero: 0 });
    expectClose(gram(cholesky(a).l), a);
    expect(a).toEqual(before);
  });

  test("rank-revealing factorizations agree on the rank", () => {
    fc.assert(
      fc.property(fc.nat(9), fc.nat(9), fc.nat(9), scale, (m, n, most, factor) => {
        const rank = Math.min(m, n, most);
        const a = scaled(lowRank(m, n, rank, complex), factor);
        const byLu = lu(a, { pivoting: "complete" });
        expectClose(times(byLu.l, byLu.u), select(a, byLu.rowOrder, byLu.columnOrder));
        const byQr = qr(a, { pivoting: "columns", shape: "full" });
        expectClose(times(byQr.q, byQr.r), select(a, undefined, byQr.columnOrder));
        expect(byQr.q.cols).toBe(m);
        const { q, t, z, rightNullSpace, leftNullSpace, ...found } = completeOrthogonal(a);
        expect([byLu.rank, byQr.rank, found.rank]).toEqual([rank, rank, rank]);
        const leading = (x) => select(x, undefined, range(rank));
        expectClose(times(leading(q), t, conjugateTranspose(leading(z))), a);
        expect([rightNullSpace.cols, leftNullSpace.cols]).toEqual([n - rank, m - rank]);
        expect(orthogonalityLoss(rightNullSpace)).toBeLessThan(100 * U);
        for (const image of [times(a, rightNullSpace), times(conjugateTranspose(a), leftNullSpace)]) {
          expect(frobenius(image)).toBeLessThanOrEqual(50 * U * frobenius(a));
        }
        const semidefinite = scaled(gram(gaussian(n, rank, complex, 2)), factor);
        const { l, pivotOrder } = pivotedCholesky(semidefinite);
        expect(l.cols).toBe(rank);
        expectClose(gram(l), select(semidefinite, pivotOrder, pivotOrder));
      }),
    );
  });

  test("least squares gives the shortest minimizer", () => {
    fc.assert(
      fc.property(fc.nat(9), fc.nat(9), fc.nat(12), scale, (m, n, most, factor) => {
        const rank = Math.min(m, n, most);
        const a = lowRank(m, n, rank, complex);
        const shortest = times(conjugateTranspose(a), gaussian(m, 1, true, 4));
        const unreachable = times(completeOrthogonal(a).leftNullSpace, gaussian(m - rank, 1, true, 5));
        const b = combination([1, times(a, shortest)], [1, unreachable]);
        for (const method of rank === Math.min(m, n) ? [undefined, "qr" as const] : [undefined]) {
          const result = leastSquares(scaled(a, factor), scaled(b, factor), { method });
          expect(result.rank).toBe(rank);
          expect(relativeDistance(result.solution, shortest)).toBeLessThan(1e-10);
          expect(result.residualNorms[0] / factor).toBeCloseTo(frobenius(unreachable), 10);
        }
      }),
    );
  });

  test("solve is blind to the scale of rows", () => {
    const a = times(grading(13, 500), gaussian(13, 13, complex, 1));
    const x = gaussian(13, 2, complex, 2);
    expect(relativeDistance(solve(a, times(a, x)), x)).toBeLessThan(1e-13);
  });

  test("norm estimates of an operator equal those of its matrix", () => {
    const a = gaussian(9, 6, complex, 1);
    const multiplyAdjoint = (x) => times(conjugateTranspose(a), x);
    const operator = { rows: 9, cols: 6, complex, multiply: (x) => times(a, x), multiplyAdjoint };
    expect(normEstimate(operator)).toBeCloseTo(norm(a, "two"), 9);
    expect(normEstimate(operator, "one")).toBeCloseTo(normEstimate(a, "one"), 12);
  });
});

test("known values", () => {
  const [a, b] = [
    fromRows([
      [2, 1],
      [1, 3],
    ]),
    Float64Array.of(4, 7),
  ];
  for (const form of [b, [4, 7], [[4], [7]], { re: b }]) expect([...solve(a, form).re]).toEqual(near([1, 2]));
  expect([...(solve([[i]], [1]).im ?? [])]).toEqual([-1]);
  expect([...triangularSolve(a, [4, 6], "upper").re]).toEqual([1, 2]);
  expect([
    ...triangularSolve(
      [
        [0, 9],
        [3, 0],
      ],
      [1, 5],
      "unit-lower",
    ).re,
  ]).toEqual([1, 2]);
  expect([
    ...cholesky([
      [4, 2],
      [2, 10],
    ]).l.re,
  ]).toEqual([2, 1, 0, 3]);
  expect([
    ...leastSquares(
      [
        [1, 1],
        [1, 1],
      ],
      [1, 3],
    ).solution.re,
  ]).toEqual(near([1, 1]));
  expect([...qr([[3], [4]]).r.re]).toEqual([-5]);
  expect(
    qr(
      [
        [1, 0],
        [0, 1e-9],
      ],
      { pivoting: "columns", tolerance: 1e-6 },
    ).rank,
  ).toBe(1);
  expect(completeOrthogonal(a, { rank: 1 }).rightNullSpace.cols).toBe(1);
  expect(
    ldl(
      [
        [1, 0],
        [0, -1e-9],
      ],
      { tolerance: 1e-6 },
    ).inertia,
  ).toEqual({ positive: 1, negative: 0, zero: 1 });
  const symmetric = ldl(
    [
      [0, i],
      [i, 0],
    ],
    { symmetry: "symmetric" },
  );
  expect([symmetric.inertia, symmetric.solve([i, 0]).re[1]]).toEqual([undefined, 1]);
  const kinds = ["one", "infinity", "two", "frobenius"] as const;
  expect(
    kinds.map((kind) =>
      norm(
        [
          [3, 0],
          [4, 5],
        ],
        kind,
      ),
    ),
  ).toEqual(near([7, 9, Math.sqrt(45), Math.sqrt(50)]));
  expect(kinds.map((kind) => norm([], kind))).toEqual([0, 0, 0, 0]);
  expect(conditionEstimate([[0]], lu([[0]]))).toBe(Infinity);
});

test.each([1e308, 1e-320])("entries of size %d", (size) => {
  const a = [
    [size, size],
    [size, -size],
  ];
  expect([...solve(a, [size, 0]).re]).toEqual([0.5, 0.5]);
  expect([...leastSquares(a, [size, 0]).solution.re]).toEqual(near([0.5, 0.5]));
  expect(conditionEstimate(a)).toBeCloseTo(2, 12);
});

test("solve survives the growth on Wilkinson's matrix", () => {
  const a = tabulate(80, 80, (row, j) => (row === j || j === 79 ? 1 : row > j ? -1 : 0));
  const x = gaussian(80, 1, false, 1);
  expect(relativeDistance(solve(a, times(a, x)), x)).toBeLessThan(1e-13);
});
