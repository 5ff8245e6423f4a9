import { describeValue, InputError, requireChoice, requireInteger } from "@polyeig/core";
import { heap } from "@polyeig/dense/workspace";
import { type PolynomialInput, toForm } from "./input.js";
import { ROOT_METHODS, type RootsOptions } from "./options.js";
import type { RootsResult } from "./result.js";
import { solveForm } from "./solve.js";

/**
 * All the roots of a polynomial, each with a disc that allows for every rounding error.
 * @param input Ascending coefficients, sparse terms, a secular equation, or an evaluator. Zero leading coefficients
 * lower the degree, and a constant has no roots.
 * @throws InputError for the zero polynomial, a number that is not finite, a degree above 1,000,000, or a root too
 * large for a double.
 * @example roots([2, -3, 1]).roots.map(({ re }) => re) // [1, 2]
 */
export function roots(input: PolynomialInput, options: RootsOptions = {}): RootsResult {
  if (typeof options !== "object" || options === null) {
    throw new InputError("options", `got ${describeValue(options)}, expected an object`);
  }
  const method = requireChoice("method", options.method ?? "auto", ROOT_METHODS);
  const { maxIterations, onProgress } = options;
  if (maxIterations !== undefined) requireInteger("maxIterations", maxIterations, 1);
  return heap.scoped(() =>
    solveForm(toForm(input, options), method === "auto" ? "aberth" : method, maxIterations, onProgress),
  );
}
