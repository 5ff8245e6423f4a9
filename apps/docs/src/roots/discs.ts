import { type Fraction, roundFraction, toExact } from "@polyeig/core";

/** A disc as doubles or as decimal strings. */
export interface Disc {
  readonly re: number | string;
  readonly im: number | string;
  readonly radius: number | string;
}

/**
 * Discs as seen from the centre of `origin`, in units of its radius, which must not be zero. The arithmetic is exact,
 * since discs of a thousand digits differ in no double.
 */
export function magnify(discs: readonly Disc[], origin: Disc): { re: number; im: number; radius: number }[] {
  const exact = (value: number | string): Fraction => toExact(value, "disc").re;
  const unit = exact(origin.radius);
  const offset = (to: number | string, from: number | string): number => {
    const [a, b] = [exact(to), exact(from)];
    const numerator = (a.numerator * b.denominator - b.numerator * a.denominator) * unit.denominator;
    return roundFraction({ numerator, denominator: a.denominator * b.denominator * unit.numerator }).value;
  };
  return discs.map(({ re, im, radius }) => ({
    re: offset(re, origin.re),
    im: offset(im, origin.im),
    radius: offset(radius, 0),
  }));
}

/** The decimal logarithm of a radius that may be too small for a double. */
export function logRadius({ radius }: Disc): number {
  const [mantissa, exponent = 0] = `${radius}`.split("e");
  return Math.log10(Number(mantissa)) + Number(exponent);
}
