import { type Dyadic, logOf, toScaled } from "../arithmetic/dyadic.js";
import { logSum, scaled, scaledQuotient } from "../arithmetic/scaled.js";
import { type IntegerPolynomial, isReal, taylorPolynomial } from "../exact/integer-polynomial.js";
import { Horner } from "./horner.js";
import { polygonPoints, type Source } from "./source.js";

/** For a polynomial without a root at zero. Evaluate it only directly inside the heap scope in which it is made. */
export function monomialSource(p: IntegerPolynomial): Source {
  const derived = [new Horner(p)];
  const { logs } = derived[0];
  const scale = scaledQuotient(scaled(1, 0, 0), toScaled(p[p.length - 1]));
  const taylor = (k: number, x: Dyadic, tolerance: number): ReturnType<Horner["evaluate"]> => {
    derived[k] ??= new Horner(taylorPolynomial(p, k));
    return derived[k].evaluate(x, tolerance);
  };
  return {
    degree: p.length - 1,
    real: isReal(p),
    coefficients: p,
    taylor,
    values: (points, tolerances) => derived[0].evaluateAll(points, tolerances),
    start: () => polygonPoints(logs),
    at: (x) => ({
      scale,
      value: (tolerance) => taylor(0, x, tolerance),
      slope: (tolerance) => taylor(1, x, tolerance),
      size() {
        const logX = logOf(x);
        return logs.reduce((sum, log, k) => logSum(sum, log + k * logX));
      },
    }),
  };
}
