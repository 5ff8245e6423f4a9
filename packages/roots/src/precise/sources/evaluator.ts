import { type ExactComplex, type Fraction, InputError, toExact } from "@polyeig/core";
import { type Ball, ball, ballOfExact } from "../arithmetic/ball.js";
import { type Dyadic, logOf, ORIGIN, toScaled } from "../arithmetic/dyadic.js";
import { logSum, scaled, scaledQuotient } from "../arithmetic/scaled.js";
import type { PreciseEvaluator } from "../types.js";
import { polygonPoints, type Source } from "./source.js";

function toFractions({ re, im, exp }: Dyadic): ExactComplex {
  const [up, down] = [BigInt(Math.max(0, exp)), BigInt(Math.max(0, -exp))];
  const part = (x: bigint): Fraction => ({ numerator: x << up, denominator: 1n << down });
  return { re: part(re), im: part(im) };
}

/** A caller's black box. Regeneration needs only values, and Newton's method also derivatives. */
export function evaluatorSource(input: PreciseEvaluator): Source {
  const { degree } = input;
  const leading = ballOfExact(toExact(input.leading, "leading"), 64);
  if (leading.log === -Infinity) throw new InputError("leading", "got 0, expected the coefficient of x^degree");
  const scale = scaledQuotient(scaled(1, 0, 0), toScaled(leading));
  const evaluate = (x: Dyadic, part: "value" | "derivative", tolerance: number): Ball => {
    const bits = Math.ceil(1 - tolerance);
    const exact = toExact(input.evaluatePrecisely(toFractions(x), bits)?.[part], `the evaluator's ${part}`);
    const found = ballOfExact(exact, Math.max(32, Math.ceil(ballOfExact(exact, 32).log) + bits + 2));
    return ball(found, logSum(found.error, -bits));
  };
  const roughly = (x: Dyadic, part: "value" | "derivative"): number =>
    logSum(evaluate(x, part, leading.log - 64).log, leading.log - 64);
  return {
    degree,
    real: input.real === true,
    at: (x) => ({
      scale,
      value: (tolerance) => evaluate(x, "value", tolerance),
      slope: (tolerance) => evaluate(x, "derivative", tolerance),
      size: () => logSum(roughly(x, "value"), roughly(x, "derivative") + logOf(x)),
    }),
    // One circle, at the geometric mean of the roots' moduli.
    start: () => polygonPoints([roughly(ORIGIN, "value"), ...new Array(degree - 1).fill(-Infinity), leading.log]),
  };
}
