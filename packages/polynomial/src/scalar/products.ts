// Products and exact quotients of scalar polynomials, on checked ascending coefficients.
import { type Complex, complexDivide, hypot, type Vector } from "@polyeig/core";
import { complexCopy, FourierTransform, multiplyEntries, powerOfTwoFrom, unitRoots } from "./fourier.js";

type Accumulate = (sum: Float64Array, a: Float64Array, b: Float64Array, sign: number) => void;

/** Adds sign·ab to the parts of a sum, through the real products that the fields of a and b call for. */
function addParts(sum: Vector, a: Vector, b: Vector, sign: number, add: Accumulate): void {
  add(sum.re, a.re, b.re, sign);
  if (a.im && b.im) add(sum.re, a.im, b.im, -sign);
  if (a.im && sum.im) add(sum.im, a.im, b.re, sign);
  if (b.im && sum.im) add(sum.im, a.re, b.im, sign);
}

function addProduct(sum: Float64Array, a: Float64Array, b: Float64Array, sign: number): void {
  for (let i = 0; i < a.length; i++) {
    const factor = sign * a[i];
    if (factor !== 0) for (let j = 0; j < b.length; j++) sum[i + j] += factor * b[j];
  }
}

/** The product term by term, in O(mn). Each coefficient's error is small beside its own terms. */
export function convolve(a: Vector, b: Vector): Vector {
  const length = a.re.length + b.re.length - 1;
  const re = new Float64Array(length);
  const sum = a.im || b.im ? { re, im: new Float64Array(length) } : { re };
  addParts(sum, a, b, 1, addProduct);
  return sum;
}

/** 2²⁷ + 1 splits a double into halves whose products are exact (Dekker, 1971). */
const SPLITTER = 134217729;

/**
 * target − ab as if computed in twice the precision (Ogita, Rump and Oishi, 2005), for coefficients under 1e299.
 * @returns The rounded difference, and what the rounding left out.
 */
export function productRemainder(target: Vector, a: Vector, b: Vector): { value: Vector; error: Vector } {
  const complex = target.im || a.im || b.im;
  const value: Vector = complex ? complexCopy(target) : { re: target.re.slice() };
  const lost = (): Float64Array => new Float64Array(target.re.length);
  const error: Vector = complex ? { re: lost(), im: lost() } : { re: lost() };
  addParts(value, a, b, -1, (sum, x, y, sign) => {
    addExactProduct(sum, sum === value.re ? error.re : (error.im as Float64Array), x, y, sign);
  });
  renormalize(value.re, error.re);
  if (value.im && error.im) renormalize(value.im, error.im);
  return { value, error };
}

function addExactProduct(sum: Float64Array, lost: Float64Array, a: Float64Array, b: Float64Array, sign: number): void {
  for (let i = 0; i < a.length; i++) {
    const x = sign * a[i];
    if (x === 0) continue;
    const xHigh = SPLITTER * x - (SPLITTER * x - x);
    const xLow = x - xHigh;
    for (let j = 0; j < b.length; j++) {
      const y = b[j];
      const yHigh = SPLITTER * y - (SPLITTER * y - y);
      const yLow = y - yHigh;
      const term = x * y;
      const before = sum[i + j];
      const after = before + term;
      const taken = after - before;
      const ofProduct = xLow * yLow - (term - xHigh * yHigh - xLow * yHigh - xHigh * yLow);
      lost[i + j] += before - (after - taken) + (term - taken) + ofProduct;
      sum[i + j] = after;
    }
  }
}

function renormalize(high: Float64Array, low: Float64Array): void {
  for (let j = 0; j < high.length; j++) {
    const sum = high[j] + low[j];
    const taken = sum - high[j];
    low[j] = high[j] - (sum - taken) + (low[j] - taken);
    high[j] = sum;
  }
}

/** The product in O(n log n). Its error is small beside ‖a‖‖b‖, not beside each coefficient. */
export function fourierProduct(a: Vector, b: Vector): Vector {
  const length = a.re.length + b.re.length - 1;
  const transform = new FourierTransform(powerOfTwoFrom(length));
  const values = transform.apply(a, 1, 1 / transform.length);
  multiplyEntries(values, transform.apply(b, 1));
  const product = complexCopy(transform.apply(values, -1), length);
  return a.im || b.im ? product : { re: product.re };
}

const ROTATIONS = 7;

/**
 * a/b in O(n log n), for a nonzero b that divides a. The nodes are rotated away from the roots of b, since
 * a divisor such as 1 + x + x² + x³ vanishes at roots of unity.
 */
export function fourierQuotient(a: Vector, b: Vector): Vector {
  const transform = new FourierTransform(powerOfTwoFrom(a.re.length));
  const n = transform.length;
  const choices = Array.from({ length: ROTATIONS }, (_, turn) => {
    const twist = unitRoots(n, ROTATIONS * n, (j) => j * turn);
    const twisted = complexCopy(b, n);
    multiplyEntries(twisted, twist);
    const values = transform.apply(twisted, 1);
    return {
      twist,
      values,
      least: values.re.reduce((least, x, j) => Math.min(least, hypot(x, values.im[j])), Infinity),
    };
  });
  const { twist, values } = choices.reduce((best, choice) => (choice.least > best.least ? choice : best));
  const twisted = complexCopy(a, n);
  multiplyEntries(twisted, twist);
  const ratios = transform.apply(twisted, 1, 1 / n);
  for (let j = 0; j < n; j++) {
    const ratio = complexDivide({ re: ratios.re[j], im: ratios.im[j] }, { re: values.re[j], im: values.im[j] });
    ratios.re[j] = ratio.re;
    ratios.im[j] = ratio.im;
  }
  const padded = transform.apply(ratios, -1);
  multiplyEntries(padded, twist, -1);
  const quotient = complexCopy(padded, a.re.length - b.re.length + 1);
  return a.im || b.im ? quotient : { re: quotient.re };
}

/** The positions of the points in Leja's order, in which partial products of the factors x − z stay moderate. */
export function lejaOrder(points: readonly Complex[]): number[] {
  const order = points.map((_, j) => j);
  const scores = points.map((z) => hypot(z.re, z.im));
  for (let k = 0; k < order.length; k++) {
    let best = k;
    for (let j = k + 1; j < order.length; j++) if (scores[order[j]] > scores[order[best]]) best = j;
    [order[k], order[best]] = [order[best], order[k]];
    const z = points[order[k]];
    for (let j = k + 1; j < order.length; j++) {
      const at = order[j];
      const distance = hypot(points[at].re - z.re, points[at].im - z.im);
      scores[at] = (k === 0 ? 0 : scores[at]) + Math.log(distance + Number.MIN_VALUE);
    }
  }
  return order;
}
