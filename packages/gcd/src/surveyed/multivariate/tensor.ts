// Polynomials in several variables as dense arrays, with the exponent of the first variable running fastest.
import { type Complex, complexAdd, complexMultiply, type Vector } from "@polyeig/core";
import type { Block } from "@polyeig/dense/workspace";
import { entry, put, zeros } from "../../polynomials/vector.js";

/** The coefficient of x₀^e₀·x₁^e₁·… is at e₀ + (degrees[0] + 1)·(e₁ + (degrees[1] + 1)·…). */
export interface MultivariatePolynomial extends Vector {
  readonly degrees: readonly number[];
}

export function termCount(degrees: readonly number[]): number {
  return degrees.reduce((count, degree) => count * (degree + 1), 1);
}

export function combineDegrees(a: readonly number[], b: readonly number[], sign: 1 | -1): number[] {
  return a.map((degree, i) => degree + sign * b[i]);
}

export function exponentsAt(index: number, degrees: readonly number[]): number[] {
  let rest = index;
  return degrees.map((degree) => {
    const exponent = rest % (degree + 1);
    rest = (rest - exponent) / (degree + 1);
    return exponent;
  });
}

/** Where each term of a smaller array lies in a larger one. Positions add as exponents do. */
export function embedding(degrees: readonly number[], within: readonly number[]): number[] {
  return Array.from({ length: termCount(degrees) }, (_, index) =>
    exponentsAt(index, degrees).reduceRight((position, exponent, i) => position * (within[i] + 1) + exponent, 0),
  );
}

/** Fills a zero block with the matrix that multiplies polynomials of the given degrees by `factor`·a. */
export function putProducts(target: Block, a: MultivariatePolynomial, degrees: readonly number[], factor = 1): void {
  const whole = combineDegrees(a.degrees, degrees, 1);
  const terms = embedding(a.degrees, whole);
  for (const [j, shift] of embedding(degrees, whole).entries()) {
    for (const [t, position] of terms.entries())
      target.set(position + shift, j, factor * a.re[t], factor * (a.im?.[t] ?? 0));
  }
}

/** The polynomial in one variable that is left when the others take the given values. */
export function restrict(
  a: MultivariatePolynomial,
  variable: number,
  monomialValue: (exponents: readonly number[]) => Complex,
): Vector {
  const line = zeros(a.degrees[variable] + 1, true);
  for (let index = 0; index < a.re.length; index++) {
    const exponents = exponentsAt(index, a.degrees);
    const own = exponents[variable];
    exponents[variable] = 0;
    put(line, own, complexAdd(entry(line, own), complexMultiply(entry(a, index), monomialValue(exponents))));
  }
  return line;
}

/** Without the outer layers that are all zero. */
export function tightened(a: MultivariatePolynomial): MultivariatePolynomial {
  let degrees = a.degrees.map(() => 0);
  for (let index = 0; index < a.re.length; index++) {
    if (a.re[index] === 0 && !a.im?.[index]) continue;
    const exponents = exponentsAt(index, a.degrees);
    degrees = degrees.map((degree, i) => Math.max(degree, exponents[i]));
  }
  const tight = zeros(termCount(degrees), a.im !== undefined);
  for (const [t, position] of embedding(degrees, a.degrees).entries()) put(tight, t, entry(a, position));
  return { ...tight, degrees };
}
