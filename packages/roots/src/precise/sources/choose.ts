import { clearDenominators, expandSecular, type IntegerPolynomial, isZero } from "../exact/integer-polynomial.js";
import type { ExactPolynomial } from "../input.js";
import { evaluatorSource } from "./evaluator.js";
import { mandelbrotSource } from "./mandelbrot.js";
import { monomialSource } from "./monomial.js";
import { secularSource } from "./secular.js";
import type { Source } from "./source.js";

/** How many roots are zero, and the polynomial that has the others. */
export function withoutZeros(p: Extract<ExactPolynomial, { nodes: unknown } | { coefficients: unknown }>): {
  zeros: number;
  rest: IntegerPolynomial;
} {
  const whole = "nodes" in p ? expandSecular(p.weights, p.nodes) : clearDenominators(p.coefficients);
  const zeros = whole.findIndex((c) => !isZero(c));
  return { zeros, rest: whole.slice(zeros) };
}

/** The polynomial in the form in which it was given, where that can be evaluated. */
export function sourceOf(p: ExactPolynomial): Source {
  if ("degree" in p) return evaluatorSource(p);
  if ("mandelbrot" in p) return mandelbrotSource(p.mandelbrot);
  return ("nodes" in p && secularSource(p.weights, p.nodes)) || monomialSource(withoutZeros(p).rest);
}
