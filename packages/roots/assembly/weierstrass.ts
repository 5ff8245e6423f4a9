// Weierstrass's corrections p(zᵢ) / (pₙ∏(zᵢ − zⱼ)), which are the steps of Durand and Kerner and the inclusion radii.
import { ERROR, EXPONENT, NEAREST, RECORD_LENGTH, VALUE, WEIERSTRASS } from "../src/iteration/record";
import {
  bytes,
  divide,
  get,
  high,
  listed,
  low,
  modulus,
  normalize,
  put,
  resultIm,
  resultRe,
  sumOfProducts,
  timesPowerOfTwo,
} from "./scalars";
import { stopsInNoise, takeStep } from "./steps";

let productRe: f64 = 0;
let productIm: f64 = 0;
let productExponent: f64 = 0;
let nearest: f64 = 0;
let farthest: f64 = 0;

function shifted(x: f64, exponent: f64): f64 {
  return timesPowerOfTwo(x, <i32>max<f64>(-3000, min<f64>(3000, exponent)));
}

/** ∏(zᵢ − zⱼ) and the least |zᵢ − zⱼ|, over the whole range of doubles. */
function multiplyDifferences(n: i32, re: i32, im: i32, i: i32): void {
  let pRe: f64 = 1;
  let pIm: f64 = 0;
  productExponent = 0;
  nearest = Infinity;
  for (let j = 0; j < n; j++) {
    if (j === i) continue;
    let dx = get(re + i) - get(re + j);
    let dy = get(im + i) - get(im + j);
    const size = abs(dx) + abs(dy);
    if (size < 1.5 * nearest) nearest = min(nearest, modulus(dx, dy));
    if (size < 1e-100 || size > 1e100) {
      productExponent += <f64>normalize(dx, dy);
      dx = resultRe;
      dy = resultIm;
    }
    const next = pRe * dx - pIm * dy;
    pIm = pRe * dy + pIm * dx;
    pRe = next;
    if (abs(pRe) + abs(pIm) < 1e-100 || abs(pRe) + abs(pIm) > 1e100) {
      productExponent += <f64>normalize(pRe, pIm);
      pRe = resultRe;
      pIm = resultIm;
    }
  }
  productExponent += <f64>normalize(pRe, pIm);
  productRe = resultRe;
  productIm = resultIm;
}

/** Takes a range of squared distances into the product and the extremes. Right only if all lie within 10^±36. */
function multiplySquares(re: i32, im: i32, from: i32, to: i32, x: f64, y: f64): void {
  const xs = f64x2.splat(x);
  const ys = f64x2.splat(y);
  const gap = bytes(im - re);
  let product = f64x2.splat(1);
  let exponents = i64x2.splat(0);
  let least = f64x2.splat(nearest);
  let most = f64x2.splat(farthest);
  let j = from;
  for (; j + 16 <= to; j += 16) {
    for (let at = bytes(re + j), end = at + 128; at < end; at += 16) {
      const dx = f64x2.sub(xs, v128.load(at));
      const dy = f64x2.sub(ys, v128.load(at + gap));
      const square = sumOfProducts(dx, dx, dy, dy);
      product = f64x2.mul(product, square);
      least = f64x2.pmin(least, square);
      most = f64x2.pmax(most, square);
    }
    exponents = i64x2.add(exponents, i64x2.sub(i64x2.shr_u(product, 52), i64x2.splat(1023)));
    product = v128.or(i64x2.shr_u(i64x2.shl(product, 12), 12), f64x2.splat(1));
  }
  productExponent += <f64>(i64x2.extract_lane(exponents, 0) + i64x2.extract_lane(exponents, 1));
  productRe *= low(product) * high(product);
  nearest = min(low(least), high(least));
  farthest = max(low(most), high(most));
  for (; j < to; j++) {
    const square = (x - get(re + j)) * (x - get(re + j)) + (y - get(im + j)) * (y - get(im + j));
    if (square < nearest) nearest = square;
    if (square > farthest) farthest = square;
    productRe *= square;
    if (productRe < 1e-100 || productRe > 1e100) {
      productExponent += <f64>normalize(productRe, 0);
      productRe = resultRe;
    }
  }
}

/** Fills WEIERSTRASS and NEAREST for the listed points, given that |pₙ| ≥ leading·2^exponent. */
export function weierstrassBounds(
  n: i32,
  re: i32,
  im: i32,
  records: i32,
  leading: f64,
  exponent: f64,
  list: i32,
  from: i32,
  to: i32,
): void {
  for (let k = from; k < to; k++) {
    const i = listed(list, k);
    const record = records + RECORD_LENGTH * i;
    productRe = 1;
    productExponent = farthest = 0;
    nearest = Infinity;
    multiplySquares(re, im, 0, i, get(re + i), get(im + i));
    multiplySquares(re, im, i + 1, n, get(re + i), get(im + i));
    if (nearest > 1e-36 && farthest < 1e36) {
      const half = floor(productExponent / 2);
      productRe = sqrt(productExponent === 2 * half ? productRe : 2 * productRe);
      productExponent = half;
      nearest = sqrt(nearest);
    } else {
      multiplyDifferences(n, re, im, i);
      productRe = modulus(productRe, productIm);
    }
    const scale = <f64>normalize(modulus(get(record + VALUE), get(record + VALUE + 1)) + get(record + ERROR), 0);
    // The margins cover every relative error on the way, a few times nu in all, and an underflow at the end.
    const bound = (1.000001 * resultRe) / (leading * productRe);
    const result = shifted(bound, scale + get(record + EXPONENT) - exponent - productExponent) + 1e-322;
    put(record + WEIERSTRASS, result >= 0 ? result : Infinity);
    put(record + NEAREST, nearest);
  }
}

/** One Durand-Kerner step for each listed point, in Gauss-Seidel order. */
export function durandKernerSteps(
  n: i32,
  re: i32,
  im: i32,
  records: i32,
  leadingRe: f64,
  leadingIm: f64,
  exponent: f64,
  list: i32,
  from: i32,
  to: i32,
): void {
  for (let k = from; k < to; k++) {
    const i = listed(list, k);
    const record = records + RECORD_LENGTH * i;
    if (stopsInNoise(record)) continue;
    multiplyDifferences(n, re, im, i);
    divide(
      get(record + VALUE),
      get(record + VALUE + 1),
      productRe * leadingRe - productIm * leadingIm,
      productRe * leadingIm + productIm * leadingRe,
    );
    const scale = get(record + EXPONENT) - exponent - productExponent;
    takeStep(re, im, i, record, shifted(resultRe, scale), shifted(resultIm, scale));
  }
}
