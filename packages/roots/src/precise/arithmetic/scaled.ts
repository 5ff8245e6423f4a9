import { timesPowerOfTwo } from "@polyeig/core";

/** (re + i·im)·2^exp: hardware floats with a range of their own. */
export interface Scaled {
  readonly re: number;
  readonly im: number;
  readonly exp: number;
}

/** Radii and errors are held as log₂. Each bound is raised by this much, far more than its own rounding errors. */
export const SLACK: number = 2 ** -20;

/** An upper bound of log₂(2^a + 2^b). */
export function logSum(a: number, b: number): number {
  const larger = Math.max(a, b);
  if (!Number.isFinite(larger)) return larger;
  const below = Math.min(a, b) - larger;
  return larger + (below < -24 ? 0 : Math.log2(1 + 2 ** below)) + SLACK;
}

/** A lower bound of log₂(2^a − 2^b), and −∞ if the difference may not be positive. */
export function logDifference(a: number, b: number): number {
  return b + SLACK < a ? a + Math.log2(1 - 2 ** (b + SLACK - a)) - SLACK : -Infinity;
}

/** Brings the mantissa near 1. */
export function scaled(re: number, im: number, exp: number): Scaled {
  const size = Math.abs(re) + Math.abs(im);
  if (size > 2 ** -32 && size < 2 ** 32) return { re, im, exp };
  const shift = size > 0 ? Math.round(Math.log2(size)) : 0;
  return { re: timesPowerOfTwo(re, -shift), im: timesPowerOfTwo(im, -shift), exp: exp + shift };
}

export function scaledLog({ re, im, exp }: Scaled): number {
  return exp + Math.log2(re * re + im * im) / 2;
}

export function scaledProduct(a: Scaled, b: Scaled): Scaled {
  return scaled(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re, a.exp + b.exp);
}

export function scaledQuotient(a: Scaled, b: Scaled): Scaled {
  const square = b.re * b.re + b.im * b.im;
  return scaledProduct(a, { re: b.re / square, im: -b.im / square, exp: -b.exp });
}

/** 2^log·e^(i·angle). */
export function polar(log: number, angle: number): Scaled {
  const exp = Math.floor(log);
  return { re: 2 ** (log - exp) * Math.cos(angle), im: 2 ** (log - exp) * Math.sin(angle), exp };
}
