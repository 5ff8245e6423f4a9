import {
  combination,
  conjugateTranspose,
  distrustHeap,
  entry,
  FIELDS,
  frobenius,
  fromRows,
  gaussian,
  tabulate,
  times,
  U,
} from "@polyeig/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { copyIn, copyOut, factorLdl, heap, largestPart } from "../../src/workspace.js";
import { anyView } from "../views.js";
import {
  awkward,
  diagonal,
  expectClose,
  expectSolves,
  expectUpperKept,
  hadamard,
  lowerOnly,
  range,
  select,
} from "./cases.js";

const SYMMETRIES = ["hermitian", "symmetric"] as const;
const mirror = (a, symmetry) =>
  symmetry === "hermitian" || !a.im ? conjugateTranspose(a) : tabulate(a.cols, a.rows, (i, j) => entry(a, j, i));
const symmetrized = (a, symmetry) => combination([1, a], [1, mirror(a, symmetry)]);

function check(a, symmetry, place = (b) => ({ block: copyIn(b), borderIntact: () => true })) {
  const { block, borderIntact } = place(lowerOnly(a));
  const factors = factorLdl(block, symmetry);
  const l = copyOut(factors.l());
  expectClose(times(l, copyOut(factors.d()), mirror(l, symmetry)), select(a, factors.pivotOrder, factors.pivotOrder));
  // Rook pivoting bounds L by 2.79; measuring complex entries by |Re| + |Im| loosens that.
  expect(largestPart(factors.l())).toBeLessThan(a.im ? 15 : 2.79);
  if (!factors.singular) expectSolves(a, factors, place);
  expectUpperKept(block);
  expect(borderIntact()).toBe(true);
  return factors;
}

describe.each(FIELDS)("small $field", ({ complex }) => {
  distrustHeap(heap);

  test("factors any view from its lower triangle", () => {
    fc.assert(
      fc.property(fc.nat(11), fc.nat(), fc.constantFrom(...SYMMETRIES), anyView, (n, seed, symmetry, place) =>
        heap.scoped(() => void check(symmetrized(gaussian(n, n, complex, seed), symmetry), symmetry, place)),
      ),
    );
  });
});

describe.each(FIELDS)("$field", ({ complex }) => {
  test.each(awkward(complex))("$name", ({ a }) => {
    for (const symmetry of SYMMETRIES) heap.scoped(() => check(symmetrized(a, symmetry), symmetry));
  });

  test.each(SYMMETRIES)("several panels with a zero diagonal, %s", (symmetry) => {
    const a = symmetrized(gaussian(121, 121, complex, 1), symmetry);
    for (const k of range(121)) for (const part of [a.re, a.im ?? []]) part[122 * k] = 0;
    heap.scoped(() => expect(check(a, symmetry).singular).toBe(false));
  });

  test("ties and zeros among small integers", () => {
    fc.assert(
      fc.property(fc.nat(9), fc.nat(), (n, seed) => {
        const a = gaussian(n, n, complex, seed);
        for (const part of [a.re, a.im]) part?.set(part.map(Math.trunc));
        heap.scoped(() => check(symmetrized(a, "hermitian"), "hermitian"));
      }),
    );
  });

  test("a congruence keeps the inertia", () => {
    fc.assert(
      fc.property(fc.array(fc.constantFrom(-1, 0, 1), { maxLength: 60, size: "max" }), (signs) => {
        const x = gaussian(signs.length, signs.length, complex, 3);
        const a = times(x, diagonal(signs), conjugateTranspose(x));
        const [negative, zero, positive] = [-1, 0, 1].map((sign) => signs.filter((s) => s === sign).length);
        const inertia = heap.scoped(() => factorLdl(copyIn(a)).inertia(1e4 * U * frobenius(a)));
        expect(inertia).toEqual({ positive, negative, zero });
      }),
    );
  });
});

test.each([
  [hadamard(16), { positive: 8, negative: 8, zero: 0 }],
  [
    fromRows([
      [0, 1e-300],
      [1e-300, 0],
    ]),
    { positive: 1, negative: 1, zero: 0 },
  ],
  [diagonal([1e300, 0, -1e-300]), { positive: 1, negative: 1, zero: 1 }],
])("known inertia %#", (a, inertia) => {
  expect(heap.scoped(() => factorLdl(copyIn(a)).inertia())).toEqual(inertia);
});
