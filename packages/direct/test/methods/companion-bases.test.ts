import { heap } from "@polyeig/dense/workspace";
import {
  combination,
  distrustHeap,
  eye,
  FIELDS,
  frobenius,
  fromRows,
  gaussian,
  referenceBasis,
  referenceBasisError,
  referenceValue,
  sampleBases,
  spectrumDistance,
  U,
} from "@polyeig/testing";
import { describe, expect, test } from "vitest";
import { companion, quadeig } from "../../src/index.js";
import { endCounts, finite, ofRank } from "../checks.js";

const range = (length, at) => Array.from({ length }, (_, k) => at(k));
const scalars = (list) => list.map((z) => fromRows([[z]]));

/** The backward error that rounding λ causes by itself, which near a node is many times u. */
function roundingLevel({ coefficients, basis }, z) {
  const [here, beside] = [1, 1 + 1e-8].map((s) =>
    referenceBasis(basis, coefficients.length - 1, { re: s * z.re, im: s * z.im }),
  );
  const size = (at) => coefficients.reduce((sum, a, k) => sum + at(k) * frobenius(a), 0);
  const change = size((k) => Math.hypot(here[k].re - beside[k].re, here[k].im - beside[k].im));
  return (1e8 * U * change) / size((k) => Math.hypot(here[k].re, here[k].im));
}

/** Both backward errors, recomputed and reported, in units of u plus the rounding level. */
function worstError(problem, result) {
  const errors = finite(result).map((z, j) => {
    const right = referenceBasisError(problem, z, result.rightVectors[j]);
    const left = referenceBasisError(problem, z, result.leftVectors[j], "left");
    return Math.max(right, left, z.backwardError, z.leftBackwardError) / (U + roundingLevel(problem, z));
  });
  return Math.max(0, ...errors);
}

describe.each(FIELDS)("$field coefficients", ({ complex }) => {
  distrustHeap(heap);
  test.each(sampleBases(1).map(({ name }, i) => [name, i]))("in the %s basis give nd stable triples", (_, i) => {
    for (const [n, d] of [
      [0, 2],
      [1, 1],
      [3, 1],
      [3, 2],
      [2, 5],
    ]) {
      const problem = { coefficients: range(d + 1, (k) => gaussian(n, n, complex, k)), basis: sampleBases(d)[i].basis };
      const result = companion(problem, { vectors: "both" });
      expect([finite(result).length, result.statistics.qzOrder]).toEqual([n * d, n * d]);
      expect(worstError(problem, result)).toBeLessThan(32);
    }
  });
});

test("T₄₀ has its known roots", () => {
  const { eigenvalues } = companion({
    coefficients: scalars(range(41, (k) => +(k === 40))),
    basis: { kind: "chebyshev" },
  });
  expect(
    spectrumDistance(
      eigenvalues,
      range(40, (k) => Math.cos((Math.PI * (k + 0.5)) / 40)),
      1,
    ),
  ).toBeLessThan(1e-14);
});

test("Wilkinson's polynomial from its values keeps every digit, and only with balancing", () => {
  const roots = range(20, (j) => (j + 1) / 21);
  const nodes = range(21, (k) => k / 20);
  const values = scalars(nodes.map((z) => roots.reduce((product, root) => product * (z - root), 1)));
  const error = (scaling) =>
    spectrumDistance(
      companion({ coefficients: values, basis: { kind: "lagrange", nodes } }, { scaling }).eigenvalues,
      roots,
      1,
    );
  expect(error("auto")).toBeLessThan(1e-14);
  expect(error("none")).toBeGreaterThan(1000 * error("auto"));
});

test("a Chebyshev series whose coefficients decay to rounding level keeps the roots in its interval", () => {
  const terms = 200;
  const angles = range(terms, (j) => (Math.PI * (j + 0.5)) / terms);
  const series = range(
    53,
    (k) => angles.reduce((sum, t) => sum + Math.cos(20 * Math.cos(t)) * Math.cos(k * t), 0) / (k ? 1 : 2),
  );
  const { eigenvalues } = companion({ coefficients: scalars(series), basis: { kind: "chebyshev" } });
  const inside = eigenvalues.filter(({ re, im }) => im === 0 && Math.abs(re) < 1);
  expect(
    spectrumDistance(
      inside,
      range(12, (k) => ((k - 5.5) * Math.PI) / 20),
      1,
    ),
  ).toBeLessThan(1e-13);
});

test.each([1e-250, 1e-20, 1e20, 1e250])("Lagrange nodes times %d scale the eigenvalues", (factor) => {
  const coefficients = range(5, (k) => gaussian(2, 2, false, k));
  const problemAt = (s) => ({ coefficients, basis: { kind: "lagrange", nodes: range(5, (k) => s * (k - 2)) } });
  const result = companion(problemAt(factor), { vectors: "both" });
  const back = result.eigenvalues.map(({ re, im }) => ({ re: re / factor, im: im / factor }));
  expect(spectrumDistance(back, companion(problemAt(1)).eigenvalues)).toBeLessThan(1e-13);
  expect(worstError(problemAt(factor), result)).toBeLessThan(32);
});

test.each([1e-30, 1e3, 1e30])("Newton nodes of size %d stay backward stable", (size) => {
  const problem = {
    coefficients: range(7, (k) => combination([size ** -k, gaussian(3, 3, false, k)])),
    basis: { kind: "newton", nodes: [2, -2, 0, 1, -1, 0].map((x) => x * size) },
  };
  expect(worstError(problem, companion(problem, { vectors: "both" }))).toBeLessThan(32);
});

test("true infinite eigenvalues stay, and an eigenvalue may lie on a node", () => {
  const monomial = { coefficients: [gaussian(3, 3, false, 1), gaussian(3, 3, false, 2), ofRank(3, 1, false, 3)] };
  const comrade = companion({ ...monomial, basis: { kind: "legendre" } }, { vectors: "both" });
  expect(endCounts(comrade)).toEqual([0, 2]);
  for (const { backwardError, leftBackwardError } of comrade.eigenvalues)
    expect(Math.max(backwardError, leftBackwardError)).toBeLessThan(64 * U);

  const diagonal = {
    coefficients: [
      fromRows([
        [2, 1],
        [0, 12],
      ]),
      fromRows([
        [-3, 0],
        [0, -7],
      ]),
      eye(2),
    ],
  };
  const nodes = [1, 3, 5];
  const problem = { coefficients: nodes.map((z) => referenceValue(diagonal, z)), basis: { kind: "lagrange", nodes } };
  const result = companion(problem, { vectors: "both" });
  expect(spectrumDistance(result.eigenvalues, [1, 2, 3, 4])).toBeLessThan(1e-14);
  expect(worstError(problem, result)).toBeLessThan(32);

  const zeros = companion(
    { coefficients: scalars([0, -1, 0]), basis: { kind: "lagrange", nodes: [-1, 0, 1] } },
    { vectors: "both" },
  );
  expect(spectrumDistance(zeros.eigenvalues, [-1, 1])).toBeLessThan(4 * U);
});

test("what exists only for monomials says so", () => {
  const problem = { coefficients: scalars([1, 2, 3]), basis: { kind: "chebyshev" } };
  expect(() => quadeig(problem)).toThrow("basis: got chebyshev, but quadeig takes only the monomial basis");
  expect(() => companion(problem, { form: "third" })).toThrow("has only the first form");
});
