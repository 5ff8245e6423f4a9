// QR by plane rotations at two points, within the band, and inverse iteration on its factors.
import { bytes, differenceOfProducts, sumOfProducts, UNIT_ROUNDOFF } from "../scalars";
import {
  addProduct,
  element,
  end,
  entry,
  fillIrregular,
  first,
  im,
  invert,
  lower,
  norm,
  plane,
  productIm,
  productRe,
  re,
  reciprocal,
  restrain,
  scaleBy,
  scratch,
  setProduct,
  square,
  subtractConjugateProduct,
  subtractProduct,
  upper,
  write,
  writeReal,
} from "./slots";

/** (x, y) ← (c̄x + s̄y, cy − sx). */
function rotate(x: usize, y: usize, c: usize, s: usize): void {
  const topRe = f64x2.add(sumOfProducts(re(c), re(x), im(c), im(x)), sumOfProducts(re(s), re(y), im(s), im(y)));
  const topIm = f64x2.add(
    differenceOfProducts(re(c), im(x), im(c), re(x)),
    differenceOfProducts(re(s), im(y), im(s), re(y)),
  );
  write(y, f64x2.sub(productRe(c, y), productRe(s, x)), f64x2.sub(productIm(c, y), productIm(s, x)));
  write(x, topRe, topIm);
}

/** Leaves R in the second plane with its diagonal inverted. Sines replace what they remove, and cosines lie a plane on. */
function factor(): void {
  for (let i = first; i < end; i++) {
    for (let j = max(first, i - lower); j <= min(end - 1, i + upper + lower); j++) {
      const at = entry(i, j);
      if (j <= i + upper) write(at + plane, re(at), im(at));
      else writeReal(at + plane, 0);
    }
  }
  for (let k = first; k < end; k++) {
    const pivot = entry(k, k) + plane;
    const last = min(end - 1, k + upper + lower);
    for (let i = k + 1; i <= min(end - 1, k + lower); i++) {
      const s = entry(i, k) + plane;
      const c = s + plane;
      const length = f64x2.sqrt(f64x2.add(square(pivot), square(s)));
      const empty = f64x2.lt(length, f64x2.splat(1e-140));
      const inverse = v128.andnot(reciprocal(length), empty);
      write(c, v128.bitselect(f64x2.splat(1), f64x2.mul(re(pivot), inverse), empty), f64x2.mul(im(pivot), inverse));
      scaleBy(s, inverse);
      write(pivot, length, f64x2.splat(0));
      for (let j = k + 1; j <= last; j++) rotate(entry(k, j) + plane, entry(i, j) + plane, c, s);
    }
    invert(pivot, pivot, 0.25 * UNIT_ROUNDOFF);
  }
}

function normalize(x: usize): v128 {
  const inverse = reciprocal(norm(x));
  for (let i = first; i < end; i++) scaleBy(element(x, i), inverse);
  return inverse;
}

/** x ← R⁻¹x with length 1. Returns 1/‖R⁻¹x‖. */
function solve(x: usize): v128 {
  let shrunk = f64x2.splat(1);
  for (let i = end - 1; i >= first; i--) {
    const at = element(x, i);
    for (let j = min(end - 1, i + upper + lower); j > i; j--) subtractProduct(at, entry(i, j) + plane, element(x, j));
    setProduct(at, at, entry(i, i) + plane);
    shrunk = f64x2.mul(shrunk, restrain(x, at, 1));
  }
  return f64x2.mul(shrunk, normalize(x));
}

/** The same with Rᴴ. */
function solveAdjoint(x: usize): v128 {
  let shrunk = f64x2.splat(1);
  for (let i = first; i < end; i++) {
    const at = element(x, i);
    const pivot = entry(i, i) + plane;
    write(
      at,
      sumOfProducts(re(pivot), re(at), im(pivot), im(at)),
      differenceOfProducts(re(pivot), im(at), im(pivot), re(at)),
    );
    shrunk = f64x2.mul(shrunk, restrain(x, at, 1));
    for (let j = min(end - 1, i + upper + lower); j > i; j--) {
      subtractConjugateProduct(element(x, j), entry(i, j) + plane, at);
    }
  }
  return f64x2.mul(shrunk, normalize(x));
}

/** An upper bound on the least singular value, which is sharp where that is tiny. Keeps only the first plane. */
export function leastSingularValue(): v128 {
  factor();
  fillIrregular(scratch, 0);
  solve(scratch);
  return solveAdjoint(scratch);
}

/** Unit vectors x and y with small Px and Pᴴy, in the first and the second plane of the scratch slots. */
export function nullVectors(seed: i32, left: bool): void {
  const x = scratch;
  const y = scratch + plane;
  factor();
  fillIrregular(x, seed);
  solve(x);
  solveAdjoint(x);
  for (let i = first; i < end; i++) write(element(y, i), re(element(x, i)), im(element(x, i)));
  solve(x);
  if (!left) return;
  for (let k = end - 2; k >= first; k--) {
    for (let i = min(end - 1, k + lower); i > k; i--) {
      // The inverse of a rotation has the cosine c̄ and the sine −s.
      const s = entry(i, k) + plane;
      write(s + plane, re(s + plane), f64x2.neg(im(s + plane)));
      scaleBy(s, f64x2.splat(-1));
      rotate(element(y, k), element(y, i), s + plane, s);
    }
  }
}

/** Writes ‖Px‖, or ‖Pᴴy‖, of both lanes. */
export function residualNorms(left: bool, out: i32): void {
  const image = scratch + 2 * plane;
  for (let i = first; i < end; i++) writeReal(element(image, i), 0);
  for (let i = first; i < end; i++) {
    for (let j = max(first, i - lower); j <= min(end - 1, i + upper); j++) {
      if (left) subtractConjugateProduct(element(image, j), entry(i, j), element(scratch + plane, i));
      else addProduct(element(image, i), entry(i, j), element(scratch, j));
    }
  }
  v128.store(bytes(out), norm(image));
}
