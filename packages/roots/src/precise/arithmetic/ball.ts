import type { ExactComplex } from "@polyeig/core";
import { type Dyadic, logOf, mirrored, plus, roundTo, times } from "./dyadic.js";
import { logDifference, logSum } from "./scaled.js";

/** A number that is known to lie within 2^error of a centre. */
export interface Ball extends Dyadic {
  readonly error: number;
  /** log₂ of the centre's modulus. */
  readonly log: number;
}

export function ball(z: Dyadic, error = -Infinity, log = logOf(z)): Ball {
  return { re: z.re, im: z.im, exp: z.exp, error, log };
}

function shortened(z: Dyadic, error: number, bits: number, log = logOf(z)): Ball {
  const unit = Math.floor(log) - bits;
  return unit > z.exp ? ball(roundTo(z, unit), logSum(error, unit), log) : ball(z, error, log);
}

// Every operation keeps `bits` binary digits, at least 32, so that rounding changes `log` by less than the slack.

export function ballSum(a: Ball, b: Ball, bits: number): Ball {
  return shortened(plus(a, b), logSum(a.error, b.error), bits);
}

export function ballProduct(a: Ball, b: Ball, bits: number): Ball {
  if (Math.max(a.error, b.error) === Infinity) return ball(a, Infinity);
  const error = logSum(a.error + logSum(b.log, b.error), b.error + a.log);
  return shortened(times(a, b), error, bits, a.log + b.log);
}

/** The error is infinite if the divisor may be zero. */
export function ballQuotient(a: Ball, b: Ball, bits: number): Ball {
  const least = logDifference(b.log, b.error);
  if (least === -Infinity) return ball(a, Infinity);
  const log = a.log - b.log;
  const error = logSum(a.error, b.error + log) - least;
  if (log === -Infinity) return ball(a, error);
  const top = b.im ? times(a, mirrored(b)) : a;
  const bottom = b.im ? b.re * b.re + b.im * b.im : b.re;
  const unit = Math.floor(log) - bits - 2;
  const shift = a.exp - b.exp - unit;
  const up = BigInt(Math.max(0, shift));
  const divisor = shift < 0 ? bottom << BigInt(-shift) : bottom;
  return ball({ re: (top.re << up) / divisor, im: (top.im << up) / divisor, exp: unit }, logSum(error, unit + 1), log);
}

export function ballPower(x: Ball, exponent: number, bits: number): Ball {
  if (exponent === 1) return x;
  const half = ballPower(x, exponent >> 1, bits);
  const square = ballProduct(half, half, bits);
  return exponent % 2 ? ballProduct(square, x, bits) : square;
}

export function ballOfExact({ re, im }: ExactComplex, bits: number): Ball {
  const top = ball({ re: re.numerator * im.denominator, im: im.numerator * re.denominator, exp: 0 });
  const bottom = re.denominator * im.denominator;
  return bottom === 1n ? top : ballQuotient(top, ball({ re: bottom, im: 0n, exp: 0 }), bits);
}

/** Raises the precision until the error is at most 2^tolerance. At the cap the ball is just wider than asked. */
export function withinTolerance(evaluate: (bits: number) => Ball, tolerance: number, bits: number): Ball {
  let value = evaluate(bits);
  for (let attempt = 0; attempt < 12 && value.error > tolerance; attempt++) {
    bits = value.error === Infinity ? 2 * bits : Math.ceil(bits + value.error - tolerance + 16);
    value = evaluate(bits);
  }
  return value;
}
