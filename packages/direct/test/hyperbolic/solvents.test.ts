import { toDense } from "@polyeig/core";
import {
  column,
  combination,
  conjugateTranspose,
  eye,
  FIELDS,
  frobenius,
  referenceBackwardError,
  relativeDistance,
  spectrumDistance,
  times,
} from "@polyeig/testing";
import { describe, expect, it } from "vitest";
import { guoLancaster, hyperbolicSolvents, quadraticWithEigenpairs } from "../../src/index.js";
import { expectComplete } from "../checks.js";
import { chain, diagonal, drawn, unitary } from "./examples.js";

describe.each(FIELDS)("$field", ({ complex }) => {
  const example = (primary) => drawn(7, [primary, [-30, -10]], 3, { rotation: unitary(7, complex, 1) });

  it("generated quadratics have the prescribed eigenpairs", () => {
    const { coefficients, values, primaryVectors, secondaryVectors } = example([-5, -1]);
    for (const [j, re] of values.entries()) {
      const x = column(j < 7 ? primaryVectors : secondaryVectors, j % 7);
      expect(referenceBackwardError(coefficients, { re, im: 0 }, x)).toBeLessThan(1e-14);
    }
  });

  it.each(["cyclic-reduction", "doubling"] as const)("solvents by %s factor the quadratic", (form) => {
    for (const primary of [
      [-5, -1],
      [-5, 5],
    ]) {
      const [c, b, a] = example(primary).coefficients;
      const { primary: x1, secondary: x2, converged } = hyperbolicSolvents([c, b, a], { form });
      expect(converged).toBe(true);
      const adjoint = conjugateTranspose(x2);
      expect(relativeDistance(times(adjoint, a, x1), c)).toBeLessThan(1e-12);
      expect(relativeDistance(combination([-1, times(adjoint, a)], [-1, times(a, x1)]), b)).toBeLessThan(1e-12);
      for (const x of [x1, x2])
        expect(frobenius(combination([1, times(a, x, x)], [1, times(b, x)], [1, c]))).toBeLessThan(
          1e-12 * frobenius(c),
        );
    }
  });

  it("the Guo-Lancaster method finds the prescribed eigenvalues", () => {
    const { coefficients, values } = example([-5, -1]);
    const result = guoLancaster(coefficients, { vectors: "both" });
    expectComplete(coefficients, result);
    expect(spectrumDistance(result.eigenvalues, values)).toBeLessThan(1e-12);
  });
});

it("doubling halves the error at each step where the gap is closed", () => {
  const errors = [10, 11].map((maxIterations) => {
    const { primary, converged } = hyperbolicSolvents([[[1]], [[2]], [[1]]], { form: "doubling", maxIterations });
    expect(converged).toBe(false);
    return Math.abs(primary.re[0] + 1);
  });
  expect(errors[1] / errors[0]).toBeCloseTo(0.5, 3);
});

it("a decoupled weakly overdamped quadratic has its published limits", () => {
  const { primary, secondary } = hyperbolicSolvents([diagonal(2, 0), diagonal(3, 1), eye(2)], { form: "doubling" });
  expect(relativeDistance(primary, diagonal(-1, 0))).toBeLessThan(1e-15);
  expect(relativeDistance(secondary, diagonal(-2, -1))).toBeLessThan(1e-15);
});

it("refuses what has no answer", () => {
  expect(() => guoLancaster(chain(0.4).map(toDense))).toThrow(/not hyperbolic/);
  expect(() => quadraticWithEigenpairs([1], [1])).toThrow(/singular/);
  expect(() => quadraticWithEigenpairs([1], [1, 2])).toThrow(/secondary.length/);
  expect(() => quadraticWithEigenpairs([1], [0], { rotation: [[2]] })).toThrow(/rotation: is not unitary/);
});
