import { toDense, toMatrixPolynomial } from "@polyeig/core";
import { heap } from "@polyeig/dense/workspace";
import {
  bilby,
  dampedBeam,
  intersection,
  mobileManipulator,
  powerPlant,
  qep1,
  qep3,
  springChain,
} from "@polyeig/gallery";
import { componentwiseBackwardError } from "@polyeig/polynomial";
import { BlockPolynomial } from "@polyeig/polynomial/workspace";
import { distrustHeap, FIELDS, fromRows, gaussian, spectrumDistance, tabulate, times } from "@polyeig/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { kvadeig, quadeig } from "../../src/index.js";
import { solveKvadeig } from "../../src/workspace.js";
import { blockSizes, diagonal, ordinary, orthogonal, steps, withChains } from "../chains.js";
import { endCounts, expectComplete, finite, ofRank, weighted } from "../checks.js";

const both = { vectors: "both" } as const;
const pair = (re, im) => [
  { re, im },
  { re, im: -im },
];

describe.each(["qr", "lu"] as const)("by %s", (factorization) => {
  const options = { ...both, factorization };

  describe.each(FIELDS)("$field, on a hostile heap", ({ complex }) => {
    distrustHeap(heap);

    test("every case of the decision table gives the Jordan blocks that were built in", () => {
      const entry = fc.constantFrom([0, 0], [1, 0], [0, 1], [1, 1], [2, 0], [0, 2]);
      fc.assert(
        fc.property(fc.array(entry, { maxLength: 5 }), fc.nat(1e6), fc.boolean(), (blocks, seed, balance) => {
          const { problem, roots, sizes } = withChains(2, blocks, complex, seed);
          const result = kvadeig(problem, { ...options, balance });
          expectComplete(problem, result, balance ? 1e-12 : undefined);
          expect(blockSizes(result)).toEqual(sizes);
          expect(spectrumDistance(ordinary(result), roots)).toBeLessThan(1e-11);
          expect([result.singular, result.statistics.qzOrder]).toEqual([false, roots.length]);
        }),
        { numRuns: 25 },
      );
    });

    test("quadeig removes one step at each end", () => {
      const problem = [ofRank(7, 5, complex, 1), gaussian(7, 7, false, 2), ofRank(7, 4, complex, 3)];
      const result = quadeig(problem, options);
      expectComplete(problem, result);
      expect(endCounts(result)).toEqual([2, 3]);
    });
  });

  test.each([
    ["intersection", intersection, [[], [7, 6, 2, 1]], 13],
    ["mobile manipulator", mobileManipulator, [[], [2, 2, 2, 2]], 8],
    ["bilby", bilby, [[1], [2, 1]], 7],
    ["qep1", qep1, [[], [1]], 5],
    ["qep3", qep3, [[1], [1]], 4],
  ])("%s has its published steps, and so has its reversal", (_, build, expected, orderAfterOneStep) => {
    const problem = build();
    const result = kvadeig(problem, options);
    expectComplete(problem, result);
    expect(steps(result)).toEqual(expected);
    expect(endCounts(result)).toEqual(expected.map((list) => list.reduce((sum, size) => sum + size, 0)));
    expect(steps(kvadeig(problem.toReversed(), options))).toEqual(expected.toReversed());
    expect(quadeig(problem, options).statistics.qzOrder).toBe(orderAfterOneStep);
  });

  test("the finite eigenvalues are the published ones", () => {
    const points = finite(kvadeig(intersection(), options));
    expect(spectrumDistance(points.slice(0, 2), [24.76851749893556, 24.76851768196167])).toBeLessThan(1e-10);
    expect(spectrumDistance(points.slice(2), pair(-5.58181e8, 1.62803e9))).toBeLessThan(1e-3);
    const modes = finite(kvadeig(mobileManipulator(), options));
    expect(spectrumDistance(modes, pair(-0.05161621336216381, 0.2243476109085836))).toBeLessThan(1e-11);
  });

  test.each(["equilibrated", "norm", "drop-off", "largest-norm"] as const)(
    "the %s rule follows chains and finds singularity",
    (rankRule) => {
      expect(steps(kvadeig(mobileManipulator(), { ...options, rankRule }))).toEqual([[], [2, 2, 2, 2]]);
      expect(steps(kvadeig(intersection(), { ...options, rankRule, balance: true }))).toEqual([[], [7, 6, 2, 1]]);
      // The second row is λ times the first.
      const singular = [
        [
          [1, 2],
          [0, 0],
        ],
        [
          [3, 1],
          [1, 2],
        ],
        [
          [0, 0],
          [3, 1],
        ],
      ];
      expect(kvadeig(singular, { ...options, rankRule })).toMatchObject({
        singular: true,
        normalRank: 1,
        eigenvalues: [],
      });
      // The staircase sees it too, without the test of the normal rank that precedes it there.
      const result = heap.scoped(() =>
        solveKvadeig(
          BlockPolynomial.load(toMatrixPolynomial(singular)),
          { right: false, left: false },
          { factorization, rankRule },
        ),
      );
      expect(result).toMatchObject({ singular: true, warnings: [expect.stringMatching(/vanishes identically/)] });
      expect(result.jordan).toBeUndefined();
    },
  );
});

test("examples that can be solved by hand", () => {
  const root = Math.sqrt(17);
  const cases = [
    [
      [
        [
          [0, 0],
          [1, 0],
        ],
        [
          [0, 1],
          [0, 1],
        ],
        [
          [0, 1],
          [0, 0],
        ],
      ],
      [-1],
      [[1], [2]],
    ],
    [
      [
        [
          [3, -1],
          [-1, 3],
        ],
        [
          [5, 0],
          [0, 5],
        ],
        [
          [1, 0],
          [0, 1],
        ],
      ],
      [-1, -4, (root - 5) / 2, (-root - 5) / 2],
      [[], []],
    ],
    [
      [
        [
          [2, 0],
          [0, -3],
        ],
        [
          [-3, 0],
          [0, 1],
        ],
        [
          [1, 0],
          [0, 0],
        ],
      ],
      [1, 2, 3],
      [[], [1]],
    ],
  ];
  for (const [problem, values, sizes] of cases) {
    const result = kvadeig(problem);
    expect(spectrumDistance(ordinary(result), values)).toBeLessThan(1e-13);
    expect(blockSizes(result)).toEqual(sizes);
  }
  expect(
    blockSizes(
      kvadeig([
        [
          [0, 1],
          [0, 0],
        ],
        [
          [-1, 0],
          [0, -1],
        ],
        [
          [1, 0],
          [0, 1],
        ],
      ]),
    ),
  ).toEqual([[2], []]);
  expect(spectrumDistance(finite(kvadeig(qep1())), [1 / 3, 1 / 2, 1, ...pair(0, 1)])).toBeLessThan(1e-13);
});

test("constraints keep their chains of length four in rotated coordinates", () => {
  const [n, m] = [20, 7];
  const f = gaussian(m, n, false, 9).re;
  for (let seed = 0; seed < 4; seed++) {
    const problem = [0, 1, 2].map((k) => {
      const { re } = gaussian(n, n, false, 3 * seed + k);
      const border = (i, j) => (k === 0 && i >= n && j < n ? f[i - n + j * m] : 0);
      const whole = tabulate(n + m, n + m, (i, j) => (i < n && j < n ? re[i + j * n] : border(i, j) + border(j, i)));
      return times(orthogonal(n + m, false, seed), whole, orthogonal(n + m, false, seed + 9));
    });
    expect(steps(kvadeig(problem, { vectors: "none" }))).toEqual([[], [m, m, m, m]]);
  }
});

test("a step limit is reported, and leaves the unfinished end out of the Jordan structure", () => {
  for (const [maxSteps, qzOrder] of [
    [1, 8],
    [2, 6],
    [3, 4],
  ]) {
    const result = kvadeig(mobileManipulator(), { maxSteps });
    expect(result).toMatchObject({
      statistics: { qzOrder },
      warnings: [expect.stringMatching(/step limit.*infinite/)],
    });
    expect(result.jordan).toBeUndefined();
  }
});

test("a common factor or a change of time unit changes no decision", () => {
  for (const weights of [
    [1e150, 1e150, 1e150],
    [1e-150, 1e-150, 1e-150],
    [1e-80, 1, 1e80],
  ]) {
    expect(steps(kvadeig(weighted(weights, intersection())))).toEqual([[], [7, 6, 2, 1]]);
  }
});

describe("graded regular problems", () => {
  const n = 12;
  const chain = springChain({ size: n, damping: 0.3 }).map(toDense);
  const graded = (exponent) => diagonal(Array.from({ length: n }, (_, i) => 10 ** exponent(i)));
  const exact = kvadeig(chain).eigenvalues;

  test.each([
    ["steadily", (i) => -2 * i],
    ["in shuffled order", (i) => -1.5 * ((5 * i) % n)],
  ])("lose nothing when graded %s, and balancing recovers their spectrum", (_, exponent) => {
    const problem = chain.map((a) => times(graded(exponent), a, graded(exponent)));
    for (const rankRule of ["equilibrated", "drop-off"] as const) {
      expect(kvadeig(problem, { rankRule }).statistics.qzOrder).toBe(2 * n);
    }
    expect(kvadeig(problem, { rankRule: "norm" }).statistics.qzOrder).toBeLessThan(2 * n);
    expect(spectrumDistance(kvadeig(problem, { balance: true }).eigenvalues, exact)).toBeLessThan(1e-12);
  });

  test("a tiny mass is not a missing one, also beside a missing one", () => {
    const problem = [diagonal([1, 2, 3]), diagonal([0, 0, 0]), diagonal([1, 1e-20, 0])];
    const result = kvadeig(problem);
    expect(steps(result)).toEqual([[], [1, 1]]);
    expect(result.statistics.qzOrder).toBe(4);
  });

  test("singular values that sink smoothly are cut by the norm rule alone", () => {
    const sigma = graded((i) => -1.6 * i);
    const problem = [chain[0], chain[1], times(sigma, orthogonal(n, false, 1))];
    const order = (rankRule) => kvadeig(problem, { rankRule }).statistics.qzOrder;
    expect([order("norm"), order("drop-off"), order("equilibrated")]).toEqual([2 * n - 2, 2 * n, 2 * n]);
  });

  test("the largest-norm rule takes a small coefficient for zero", () => {
    const problem = weighted([1, 1, 1e-18], chain);
    const order = (rankRule) => kvadeig(problem, { rankRule, scaling: "none" }).statistics.qzOrder;
    expect([order("largest-norm"), order("norm")]).toEqual([n, 2 * n]);
  });
});

test.each([
  ["power plant", powerPlant, 1.1e-12],
  ["damped beam", dampedBeam, 8.1e-12],
])("balancing brings the componentwise error of the %s to ten times the published one or less", (_, build, limit) => {
  const problem = build();
  const { eigenvalues, rightVectors, statistics } = kvadeig(problem, { vectors: "right", balance: true });
  expect(statistics.qzOrder).toBe(2 * problem[0].rows);
  expect(Math.max(...componentwiseBackwardError(problem, eigenvalues, rightVectors))).toBeLessThan(limit);
});

test("bad options are named", () => {
  const problem = [1, 2, 3].map((x) => fromRows([[x]]));
  expect(() => kvadeig(problem.slice(1))).toThrow(/got 2, but kvadeig takes 3/);
  for (const options of [
    { rankRule: "gap" },
    { factorization: "svd" },
    { maxSteps: 0 },
    { rankTolerance: -1 },
    { scaling: 1 },
    { balance: "no" },
  ]) {
    expect(() => kvadeig(problem, options)).toThrow(`${Object.keys(options)[0]}: got`);
  }
});
