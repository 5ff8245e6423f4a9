// A slot holds one complex number for each of two points: both real parts, then both imaginary parts. The slots of a
// matrix come in four planes: P(z), zP′(z), z²P″(z)/2, and the sum of the moduli of the terms of P(z).
import { bytes, differenceOfProducts, sumOfProducts } from "../scalars";

export const SLOT: usize = 32;

let origin: usize = 0;
let stride: i32 = 0;
/** The distance between planes. */
export let plane: usize = 0;
/** The first slot after the matrix. */
export let scratch: usize = 0;
/** The bandwidths. */
export let lower: i32 = 0;
export let upper: i32 = 0;
/** The diagonal block that the kernels work on runs from row `first` up to row `end`. */
export let first: i32 = 0;
export let end: i32 = 0;

/** Entry (i, j) is slot i·rowStride + j, which serves full and banded matrices alike. */
export function selectMatrix(
  at: i32,
  planeLength: i32,
  scratchAt: i32,
  rowStride: i32,
  below: i32,
  above: i32,
  from: i32,
  to: i32,
): void {
  origin = bytes(at);
  plane = bytes(planeLength);
  scratch = bytes(scratchAt);
  stride = rowStride;
  lower = below;
  upper = above;
  first = from;
  end = to;
}

export function slotIndex(i: i32, j: i32): i32 {
  return i * stride + j;
}

export function entry(i: i32, j: i32): usize {
  return origin + <usize>slotIndex(i, j) * SLOT;
}

export function element(vector: usize, i: i32): usize {
  return vector + <usize>i * SLOT;
}

export function re(at: usize): v128 {
  return v128.load(at);
}

export function im(at: usize): v128 {
  return v128.load(at, 16);
}

export function write(at: usize, x: v128, y: v128): void {
  v128.store(at, x);
  v128.store(at, y, 16);
}

export function writeReal(at: usize, x: f64): void {
  write(at, f64x2.splat(x), f64x2.splat(0));
}

export function productRe(a: usize, b: usize): v128 {
  return differenceOfProducts(re(a), re(b), im(a), im(b));
}

export function productIm(a: usize, b: usize): v128 {
  return sumOfProducts(re(a), im(b), im(a), re(b));
}

export function setProduct(target: usize, a: usize, b: usize): void {
  write(target, productRe(a, b), productIm(a, b));
}

export function addProduct(target: usize, a: usize, b: usize): void {
  write(target, f64x2.add(re(target), productRe(a, b)), f64x2.add(im(target), productIm(a, b)));
}

export function subtractProduct(target: usize, a: usize, b: usize): void {
  write(target, f64x2.sub(re(target), productRe(a, b)), f64x2.sub(im(target), productIm(a, b)));
}

/** target −= conj(a)·b. */
export function subtractConjugateProduct(target: usize, a: usize, b: usize): void {
  write(
    target,
    f64x2.sub(re(target), sumOfProducts(re(a), re(b), im(a), im(b))),
    f64x2.sub(im(target), differenceOfProducts(re(a), im(b), im(a), re(b))),
  );
}

export function scaleBy(at: usize, factor: v128): void {
  write(at, f64x2.mul(re(at), factor), f64x2.mul(im(at), factor));
}

export function square(at: usize): v128 {
  return sumOfProducts(re(at), re(at), im(at), im(at));
}

/** |Re| + |Im|. */
export function magnitude(at: usize): v128 {
  return f64x2.add(f64x2.abs(re(at)), f64x2.abs(im(at)));
}

export function reciprocal(x: v128): v128 {
  return f64x2.div(f64x2.splat(1), x);
}

/** target = 1/a, where a counts as `floor` if it is smaller than that. */
export function invert(target: usize, a: usize, floor: f64): void {
  const least = f64x2.splat(floor);
  const small = f64x2.lt(magnitude(a), least);
  const x = v128.bitselect(least, re(a), small);
  const y = v128.andnot(im(a), small);
  const inverse = reciprocal(sumOfProducts(x, x, y, y));
  write(target, f64x2.mul(x, inverse), f64x2.neg(f64x2.mul(y, inverse)));
}

export function norm(vector: usize): v128 {
  let sum = f64x2.splat(0);
  for (let i = first; i < end; i++) sum = f64x2.add(sum, square(element(vector, i)));
  return f64x2.sqrt(sum);
}

/** Shrinks `planes` planes of a vector in the lanes where the entry `at` threatens to overflow. Returns the factor. */
export function restrain(vector: usize, at: usize, planes: i32): v128 {
  const one = f64x2.splat(1);
  const large = f64x2.gt(magnitude(at), f64x2.splat(1e60));
  if (!v128.any_true(large)) return one;
  const factor = v128.bitselect(reciprocal(magnitude(at)), one, large);
  for (let m = 0; m < planes; m++) {
    for (let i = first; i < end; i++) scaleBy(element(vector, i) + <usize>m * plane, factor);
  }
  return factor;
}

/** A fixed vector without structure, whose entries have moduli near 1. */
export function fillIrregular(vector: usize, seed: i32): void {
  let state = <u32>seed * 747796405 + 1;
  for (let i = first; i < end; i++) {
    state = (state ^ (state >> 15)) * 1664525 + 1013904223;
    const x = <f64>(<i32>state) / 2147483648.0;
    state = (state ^ (state >> 15)) * 1664525 + 1013904223;
    const y = <f64>(<i32>state) / 2147483648.0;
    write(
      element(vector, i),
      f64x2.replace_lane(f64x2.splat(x + copysign(0.5, x)), 1, y + copysign(0.5, y)),
      f64x2.splat(0),
    );
  }
}
