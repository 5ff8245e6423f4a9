import {
  type Complex,
  complexDivide,
  complexMultiply,
  complexScale,
  conjugate,
  type HomogeneousValue,
  hypot,
  modulus,
} from "@polyeig/core";
import { phase } from "@polyeig/dense/workspace";
import type { BasisWeights } from "../bases/functions.js";

const ONE: Complex = { re: 1, im: 0 };
export const ZERO_VALUE: HomogeneousValue = { alpha: { re: 0, im: 0 }, beta: 1 };
export const INFINITE_VALUE: HomogeneousValue = { alpha: ONE, beta: 0 };

/** λ as a pair; an infinite part gives β = 0. */
export function toHomogeneous(lambda: Complex): HomogeneousValue {
  return Number.isFinite(lambda.re) && Number.isFinite(lambda.im) ? { alpha: lambda, beta: 1 } : INFINITE_VALUE;
}

/** α/β, or (∞, 0) where that is infinite, overflows or is 0/0. No part is −0. */
export function toQuotient({ alpha, beta }: HomogeneousValue): Complex {
  const re = alpha.re / beta + 0;
  const im = alpha.im / beta + 0;
  return Number.isFinite(re) && Number.isFinite(im) ? { re, im } : { re: Infinity, im: 0 };
}

/** The pair for the quotient of two complex numbers, turned so that β is real. */
export function fromRatio(numerator: Complex, denominator: Complex): HomogeneousValue {
  return { alpha: complexMultiply(numerator, conjugate(phase(denominator))), beta: modulus(denominator) };
}

/** The monomials at λ, or for |λ| > 1 those of the reversal at 1/λ. */
export function basisWeights(degree: number, value: HomogeneousValue): BasisWeights {
  const lambda = toQuotient(value);
  const outside = modulus(lambda) > 1;
  const z = lambda.re === Infinity ? { re: 0, im: 0 } : outside ? complexDivide(ONE, lambda) : lambda;
  const stretch = 1 + hypot(z.re, z.im) ** 2;
  const values = [ONE];
  const slopes = [{ re: 0, im: 0 }];
  for (let k = 1; k <= degree; k++) {
    values.push(complexMultiply(values[k - 1], z));
    slopes.push(complexScale(values[k - 1], k * stretch));
  }
  return outside ? { values: values.reverse(), slopes: slopes.reverse() } : { values, slopes };
}
