import { heap } from "@polyeig/dense/workspace";
import {
  combination,
  distance,
  distrustHeap,
  entry,
  eye,
  FIELDS,
  frobenius,
  gaussian,
  orthogonalityLoss,
  tabulate,
  times,
} from "@polyeig/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { companionForm, staircase } from "../../src/index.js";

/** J − λI between two well-conditioned matrices, where J has these nilpotent blocks and `others` nonzero eigenvalues. */
function disguised(sizes, others, complex, seed) {
  const places = sizes.flatMap((size) => Array.from({ length: size }, (_, i) => i));
  const n = places.length + others;
  const j = tabulate(n, n, (i, k) =>
    i >= places.length ? Number(i === k) * (1 + i / n) : Number(k === i + 1 && places[k] > 0),
  );
  const [left, right] = [seed, seed + 1].map((s) =>
    combination([1, eye(n)], [0.2 / Math.sqrt(n || 1), gaussian(n, n, complex, s)]),
  );
  return [times(left, j, right), times(left, right)];
}

describe.each(["qr", "lu", "svd"] as const)("by %s", (factorization) => {
  describe.each(FIELDS)("$field pencils", ({ complex }) => {
    distrustHeap(heap);

    test("the form is equivalent, block triangular and shows the blocks, at any point", () => {
      const points = fc.constantFrom(0, Infinity, -1.5, { re: 0.5, im: 2 });
      const blocks = fc.array(fc.integer({ min: 1, max: 4 }), { maxLength: 3 });
      fc.assert(
        fc.property(blocks, fc.nat(3), points, fc.nat(1e6), (sizes, others, at, seed) => {
          const [nilpotent, regular] = disguised(sizes, others, complex, seed);
          const [a, b] = at === Infinity ? [regular, nilpotent] : [combination([1, nilpotent], [at, regular]), regular];
          const form = staircase(a, b, { at, factorization });
          expect(form).toMatchObject({
            blockSizes: sizes.toSorted((x, y) => y - x),
            order: others,
            complete: true,
            singular: false,
          });
          for (const [given, reduced] of [
            [a, form.pencil.a],
            [b, form.pencil.b],
          ]) {
            expect(distance(times(form.left, given, form.right), reduced)).toBeLessThanOrEqual(
              1e-13 * (frobenius(a) + frobenius(b)),
            );
            const below = tabulate(a.rows, a.rows, (i, j) => (i >= others && j < i ? entry(reduced, i, j) : 0));
            expect(frobenius(below)).toBe(0);
          }
          expect(orthogonalityLoss(form.right)).toBeLessThan(1e-13);
          if (factorization !== "lu") expect(orthogonalityLoss(form.left)).toBeLessThan(1e-13);
        }),
        { numRuns: 15 },
      );
    });
  });

  test("the textbook polynomials have their published blocks", () => {
    const sizes = (problem, at) => {
      const { a, b } = companionForm(problem).pencil;
      return staircase(a, b, { at, factorization }).blockSizes;
    };
    const quadratic = [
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
    ];
    expect([sizes(quadratic, 0), sizes(quadratic, 1), sizes(quadratic, 2)]).toEqual([[2], [2], []]);
    const zero = [
      [0, 0],
      [0, 0],
    ];
    const quintic = [
      zero,
      zero,
      [
        [-1, 0],
        [1, 0],
      ],
      [
        [1, -1],
        [-2, 1],
      ],
      [
        [-1, 1],
        [1, -2],
      ],
      [
        [1, 0],
        [0, 1],
      ],
    ];
    expect(sizes(quintic, 0)).toEqual([5, 2]);
  });

  test.each(["equilibrated", "norm", "drop-off", "largest-norm"] as const)(
    "the %s rule reports a singular pencil",
    (rankRule) => {
      const a = [
        [0, 1, 0],
        [0, 0, 0],
        [0, 0, 1],
      ];
      const b = [
        [1, 0, 0],
        [0, 0, 1],
        [0, 0, 0],
      ];
      expect(staircase(a, b, { factorization, rankRule })).toMatchObject({ singular: true, complete: false });
    },
  );
});

test("a limit stops it, and known nullities replace the rank decisions", () => {
  const [a, b] = disguised([3, 1], 2, false, 1);
  expect(staircase(a, b, { maxSteps: 2 })).toMatchObject({ steps: [2, 1], order: 3, complete: false });
  const noisy = combination([1, a], [1e-9, gaussian(6, 6, false, 7)]);
  expect(staircase(noisy, b).steps).toEqual([]);
  expect(staircase(noisy, b, { nullities: [2, 1, 1, 0] })).toMatchObject({ blockSizes: [3, 1], complete: true });
  expect(staircase(noisy, b, { rankRule: "norm", rankTolerance: 1e-7 }).blockSizes).toEqual([3, 1]);
  expect(staircase(a, b, { nullities: [2] }).steps).toEqual([2, 1, 1]);
});

test("a graded regular pencil is not taken for a singular one", () => {
  expect(
    staircase(
      [
        [1, 0],
        [0, 0],
      ],
      [
        [1, 0],
        [0, 1e-30],
      ],
    ),
  ).toMatchObject({ steps: [1], singular: false });
});

test("bad input is named", () => {
  expect(() => staircase(eye(2), eye(3))).toThrow(/b: got a 3×3/);
  for (const at of ["zero", Number.NaN]) expect(() => staircase(eye(2), eye(2), { at })).toThrow(/at: got/);
  expect(() => staircase(eye(3), eye(3), { nullities: [1, 2] })).toThrow(/nullities\[1\]: got 2.*0 to 1/);
  expect(() => staircase(eye(3), eye(3), { nullities: [2, 2] })).toThrow(/nullities\[1\]/);
});
