import { timesPowerOfTwo } from "@polyeig/core";
import { type Ball, ball } from "../arithmetic/ball.js";
import { fromScaled, plus } from "../arithmetic/dyadic.js";
import { scaled } from "../arithmetic/scaled.js";

/** a + b − sum, exactly, where sum is the rounded a + b (Knuth). */
function sumError(a: number, b: number, sum: number): number {
  const part = sum - a;
  return a - (sum - part) + (b - part);
}

/** a·b − product, exactly, where product is the rounded a·b (Dekker). */
function productError(a: number, b: number, product: number): number {
  const aHigh = 134_217_729 * a - (134_217_729 * a - a);
  const bHigh = 134_217_729 * b - (134_217_729 * b - b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** c − a·b − d·e, for a result near the rounding errors of the products. */
function residual(c: number, a: number, b: number, d: number, e: number): number {
  const first = a * b;
  const second = d * e;
  const rest = c - first;
  return rest - second + (sumError(c, -first, rest) - productError(a, b, first) - productError(d, e, second));
}

/**
 * Over j ≠ skip: Σ a_j/(x − b_j) − 1 in double-double, then its derivative and Σ 1/(x − b_j) in double precision.
 * Each number is four doubles: leading real and imaginary parts, then trailing ones.
 * @returns undefined where x − b_j cancels too far.
 */
export function secularSums(a: Float64Array, b: Float64Array, x: Float64Array, skip: number): Ball[] | undefined {
  let [sumRe, sumIm, lowRe, lowIm, slopeRe, slopeIm, polesRe, polesIm] = [-1, 0, 0, 0, 0, 0, 0, 0];
  let [sizes, sensitivity, slopeSizes, poleSizes] = [1, 0, 0, 0];
  for (let j = 0; j < a.length; j += 4) {
    if (j === 4 * skip) continue;
    const roughRe = x[0] - b[j];
    const roughIm = x[1] - b[j + 1];
    const restRe = sumError(x[0], -b[j], roughRe) + (x[2] - b[j + 2]);
    const restIm = sumError(x[1], -b[j + 1], roughIm) + (x[3] - b[j + 3]);
    const dRe = roughRe + restRe;
    const dIm = roughIm + restIm;
    const dLowRe = sumError(roughRe, restRe, dRe);
    const dLowIm = sumError(roughIm, restIm, dIm);
    const uRe = dRe / (dRe * dRe + dIm * dIm);
    const uIm = -dIm / (dRe * dRe + dIm * dIm);
    const inverse = Math.abs(uRe) + Math.abs(uIm);
    const cancellation = (Math.abs(x[0]) + Math.abs(x[1]) + Math.abs(b[j]) + Math.abs(b[j + 1])) * inverse;
    if (!(cancellation < 1e14)) return undefined;

    // One step of iterative refinement on the quotient.
    const qRe = a[j] * uRe - a[j + 1] * uIm;
    const qIm = a[j] * uIm + a[j + 1] * uRe;
    const rRe = residual(a[j], qRe, dRe, -qIm, dIm) + (a[j + 2] - qRe * dLowRe + qIm * dLowIm);
    const rIm = residual(a[j + 1], qRe, dIm, qIm, dRe) + (a[j + 3] - qRe * dLowIm - qIm * dLowRe);
    const nextRe = sumRe + qRe;
    const nextIm = sumIm + qIm;
    const carryRe = lowRe + sumError(sumRe, qRe, nextRe) + (rRe * uRe - rIm * uIm);
    const carryIm = lowIm + sumError(sumIm, qIm, nextIm) + (rRe * uIm + rIm * uRe);
    sumRe = nextRe + carryRe;
    sumIm = nextIm + carryIm;
    lowRe = sumError(nextRe, carryRe, sumRe);
    lowIm = sumError(nextIm, carryIm, sumIm);

    const size = Math.abs(qRe) + Math.abs(qIm);
    slopeRe -= qRe * uRe - qIm * uIm;
    slopeIm -= qRe * uIm + qIm * uRe;
    polesRe += uRe;
    polesIm += uIm;
    sizes += size;
    sensitivity += size * cancellation;
    slopeSizes += size * inverse;
    poleSizes += inverse;
  }
  // In units of 2⁻¹⁰⁶: 256 for a quotient, 32 times the cancellation for its divisor, 8 for each addition.
  const n = a.length / 4;
  const error = Math.log2((256 + 8 * n) * sizes + 32 * sensitivity) - 106;
  const enclose = (re: number, im: number, bound: number): Ball =>
    ball(fromScaled(scaled(re, im, 0)), Math.log2((2 * n + 64) * bound) - 53);
  const high = fromScaled(scaled(sumRe, sumIm, 0));
  // What `fromScaled` drops of the smaller leading part joins the trailing part.
  const dropped = (part: number, kept: bigint): number => part - timesPowerOfTwo(Number(kept), high.exp);
  const low = fromScaled(scaled(lowRe + dropped(sumRe, high.re), lowIm + dropped(sumIm, high.im), 0));
  return [ball(plus(high, low), error), enclose(slopeRe, slopeIm, slopeSizes), enclose(polesRe, polesIm, poleSizes)];
}
