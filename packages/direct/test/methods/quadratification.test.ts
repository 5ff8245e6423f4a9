import { quadratification } from "@polyeig/linearizations";
import { FIELDS, gaussian, spectrumDistance, tabulate } from "@polyeig/testing";
import { describe, expect, test } from "vitest";
import { companion, kvadeig } from "../../src/index.js";
import { blockSizes, withChains } from "../chains.js";
import { worstErrors } from "../checks.js";

/** kvadeig's result for the quadratification, with the quartic's vectors. */
function throughQuadratic(problem, form, options = {}) {
  const { coefficients, recoverRight, recoverLeft } = quadratification(problem, form);
  const result = kvadeig(coefficients, { vectors: "both", ...options });
  const values = result.eigenvalues.map((value) =>
    value.infinite ? { alpha: { re: 1, im: 0 }, beta: 0 } : { alpha: value, beta: 1 },
  );
  const recovered = (recover, vectors) => {
    const z = tabulate(coefficients[0].rows, vectors.length, (i, j) => ({
      re: vectors[j].re[i],
      im: vectors[j].im[i],
    }));
    const { rows, re, im } = recover(values, z);
    return values.map((_, j) => ({ re: re.slice(j * rows, (j + 1) * rows), im: im.slice(j * rows, (j + 1) * rows) }));
  };
  return {
    ...result,
    rightVectors: recovered(recoverRight, result.rightVectors),
    leftVectors: recovered(recoverLeft, result.leftVectors),
  };
}

describe.each(["first", "second"] as const)("the %s form", (form) => {
  test.each(FIELDS)("has the eigenvalues, Jordan blocks and vectors of a $field quartic", ({ complex }) => {
    const random = [0, 1, 2, 3, 4].map((k) => gaussian(3, 3, complex, k));
    const chained = withChains(
      4,
      [
        [3, 0],
        [1, 2],
        [0, 1],
      ],
      complex,
      1,
    );
    for (const problem of [random, chained.problem]) {
      const { right, left } = worstErrors(problem, throughQuadratic(problem, form));
      expect(Math.max(right, left)).toBeLessThan(1e-14);
    }
    expect(spectrumDistance(throughQuadratic(random, form).eigenvalues, companion(random).eigenvalues)).toBeLessThan(
      1e-12,
    );
    expect(blockSizes(throughQuadratic(chained.problem, form))).toEqual(chained.sizes);
  });
});

test("only a quartic is taken", () => {
  expect(() => quadratification([[[1]], [[2]]])).toThrow(/got 2, but a quartic has 5/);
});
