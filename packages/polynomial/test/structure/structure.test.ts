import { heap } from "@polyeig/dense/workspace";
import {
  combination,
  conjugateTranspose,
  distrustHeap,
  eye,
  FIELDS,
  frobenius,
  fromRows,
  gaussian,
  referenceValue,
  tabulate,
  times,
} from "@polyeig/testing";
import { describe, expect, test } from "vitest";
import {
  hasDiagonalStructure,
  invariantPairChange,
  invariantPairResidual,
  jordanChains,
  minimalPair,
  rayleighFunctionals,
  testDecoupling,
} from "../../src/index.js";

distrustHeap(heap);

/** From a matrix of ascending coefficient lists. */
const fromEntries = (rows, degree) =>
  Array.from({ length: degree + 1 }, (_, k) => fromRows(rows.map((row) => row.map((p) => p[k] ?? 0))));

const doubleBlocks = fromEntries(
  [
    [[0, -1, 1], [1]],
    [[], [0, -1, 1]],
  ],
  2,
);
const twoAndFive = fromEntries(
  [
    [
      [0, 0, -1, 1, -1, 1],
      [0, 0, 0, -1, 1],
    ],
    [
      [0, 0, 1, -2, 1],
      [0, 0, 0, 1, -2, 1],
    ],
  ],
  5,
);

describe.each(FIELDS)("under $field changes of basis", ({ complex }) => {
  const mixed = (problem, unit = 1) =>
    problem.map((a, k) => times(gaussian(2, 2, complex, 1), combination([unit ** -k, a]), gaussian(2, 2, complex, 2)));

  test.each([
    [doubleBlocks, 0, [2]],
    [doubleBlocks, 1, [2]],
    [doubleBlocks, 0.5, []],
    [twoAndFive, 0, [5, 2]],
    [twoAndFive, 1, [2, 1]],
  ])("published example %# has its Jordan pair in any unit of λ", (example, value, sizes) => {
    for (const unit of [1, 2 ** 40]) {
      const problem = mixed(example, unit);
      const pair = jordanChains(problem, value * unit);
      expect(pair.blockSizes).toEqual(sizes);
      if (unit > 1 || sizes.length === 0) continue;
      expect(invariantPairResidual(problem, pair).relative).toBeLessThan(1e-14);
      expect(minimalPair(pair).s.rows).toBe(pair.s.rows);
    }
  });

  test("chains are found at ∞, at a complex point and from values at nodes", () => {
    expect(jordanChains(mixed(twoAndFive).toReversed(), Infinity)).toMatchObject({
      steps: [2, 2, 1, 1, 1],
      blockSizes: [5, 2],
    });
    const squares = mixed(
      fromEntries(
        [
          [[1, 0, 1], [1]],
          [[], [1, 0, 1]],
        ],
        2,
      ),
    );
    const pair = jordanChains(squares, { re: 0, im: 1 });
    expect(pair.blockSizes).toEqual([2]);
    expect(invariantPairResidual(squares, pair).relative).toBeLessThan(1e-15);
    const nodes = [-1, 0, 2];
    const coefficients = nodes.map((z) => referenceValue({ coefficients: mixed(doubleBlocks) }, z));
    for (const value of [0, 1])
      expect(jordanChains({ coefficients, basis: { kind: "lagrange", nodes } }, value).blockSizes).toEqual([2]);
    expect(() =>
      jordanChains(
        mixed(
          fromEntries(
            [
              [[1, 1], []],
              [[], []],
            ],
            1,
          ),
        ),
        3,
      ),
    ).toThrow("det P vanishes everywhere");
  });

  test("a defective pair moves linearly, with an error of second order", () => {
    const problem = mixed(doubleBlocks);
    const pair = jordanChains(problem, 1);
    const changes = [0, 1, 2].map((k) => combination([1e-7, gaussian(2, 2, complex, 5 + k)]));
    const delta = invariantPairChange(problem, pair, changes);
    const moved = problem.map((a, k) => combination([1, a], [1, changes[k]]));
    expect(invariantPairResidual(moved, pair).relative).toBeGreaterThan(1e-9);
    const [x, s] = ["x", "s"].map((name) => combination([1, pair[name]], [1, delta[name]]));
    expect(invariantPairResidual(moved, { x, s }).relative).toBeLessThan(1e-11);
    // Orthogonal to every (XM, SM − MS).
    const [xh, sh] = [pair.x, pair.s].map(conjugateTranspose);
    expect(
      frobenius(combination([1, times(xh, delta.x)], [1, times(sh, delta.s)], [-1, times(delta.s, sh)])),
    ).toBeLessThan(1e-18);
  });

  test("proportional damping decouples and general damping does not", () => {
    const [k, m, c] = [1, 2, 3].map((seed) => gaussian(3, 3, complex, seed));
    expect(testDecoupling([k, combination([2, k], [3, m]), m]).decouples).toBe(true);
    expect(testDecoupling([k, c, m]).decouples).toBe(false);
  });
});

test("pairs that are not minimal or not simple are recognized", () => {
  expect(
    minimalPair({
      x: [[1, 1, 1]],
      s: [
        [1, 0, 0],
        [0, 2, 0],
        [0, 0, 1],
      ],
    }),
  ).toMatchObject({ minimalityIndex: 2, s: { rows: 2 } });
  const quadratic = [[[2]], [[-3]], [[1]]];
  expect(
    invariantPairResidual(
      quadratic,
      minimalPair({
        x: [[1, 1, 0]],
        s: [
          [1, 0, 0],
          [0, 2, 0],
          [0, 0, 9],
        ],
      }),
    ).relative,
  ).toBeLessThan(1e-15);
  expect(() => invariantPairChange([[[1]], [[-2]], [[1]]], { x: [[1]], s: [[1]] }, quadratic)).toThrow("not simple");
  expect(() => invariantPairResidual(quadratic, { x: [[1, 2]], s: [[1]] })).toThrow(
    "pair.x: got a 1×2 matrix, expected 1×1",
  );
});

test("commuting is not enough for a defective stiffness, and M must be invertible", () => {
  expect(
    testDecoupling([
      [
        [1, 1],
        [0, 1],
      ],
      eye(2),
      eye(2),
    ]),
  ).toEqual({ commutator: 0, decouples: undefined });
  expect(testDecoupling([eye(2), eye(2), eye(2)]).decouples).toBe(true);
  expect(() =>
    testDecoupling([
      eye(2),
      eye(2),
      [
        [1, 1],
        [1, 1],
      ],
    ]),
  ).toThrow("coefficients[2]: got a singular matrix");
});

test("Jordan structures of diagonal quadratics", () => {
  const has = (field, ...list) =>
    hasDiagonalStructure(
      list.map(([value, ...blockSizes]) => ({ value, blockSizes })),
      field,
    );
  const [up, down] = [1, -1].map((im) => ({ re: 0, im }));
  expect(has("complex", [0, 2, 1], [1, 1])).toBe(true);
  expect(has("complex", [0, 3], [1, 1])).toBe(false);
  expect(has("complex", [0, 1, 1], [1, 2])).toBe(false);
  expect(["complex", "real"].map((field) => has(field, [0, 1, 1], [up, 1], [down, 1]))).toEqual([true, false]);
  expect(["complex", "real"].map((field) => has(field, [up, 2], [down, 2]))).toEqual([true, false]);
  expect(has("real", [up, 1], [down, 1], [3, 2])).toBe(true);
});

test("the functionals give eigenvalues at eigenvectors, without cancellation", () => {
  const diagonal = (...d) => tabulate(2, 2, (i, j) => (i === j ? d[i] : 0));
  const problem = [diagonal(2, 1), diagonal(3, 1e12), diagonal(1, 0)];
  expect(rayleighFunctionals(problem, [5, 0])).toEqual({
    primary: expect.closeTo(-1, 14),
    secondary: expect.closeTo(-2, 14),
  });
  const { primary, secondary } = rayleighFunctionals(problem, [0, 1]);
  expect([primary * 1e12, secondary]).toEqual([expect.closeTo(-1, 14), -Infinity]);
  expect(() => rayleighFunctionals([[[1]], [[1]], [[1]]], [1])).toThrow("not overdamped");
  expect(() =>
    rayleighFunctionals(
      [
        [
          [1, 1],
          [0, 1],
        ],
        eye(2),
        eye(2),
      ],
      [1, 0],
    ),
  ).toThrow("not Hermitian");
});
