// A real or complex number as the two lanes of a vector. In memory the imaginary part lies `gap` further; 0 means real.
import { get, put } from "./lanes";

export function entry(at: i32, gap: i32): v128 {
  return f64x2(get(at), gap === 0 ? 0 : get(at + gap));
}

export function setEntry(at: i32, gap: i32, z: v128): void {
  put(at, re(z));
  if (gap !== 0) put(at + gap, im(z));
}

export function re(z: v128): f64 {
  return f64x2.extract_lane(z, 0);
}

export function im(z: v128): f64 {
  return f64x2.extract_lane(z, 1);
}

/** z for a sign of 1, and its conjugate for −1. */
export function signed(z: v128, sign: f64): v128 {
  return f64x2.mul(z, f64x2(1, sign));
}

export function times(a: v128, b: v128): v128 {
  return f64x2(re(a) * re(b) - im(a) * im(b), re(a) * im(b) + im(a) * re(b));
}

/** |Re| + |Im|. */
export function magnitude(z: v128): f64 {
  return abs(re(z)) + abs(im(z));
}

/** |z|, with no square out of range. */
export function modulus(z: v128): f64 {
  const large = max(abs(re(z)), abs(im(z)));
  const small = min(abs(re(z)), abs(im(z)));
  if (small === 0) return large;
  const ratio = small / large;
  return large * sqrt(1 + ratio * ratio);
}

/** a / b, with no square out of range. */
export function quotient(a: v128, b: v128): v128 {
  if (im(b) === 0) return f64x2.div(a, f64x2.splat(re(b)));
  const size = f64x2.splat(magnitude(b));
  const unit = f64x2.div(b, size);
  const square = f64x2.splat(re(unit) * re(unit) + im(unit) * im(unit));
  return f64x2.div(times(a, signed(unit, -1)), f64x2.mul(square, size));
}

/** Index k of a list of integers that starts at a position. */
export function index(list: i32, k: i32): i32 {
  return load<i32>(<usize>((list << 3) + (k << 2)));
}

export function setIndex(list: i32, k: i32, value: i32): void {
  store<i32>(<usize>((list << 3) + (k << 2)), value);
}

export function exchangeIndices(list: i32, i: i32, k: i32): void {
  const first = index(list, i);
  setIndex(list, i, index(list, k));
  setIndex(list, k, first);
}
