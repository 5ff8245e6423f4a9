import { heap } from "@polyeig/dense/workspace";
import { combination, distrustHeap, eye, FIELDS, gaussian, referenceValue, tabulate, times } from "@polyeig/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  countEigenvalues,
  gershgorinRegions,
  pelletBounds,
  scalarPelletBounds,
  tropicalRoots,
} from "../../src/index.js";

/** U·diag(Π(λ − root))·V, whose eigenvalues are the given real roots. */
function withRoots(roots, complex = false) {
  const n = roots.length;
  const rows = roots.map((list) => list.reduce((p, r) => p.concat(0).map((c, k) => (p[k - 1] ?? 0) - r * c), [1]));
  return rows[0].map((_, k) =>
    times(
      gaussian(n, n, complex, 1),
      tabulate(n, n, (i, j) => (i === j ? rows[i][k] : 0)),
      gaussian(n, n, complex, 2),
    ),
  );
}

describe("Pellet's bounds", () => {
  test("are the roots of x² − 100x + 1 and x² − 100x − 1 for 1, 100, 1", () => {
    const { annuli, gaps } = scalarPelletBounds([1, 100, 1]);
    const [plus, minus] = [50 + Math.sqrt(2501), 50 + Math.sqrt(2499)];
    const expected = [1 / plus, 1 / minus, minus, plus];
    for (const [k, radius] of annuli.flatMap(({ inner, outer }) => [inner, outer]).entries())
      expect(radius / expected[k]).toBeCloseTo(1, 12);
    expect(gaps[1].bracket).toEqual([expect.closeTo(0.01, 14), expect.closeTo(100, 11)]);
    expect(scalarPelletBounds([1, 2, 1]).annuli).toHaveLength(1);
    expect(scalarPelletBounds([0, 0, 3, 0]).annuli).toEqual([
      { inner: 0, outer: 0, count: 2 },
      { inner: Infinity, outer: Infinity, count: 1 },
    ]);
  });

  test("count the eigenvalues in each annulus, and Melman's are wider", () => {
    const exponents = fc.array(fc.integer({ min: -12, max: 12 }), { minLength: 1, maxLength: 4 });
    const property = fc.property(exponents, fc.integer({ min: 1, max: 3 }), fc.boolean(), (logs, n, complex) => {
      const roots = Array.from({ length: n }, (_, i) => logs.map((e, k) => (-1) ** k * (1 + i / 3) * 10 ** e));
      const [sharp, wide] = ["quotients", "melman"].map((method) =>
        pelletBounds(withRoots(roots, complex), { method }),
      );
      for (const { annuli } of [sharp, wide]) {
        expect(annuli.reduce((sum, { count }) => sum + count, 0)).toBe(n * logs.length);
        for (const { inner, outer, count } of annuli)
          expect(roots.flat().filter((r) => Math.abs(r) >= inner && Math.abs(r) <= outer)).toHaveLength(count);
      }
      expect(wide.upper).toBeGreaterThanOrEqual(sharp.upper * (1 - 1e-12));
    });
    fc.assert(property, { seed: 3, numRuns: 60 });
  });

  test("part the three groups of the published polynomial of degree 11", () => {
    const upper = tabulate(4, 4, (i, j) => +(i <= j));
    const problem = Array(12).fill(tabulate(4, 4, () => 0));
    problem[0] = tabulate(4, 4, (i, j) => (i === j ? i + 1 : 0));
    problem[2] = tabulate(4, 4, (i, j) => 1e8 * +(i >= j));
    problem[9] = tabulate(4, 4, (i, j) => 1e8 * ([3, 1][Math.abs(i - j)] ?? 0));
    problem[11] = upper;
    expect(pelletBounds(problem).annuli.map(({ count }) => count)).toEqual([8, 28, 8]);
    expect([1e-2, 1, 2e4].map((radius) => countEigenvalues(problem, { radius }).count)).toEqual([8, 36, 44]);
    const ones = 1 / (2 * Math.sin(Math.PI / 18));
    const norms = [4, 0, 1e8 * ones, 0, 0, 0, 0, 0, 0, 1e8 * (3 + 2 * Math.cos(Math.PI / 5)), 0, ones];
    for (const [l, value] of [1.1786e-4, 0.9347, 1.2664e4].entries())
      expect(Math.abs(tropicalRoots(norms)[l].value / value - 1)).toBeLessThan(1e-4);
  });

  test("give no upper bound under a singular leading coefficient", () => {
    expect(
      pelletBounds([
        eye(2),
        [
          [1, 1],
          [1, 1],
        ],
      ]),
    ).toMatchObject({ lower: expect.closeTo(0.5, 12), upper: Infinity });
    expect(pelletBounds([[], []]).annuli).toEqual([]);
  });
});

describe.each(FIELDS)("a contour around $field data", ({ complex }) => {
  const problem = withRoots(
    [
      [1, 1, -3],
      [0.5, 1 + 1e-4, 2],
      [-0.2, 7, 9],
    ],
    complex,
  );

  test("counts with multiplicity, however close it passes", () => {
    const count = (contour) => countEigenvalues(problem, contour);
    expect([0.1, 0.5 - 1e-9, 0.5 + 1e-9, 1 + 5e-5, 1e200].map((radius) => count({ radius }).count)).toEqual([
      0, 1, 2, 4, 9,
    ]);
    const triangle = [{ re: 0.7, im: 1 }, 8, { re: 0.7, im: -1 }];
    for (const vertices of [triangle, triangle.toReversed()])
      expect(count({ vertices })).toMatchObject({ count: 5, converged: true });
    expect(countEigenvalues(problem, { radius: 0.5 + 1e-9 }, { maxIterations: 15 }).converged).toBe(false);
  });

  test("counts the same from values at nodes", () => {
    const nodes = [0, 3, -2, { re: 0, im: 1 }];
    const sampled = {
      coefficients: nodes.map((z) => referenceValue({ coefficients: problem }, z)),
      basis: { kind: "lagrange", nodes },
    };
    expect(countEigenvalues(sampled, { center: 1, radius: 0.7 }).count).toBe(4);
  });
});

test("a contour is not misled by symmetry, and refuses to cross an eigenvalue", () => {
  for (const d of [8, 16, 64]) {
    const binomial = Array.from({ length: d + 1 }, (_, k) => [[k === 0 ? -0.5 : +(k === d)]]);
    expect([1, 0.9 * 0.5 ** (1 / d)].map((radius) => countEigenvalues(binomial, { radius }).count)).toEqual([d, 0]);
  }
  expect(() => countEigenvalues([[[-1]], [[1]]], { radius: 1 })).toThrow(
    "contour: P is singular to working precision at 1.0000000",
  );
  expect(() => countEigenvalues([[[-1]], [[1]]], { vertices: [0, 1] })).toThrow("at least three");
});

describe("Gershgorin's regions", () => {
  distrustHeap(heap);

  test("of a matrix are its discs", () => {
    const problem = [
      [
        [0, 1],
        [4, 10],
      ],
      combination([-1, eye(2)]),
    ];
    const at = (alpha) => gershgorinRegions(problem, { re: [0.5, 3, 7], im: [0, 5] }, { alpha });
    expect(at(1).regions).toEqual([
      [[0], [], [1]],
      [[], [], []],
    ]);
    expect(at(0).regions[0]).toEqual([[0], [0], []]);
    expect(at(0.5).ratios[0][1]).toBeCloseTo(1.5, 14);
  });

  test.each([0, 0.3, 1])("hold every eigenvalue for α = %d", (alpha) => {
    const roots = [
      [1, -3],
      [0.5, 2],
      [-0.2, 7],
    ];
    const { ratios } = gershgorinRegions(withRoots(roots, true), { re: roots.flat(), im: [0] }, { alpha });
    expect(Math.max(...ratios[0])).toBeLessThanOrEqual(1);
  });
});
