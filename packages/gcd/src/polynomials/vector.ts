// Polynomials as ascending coefficients in ordinary arrays. Nothing here changes its arguments, except `put`.
import {
  type Complex,
  complexDivide,
  hypot,
  nearestPowerOfTwo,
  type Scalar,
  timesPowerOfTwo,
  toComplex,
  type Vector,
} from "@polyeig/core";

export function zeros(length: number, complex: boolean): Vector {
  const re = new Float64Array(length);
  return complex ? { re, im: new Float64Array(length) } : { re };
}

export function constant(value: number): Vector {
  return { re: Float64Array.of(value) };
}

/** The degree that the length stands for, whatever the leading coefficient. */
export function degreeOf(a: Vector): number {
  return a.re.length - 1;
}

/** Zero outside the coefficients. */
export function entry(a: Vector, j: number): Complex {
  return j >= 0 && j < a.re.length ? { re: a.re[j], im: a.im ? a.im[j] : 0 } : { re: 0, im: 0 };
}

export function leading(a: Vector): Complex {
  return entry(a, a.re.length - 1);
}

export function put(a: Vector, j: number, value: Complex): void {
  a.re[j] = value.re;
  if (a.im) a.im[j] = value.im;
}

export function fromEntries(entries: readonly Complex[], complex: boolean): Vector {
  const a = zeros(entries.length, complex);
  for (const [j, value] of entries.entries()) put(a, j, value);
  return a;
}

export function mapParts(a: Vector, change: (part: Float64Array) => Float64Array): Vector {
  return a.im ? { re: change(a.re), im: change(a.im) } : { re: change(a.re) };
}

/** Coefficients `from` up to `to`, with zeros where there are none. A negative start multiplies by a power of x. */
export function window(a: Vector, from: number, to: number = a.re.length): Vector {
  return mapParts(a, (part) => {
    const copy = new Float64Array(to - from);
    if (to > 0) copy.set(part.subarray(Math.max(0, from), to), Math.max(0, -from));
    return copy;
  });
}

export function reversed(a: Vector): Vector {
  return mapParts(a, (part) => part.slice().reverse());
}

export function conjugated(a: Vector): Vector {
  return a.im ? { re: a.re, im: a.im.map((y) => 0 - y) } : a;
}

export function concatenate(pieces: readonly Vector[]): Vector {
  const length = pieces.reduce((sum, piece) => sum + piece.re.length, 0);
  const whole = zeros(length, anyComplex(pieces));
  let start = 0;
  for (const { re, im } of pieces) {
    whole.re.set(re, start);
    if (im) whole.im?.set(im, start);
    start += re.length;
  }
  return whole;
}

export function split(a: Vector, lengths: readonly number[]): Vector[] {
  let end = 0;
  return lengths.map((length) => {
    end += length;
    return window(a, end - length, end);
  });
}

export function anyComplex(list: readonly Vector[]): boolean {
  return list.some((a) => a.im !== undefined);
}

/** a + factor·b, as long as the longer. */
export function add(a: Vector, b: Vector, factor: Scalar = 1): Vector {
  const { re: c, im: d } = toComplex(factor);
  const sum = zeros(Math.max(a.re.length, b.re.length), anyComplex([a, b]) || d !== 0);
  sum.re.set(a.re);
  if (a.im) sum.im?.set(a.im);
  for (let j = 0; j < b.re.length; j++) {
    const y = b.im ? b.im[j] : 0;
    sum.re[j] += c * b.re[j] - d * y;
    if (sum.im) sum.im[j] += c * y + d * b.re[j];
  }
  return sum;
}

export function times(a: Vector, factor: Scalar): Vector {
  return add(zeros(0, false), a, factor);
}

/** a/divisor, by division, so that a coefficient equal to the divisor becomes exactly 1. */
export function over(a: Vector, divisor: Scalar): Vector {
  const z = toComplex(divisor);
  if (z.im === 0) return mapParts(a, (part) => part.map((x) => x / z.re + 0));
  const quotient = zeros(a.re.length, true);
  for (let j = 0; j < a.re.length; j++) {
    const c = entry(a, j);
    put(quotient, j, c.re === z.re && c.im === z.im ? { re: 1, im: 0 } : complexDivide(c, z));
  }
  return quotient;
}

/** 2^power·a(2^variablePower·x), exactly unless it leaves the range of doubles. */
export function rescaled(a: Vector, power: number, variablePower = 0): Vector {
  return mapParts(a, (part) => part.map((x, j) => timesPowerOfTwo(x, power + j * variablePower)));
}

export function weighted(a: Vector, weights: Float64Array): Vector {
  return mapParts(a, (part) => part.map((x, j) => x * weights[j]));
}

export function moduli({ re, im }: Vector): Float64Array {
  return re.map((x, j) => (im ? hypot(x, im[j]) : Math.abs(x)));
}

export function largest(values: Float64Array): number {
  return values.reduce((most, x) => Math.max(most, x), 0);
}

export function indexOfLargest(values: Float64Array): number {
  return values.reduce((best, x, j) => (x > values[best] ? j : best), 0);
}

/** aᴴb. */
export function inner(a: Vector, b: Vector): Complex {
  let [re, im] = [0, 0];
  for (let j = 0; j < a.re.length; j++) {
    const y = a.im ? a.im[j] : 0;
    const d = b.im ? b.im[j] : 0;
    re += a.re[j] * b.re[j] + y * d;
    im += a.re[j] * d - y * b.re[j];
  }
  return { re, im };
}

/** The 2-norm, without overflow or underflow. */
export function norm(a: Vector): number {
  const square = inner(a, a).re;
  if (square > 1e-280 && square < 1e300) return Math.sqrt(square);
  const size = nearestPowerOfTwo(largest(moduli(a)));
  const scaled = over(a, size);
  return size * Math.sqrt(inner(scaled, scaled).re);
}

export function sumOfModuli(a: Vector): number {
  return moduli(a).reduce((sum, x) => sum + x, 0);
}

export function unit(a: Vector): Vector {
  return over(a, norm(a) || 1);
}

/** The real vector nearest to a complex multiple of `a`. */
export function realDirection(a: Vector): Vector {
  if (!a.im) return a;
  const square = inner(conjugated(a), a);
  const angle = Math.atan2(square.im, square.re) / 2;
  return { re: times(a, { re: Math.cos(angle), im: -Math.sin(angle) }).re };
}
