import { type Complex, complexDivide, modulus, timesPowerOfTwo } from "@polyeig/core";

/** (re + i·im)·2^exponent: a complex number that long products cannot take out of range. */
export interface Wide extends Complex {
  readonly exponent: number;
}

/** The first terms of a power series. */
export type Series = readonly Wide[];

/** z·2^exponent, exactly, for a whole or infinite exponent. */
export function shiftExponent(z: Complex, exponent: number): Complex {
  if (exponent === 0) return { re: z.re, im: z.im };
  return { re: timesPowerOfTwo(z.re, exponent), im: timesPowerOfTwo(z.im, exponent) };
}

/** The parts are rescaled only when they stray far from 1, so ordinary data never pay for a logarithm. */
export function wide(re: number, im = 0, exponent = 0): Wide {
  const size = Math.max(Math.abs(re), Math.abs(im));
  if (size === 0 || (size > 1e-60 && size < 1e60)) return { re, im, exponent };
  const shift = Math.floor(Math.log2(size));
  const near = shiftExponent({ re, im }, -shift);
  return { re: near.re, im: near.im, exponent: exponent + shift };
}

export function wideLog2(z: Wide): number {
  return Math.log2(modulus(z)) + z.exponent;
}

export function wideMultiply(a: Wide, b: Wide): Wide {
  return wide(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re, a.exponent + b.exponent);
}

export function wideDivide(a: Wide, b: Wide): Wide {
  const { re, im } = complexDivide(a, b);
  return wide(re, im, a.exponent - b.exponent);
}

export function wideAdd(a: Wide, b: Wide): Wide {
  if (b.re === 0 && b.im === 0) return a;
  if (a.re === 0 && a.im === 0) return b;
  if (a.exponent < b.exponent) return wideAdd(b, a);
  const { re, im } = shiftExponent(b, b.exponent - a.exponent);
  return wide(a.re + re, a.im + im, a.exponent);
}

/** The product, as long as the first factor. */
export function multiplySeries(a: Series, b: Series): Series {
  return a.map((term, m) => {
    let sum = wideMultiply(term, b[0]);
    for (let j = 1; j <= m && j < b.length; j++) sum = wideAdd(sum, wideMultiply(a[m - j], b[j]));
    return sum;
  });
}

export function addSeries(a: Series, b: Series): Series {
  return a.map((term, m) => wideAdd(term, b[m]));
}

/** Term m of each series, divided by 2^exponent. */
export function termsOfOrder(list: readonly Series[], m: number, exponent: number): Complex[] {
  return list.map((series) => shiftExponent(series[m], series[m].exponent - exponent));
}

/** The exponent that brings the largest term m near 1; 0 if all are zero. */
export function leadingExponent(list: readonly Series[], m: number): number {
  const largest = list.reduce((most, series) => Math.max(most, wideLog2(series[m])), -Infinity);
  return largest === -Infinity ? 0 : Math.round(largest);
}
