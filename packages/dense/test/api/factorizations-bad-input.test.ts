import { InputError } from "@polyeig/core";
import { eye } from "@polyeig/testing";
import { expect, test } from "vitest";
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

const i = { re: 0, im: 1 };
const ones = [
  [1, 1],
  [1, 1],
];
const stub = { rows: 2, cols: 2, complex: false, multiply: () => eye(1) };

test.each([
  [() => solve(ones, [1, 2]), /a: is singular;/],
  [
    () =>
      solve(
        [
          [0.1, 0.2, 0.3],
          [0.4, 0.5, 0.6],
          [0.7, 0.8, 0.9],
        ],
        [1, 0, 0],
      ),
    /a: is singular/,
  ],
  [() => solve([[1, 2]], [1]), /expected a square/],
  [() => solve(eye(2), [1, 2, 3]), /b: got 3 rows/],
  [() => solve(eye(2), [1, Number.NaN]), /b: row 2, column 1 is NaN/],
  [() => solve([[1e-300]], [1e300]), /solution overflows/],
  [() => lu(ones).solve([1, 2]), /pivot of exactly zero/],
  [() => lu([[1, 2]]).solve([1]), /expected a square/],
  [
    () =>
      lu([
        [1e308, 1e308],
        [1e308, -1e308],
      ]),
    /factors overflow/,
  ],
  [() => lu(ones, { tolerance: 0.1 }), /tolerance: sets the rank/],
  [() => qr(ones, "columns" as never), /options: got "columns"/],
  [() => qr(ones, { pivoting: "rows" as never }), /pivoting: got "rows"/],
  [() => qr([[1.5e308], [1.5e308]]), /factors overflow/],
  [() => completeOrthogonal(ones, { rank: 3 }), /rank: got 3/],
  [() => cholesky(ones), /leading 2×2 block is not/],
  [
    () =>
      cholesky([
        [2, 1],
        [0, 2],
      ]),
    /expected a Hermitian/,
  ],
  [
    () =>
      pivotedCholesky([
        [0, 1],
        [1, 0],
      ]),
    /negative eigenvalue/,
  ],
  [
    () =>
      pivotedCholesky([
        [1, 0],
        [0, -1e-6],
      ]),
    /negative eigenvalue/,
  ],
  [
    () =>
      ldl([
        [0, i],
        [i, 0],
      ]),
    /expected a Hermitian/,
  ],
  [
    () =>
      ldl(
        [
          [0, i],
          [1, 0],
        ],
        { symmetry: "symmetric" },
      ),
    /differs from its transpose/,
  ],
  [
    () =>
      triangularSolve(
        [
          [1, 1],
          [0, 0],
        ],
        [1, 1],
        "upper",
      ),
    /row 2 is zero/,
  ],
  [() => leastSquares(ones, [1, 2], { method: "qr" }), /full rank/],
  [() => leastSquares(ones, [1, 2], { tolerance: -1 }), /tolerance: got -1/],
  [() => norm(ones, 2 as never), /kind: got 2/],
  [() => normEstimate(stub), /needs multiplyAdjoint/],
  [() => normEstimate({ ...stub, multiplyAdjoint: stub.multiply }), /a.multiply: returned 1×1/],
  [() => conditionEstimate(ones, lu([[1]])), /got order 1/],
])("bad input %#", (call, message) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
  expect(heap.usedBytes).toBe(0);
});
