import { type Complex, type HomogeneousValue, modulus, UNIT_ROUNDOFF } from "@polyeig/core";
import { addScaled, Block, decomposeSingular, heap } from "@polyeig/dense/workspace";
import { leadingExponent, termsOfOrder } from "../bases/wide.js";
import type { BlockPolynomial, CoefficientNorm } from "./block-polynomial.js";
import { weightedSize } from "./errors.js";
import { toQuotient } from "./homogeneous.js";

/** Σ weights[k]·Aₖ in a new block. With `p.weightsAt(λ).values` this is a multiple of P(λ). */
export function combineCoefficients(p: BlockPolynomial, weights: readonly Complex[], complex = false): Block {
  const { rows, cols } = p.coefficients[0];
  const sum = Block.zeros(rows, cols, complex || p.complex || weights.some(({ im }) => im !== 0));
  for (const [k, a] of p.coefficients.entries()) {
    if (weights[k].re !== 0 || weights[k].im !== 0) addScaled(sum, a, weights[k]);
  }
  return sum;
}

/**
 * List m holds the weights of stepᵐP⁽ᵐ⁾(λ)/m!, for m below `length`; at ∞, those of the reversal at 0. All are
 * divided by 2^exponent. Unlike the slopes of `weightsAt`, these are true derivatives, as Newton's method needs.
 */
export function taylorWeights(
  p: BlockPolynomial,
  lambda: Complex,
  length: number,
  step = 1,
): { readonly weights: Complex[][]; readonly exponent: number } {
  const series = p.functions.taylorAt(lambda, length, step);
  const exponent = leadingExponent(series, 0);
  return { weights: Array.from({ length }, (_, m) => termsOfOrder(series, m, exponent)), exponent };
}

/** The largest and the smallest singular value of a block, which is destroyed; zeros for an empty one. */
export function extremeSingularValues(a: Block): { readonly largest: number; readonly smallest: number } {
  return heap.scoped(() => {
    const { values } = decomposeSingular(a, "none");
    if (values.rows === 0) return { largest: 0, smallest: 0 };
    return { largest: values.real(0, 0), smallest: values.real(values.rows - 1, 0) };
  });
}

/** The backward error of each eigenvalue alone, σ_min(P(λ))/Σ|φₖ(λ)|‖Aₖ‖, by one SVD for each. */
export function eigenvalueErrors(
  p: BlockPolynomial,
  values: readonly HomogeneousValue[],
  norm: CoefficientNorm = "two",
): Float64Array {
  return Float64Array.from(values, (value) => {
    const weights = p.weightsAt(value).values;
    const { smallest } = heap.scoped(() => extremeSingularValues(combineCoefficients(p, weights)));
    return Math.min(1, smallest / (weightedSize(weights, p.norms(norm)) || 1));
  });
}

/**
 * u|λ|Σ|φₖ′|‖Aₖ‖/Σ|φₖ|‖Aₖ‖: the backward error that rounding λ can cause by itself, so no solver can promise less.
 * It is at most du for monomials, but reaches 1 near a common zero of the basis functions that carry weight.
 */
export function roundingError(p: BlockPolynomial, value: HomogeneousValue): number {
  const lambda = toQuotient(value);
  if (lambda.re === Infinity) return 0;
  const [size, slope] = taylorWeights(p, lambda, 2, modulus(lambda)).weights.map((list) =>
    weightedSize(list, p.norms()),
  );
  return slope > 0 ? Math.min(1, (UNIT_ROUNDOFF * slope) / size) : 0;
}
