import { type Complex, complexDivide, complexScale, modulus } from "@polyeig/core";

/** (re + i·im)·2^exponent: a complex number that long products cannot take out of range. */
export interface Wide extends Complex {
  readonly exponent: number;
}

/** The first terms of a power series. */
export type Series = readonly Wide[];

/** z·2^exponent, also where the power alone is out of range. */
export function timesPowerOfTwo(z: Complex, exponent: number): Complex {
  if (exponent === 0) return { re: z.re, im: z.im };
  if (Math.abs(exponent) <= 1000) return complexScale(z, 2 ** exponent);
  const third = 2 ** Math.trunc(Math.max(-2400, Math.min(2400, exponent)) / 3);
  const rest = Math.abs(exponent) < 2400 ? 2 ** (exponent % 3) : 1;
  return complexScale(complexScale(complexScale(z, third), third * rest), third);
}

/** The parts are rescaled only when they stray far from 1, so ordinary data never pay for a logarithm. */
export function wide(re: number, im = 0, exponent = 0): Wide {
  const size = Math.max(Math.abs(re), Math.abs(im));
  if (size === 0 || (size > 1e-60 && size < 1e60)) return { re, im, exponent };
  const shift = Math.floor(Math.log2(size));
  const near = timesPowerOfTwo({ re, im }, -shift);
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
  const { re, im } = timesPowerOfTwo(b, b.exponent - a.exponent);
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
  return list.map((series) => timesPowerOfTwo(series[m], series[m].exponent - exponent));
}

/** The exponent that brings the largest term m near 1; 0 if all are zero. */
export function leadingExponent(list: readonly Series[], m: number): number {
  const largest = list.reduce((most, series) => Math.max(most, wideLog2(series[m])), -Infinity);
  return largest === -Infinity ? 0 : Math.round(largest);
}
