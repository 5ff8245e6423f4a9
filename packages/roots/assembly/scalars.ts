// Kernels take positions in doubles, as those of the dense package do.

import { bytes, get, put } from "../../dense/assembly/lanes";

export { bytes, get, put };

export const UNIT_ROUNDOFF: f64 = 1.1102230246251565e-16;

/** Where `divide` and `normalize` leave their results. Globals belong to an instance, so threads do not share them. */
export let resultRe: f64 = 0;
export let resultIm: f64 = 0;

/** Entry k of the list of integers at a position. */
export function listed(list: i32, k: i32): i32 {
  return load<i32>(bytes(list) + <usize>(k << 2));
}

export function low(x: v128): f64 {
  return f64x2.extract_lane(x, 0);
}

export function high(x: v128): f64 {
  return f64x2.extract_lane(x, 1);
}

export function lanes(x: f64, y: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(x), 1, y);
}

/** ax + by. */
export function sumOfProducts(a: v128, x: v128, b: v128, y: v128): v128 {
  return f64x2.add(f64x2.mul(a, x), f64x2.mul(b, y));
}

/** ax − by. */
export function differenceOfProducts(a: v128, x: v128, b: v128, y: v128): v128 {
  return f64x2.sub(f64x2.mul(a, x), f64x2.mul(b, y));
}

/** 2ᵉ for e ≤ 1023, and 0 below the normal range. */
export function powerOfTwo(e: i32): f64 {
  return e < -1022 ? 0 : reinterpret<f64>((<i64>(e + 1023)) << 52);
}

/** x·2ᵉ for any e. */
export function timesPowerOfTwo(x: f64, e: i32): f64 {
  if (e >= -1022 && e <= 1023) return x * powerOfTwo(e);
  const third = max(-1000, min(1000, e / 3));
  return x * powerOfTwo(third) * powerOfTwo(third) * powerOfTwo(max(-1000, min(1000, e - 2 * third)));
}

/** Scales a complex number so that its larger part lies in [1, 2), and returns the exponent taken out. */
export function normalize(re: f64, im: f64): i32 {
  const larger = max(abs(re), abs(im));
  const lift = larger < 1e-300 ? 200 : 0;
  const exponent = <i32>(reinterpret<i64>(larger * powerOfTwo(lift)) >> 52) - 1023 - lift;
  resultRe = timesPowerOfTwo(re, -exponent);
  resultIm = timesPowerOfTwo(im, -exponent);
  return exponent;
}

export function modulus(re: f64, im: f64): f64 {
  const square = re * re + im * im;
  if (square > 1e-290 && square < 1e290) return sqrt(square);
  const factor = square < 1 ? powerOfTwo(600) : powerOfTwo(-600);
  return sqrt(re * factor * (re * factor) + im * factor * (im * factor)) / factor;
}

/** a / b without squaring anything that could leave the range. */
export function divide(aRe: f64, aIm: f64, bRe: f64, bIm: f64): void {
  const square = bRe * bRe + bIm * bIm;
  if (square > 1e-290 && square < 1e290) {
    const inverse = 1 / square;
    resultRe = aRe * (bRe * inverse) + aIm * (bIm * inverse);
    resultIm = aIm * (bRe * inverse) - aRe * (bIm * inverse);
    return;
  }
  const b = f64x2.div(lanes(bRe, bIm), f64x2.splat(max(abs(bRe), abs(bIm))));
  const denominator = bRe * low(b) + bIm * high(b);
  const quotient = f64x2.div(
    lanes(aRe * low(b) + aIm * high(b), aIm * low(b) - aRe * high(b)),
    f64x2.splat(denominator),
  );
  resultRe = low(quotient);
  resultIm = high(quotient);
}
