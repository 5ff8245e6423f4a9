import { generalizedEigen } from "@polyeig/dense";
import { heap } from "@polyeig/dense/workspace";
import { invariantPairResidual, minimalPair } from "@polyeig/polynomial";
import {
  column,
  combination,
  conjugateTranspose,
  distance,
  distrustHeap,
  entry,
  FIELDS,
  fromRows,
  gaussian,
  referenceBasisError,
  referenceValue,
  relativeDistance,
  sampleBases,
  spectrumDistance,
  tabulate,
  times,
} from "@polyeig/testing";
import { describe, expect, test } from "vitest";
import { basisForm, companionForm, dlForm, invariantPair, l1Form, l2Form, palindromicForm } from "../../src/index.js";

distrustHeap(heap);

const transpose = (a) => tabulate(a.cols, a.rows, (i, j) => (a.im ? entry(a, j, i) : entry(a, j, i).re));
const stack = (blocks) =>
  tabulate(blocks.length * blocks[0].rows, blocks[0].cols, (i, j) =>
    entry(blocks[Math.floor(i / blocks[0].rows)], i % blocks[0].rows, j),
  );
const quotients = (values) => values.map(({ alpha, beta }) => ({ re: alpha.re / beta, im: alpha.im / beta }));

function expectRecovery(coefficients, { pencil, recoverRight, recoverLeft }, basis = { kind: "monomial" }) {
  const { values, right, left } = generalizedEigen(pencil.a, pencil.b, { vectors: "both" });
  const [x, y] = [recoverRight(values, right), recoverLeft(values, left)];
  expect(values).toHaveLength(coefficients[0].rows * (coefficients.length - 1));
  for (const [j, lambda] of quotients(values).entries()) {
    expect(referenceBasisError({ coefficients, basis }, lambda, column(x, j))).toBeLessThan(1e-13);
    expect(referenceBasisError({ coefficients, basis }, lambda, column(y, j), "left")).toBeLessThan(1e-13);
  }
}

/** (A − λB)(Λ ⊗ I) = v ⊗ P(λ), at one λ. */
function expectAnsatz(coefficients, { a, b }, v) {
  const n = coefficients[0].rows;
  const powers = tabulate(a.rows, n, (i, j) => (i % n === j ? 0.7 ** (v.length - 1 - Math.floor(i / n)) : 0));
  const expected = stack(v.map((weight) => combination([weight, referenceValue({ coefficients }, 0.7)])));
  expect(relativeDistance(times(combination([1, a], [-0.7, b]), powers), expected)).toBeLessThan(1e-14);
}

describe.each(FIELDS)("$field polynomials", ({ complex }) => {
  const random = (n, d) => Array.from({ length: d + 1 }, (_, k) => gaussian(n, n, complex, k));

  test.each([
    [1, 1],
    [3, 1],
    [3, 2],
    [1, 3],
    [3, 4],
  ])("of order %d and degree %d have pencils in all three spaces", (n, d) => {
    const problem = random(n, d);
    const v = [complex ? { re: 1, im: -1 } : 0.5, -2, 0, 1].slice(0, d);
    const free = gaussian(n * d, n * (d - 1), complex, 20);
    const dl = dlForm(problem, v);
    const ofFirst = [l1Form(problem, v), l1Form(problem, v, free), dl];
    const ofSecond = [l2Form(problem, v), l2Form(problem, v, transpose(free)), dl];
    for (const { pencil } of ofFirst) expectAnsatz(problem, pencil, v);
    for (const { pencil } of ofSecond)
      expectAnsatz(problem.map(transpose), { a: transpose(pencil.a), b: transpose(pencil.b) }, v);
    for (const form of new Set([...ofFirst, ...ofSecond])) {
      expect(form.isLinearization).toBe(true);
      expectRecovery(problem, form);
    }
  });

  test("hand their symmetry to 𝔻𝕃 and the palindromic pencil exactly", () => {
    const { pencil } = dlForm(
      random(3, 3).map((a) => combination([1, a], [1, conjugateTranspose(a)])),
      [0.3, -1, 0.7],
    );
    for (const m of [pencil.a, pencil.b]) expect(distance(m, conjugateTranspose(m))).toBe(0);
    const [m, c] = random(3, 1);
    const palindromic = [transpose(m), combination([1, c], [1, transpose(c)]), m];
    const form = palindromicForm(palindromic);
    expect(distance(form.pencil.b, combination([-1, transpose(form.pencil.a)]))).toBe(0);
    expectRecovery(palindromic, form);
  });

  test("recover vectors from the pencil of each basis", () => {
    for (const { basis } of sampleBases(3))
      expectRecovery(random(2, 3), basisForm({ coefficients: random(2, 3), basis }), basis);
  });

  test("have an invariant pair for more eigenvalues than their order", () => {
    const problem = random(3, 3).map((a, k) => combination([100 ** -k, a]));
    const select = ({ re }) => re > -50;
    const pair = invariantPair(problem, select);
    const { a, b } = companionForm(random(3, 3)).pencil;
    const expected = quotients(generalizedEigen(a, b).values)
      .map(({ re, im }) => ({ re: 100 * re, im: 100 * im }))
      .filter(select);
    expect(expected.length).toBeGreaterThan(3);
    const identity = tabulate(pair.s.rows, pair.s.rows, (i, j) => +(i === j));
    expect(spectrumDistance(quotients(generalizedEigen(pair.s, identity).values), expected)).toBeLessThan(1e-12);
    expect(invariantPairResidual(problem, pair).relative).toBeLessThan(1e-14);
    expect(minimalPair(pair).s.rows).toBe(expected.length);
    expect(invariantPair(problem, () => false).x).toMatchObject({ rows: 3, cols: 0 });
  });
});

test("the test fails exactly where the theorems say", () => {
  const roots12 = [[[2]], [[-3]], [[1]]];
  expect(
    [
      [1, -1],
      [1, -2],
      [1, -3],
      [0, 1],
    ].map((v) => dlForm(roots12, v).isLinearization),
  ).toEqual([false, false, true, true]);
  expect(dlForm([[[2]], [[-3]], [[0]]], [0, 1]).isLinearization).toBe(false);
  expect(l1Form(roots12, [1, 3], [[0.1], [0.3]]).isLinearization).toBe(false);
  expect(palindromicForm([[[1]], [[2]], [[1]]]).isLinearization).toBe(false);
});

test("the companion forms are members, and bad input is named", () => {
  const problem = [0, 1, 2].map((k) => gaussian(2, 2, false, k));
  for (const [build, form] of [
    [l1Form, "first"],
    [l2Form, "second"],
  ]) {
    for (const m of ["a", "b"])
      expect(distance(build(problem, [1, 0]).pencil[m], companionForm(problem, form).pencil[m])).toBe(0);
  }
  expect(
    distance(
      dlForm([[[2]], [[3]], [[5]]], [0, 1]).pencil.a,
      fromRows([
        [-5, 0],
        [0, 2],
      ]),
    ),
  ).toBe(0);
  expect(dlForm([[], [], []], [1, 0]).pencil.a.rows).toBe(0);
  expect(() => l1Form(problem, [0, 0])).toThrow("ansatz: got the zero vector");
  expect(() => l2Form(problem, [1, 0], [[1]])).toThrow("free: got a 1×1 matrix, expected 2×4");
  expect(() => companionForm({ coefficients: problem, basis: { kind: "legendre" } })).toThrow(
    "only the monomial basis",
  );
});
