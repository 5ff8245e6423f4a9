// Horner's rule in doubled precision (Graillat and Ménissier-Morain, 2012), with a separate exponent, so that no
// range of coefficients and no degree can overflow. The two lanes hold a real and an imaginary part.
import { CURVATURE, NEWTON, VALUE } from "../src/iteration/record";
import {
  bytes,
  get,
  high,
  lanes,
  low,
  normalize,
  powerOfTwo,
  resultIm,
  resultRe,
  sumOfProducts,
  UNIT_ROUNDOFF,
} from "./scalars";
import { completeRecord, NO_EXPONENT, wideTable } from "./tables";

let plainSlope: v128 = f64x2(0, 0);
let sumSize: f64 = 0;
let sumError: f64 = 0;
let sumExponent: f64 = 0;

/** The first 26 bits (Dekker, 1971). WebAssembly has no fused multiply-add. */
function head(x: v128): v128 {
  const lifted = f64x2.mul(x, f64x2.splat(134217729));
  return f64x2.sub(lifted, f64x2.sub(lifted, x));
}

/** ab − product, exactly. */
function productError(product: v128, a: v128, aHead: v128, b: v128, bHead: v128): v128 {
  const aTail = f64x2.sub(a, aHead);
  const bTail = f64x2.sub(b, bHead);
  const first = f64x2.add(f64x2.sub(f64x2.mul(aHead, bHead), product), f64x2.mul(aHead, bTail));
  return f64x2.add(f64x2.add(first, f64x2.mul(aTail, bHead)), f64x2.mul(aTail, bTail));
}

/** a + b − sum, exactly. */
function additionError(sum: v128, a: v128, b: v128): v128 {
  const part = f64x2.sub(sum, a);
  return f64x2.add(f64x2.sub(a, f64x2.sub(sum, part)), f64x2.sub(b, part));
}

function swapped(x: v128): v128 {
  return v128.shuffle<f64>(x, x, 1, 0);
}

/**
 * Writes zᵐp⁽ᵐ⁾(z) for m = `order` and z = (x + iy)·2^shift. Every order ends on the same exponent. Order 0 also
 * leaves zp′(z) in working precision, which is enough at a well-conditioned root.
 */
function sumCompensated(wide: i32, n: i32, x: f64, y: f64, shift: f64, order: i32, out: i32): void {
  const along = f64x2.splat(x);
  const across = lanes(-y, y);
  const alongHead = head(along);
  const acrossHead = head(across);
  const radius = sqrt(x * x + y * y);
  let sum = f64x2.splat(0);
  let correction = sum;
  let slope = sum;
  // Bounds the numbers that are rounded while the correction is formed.
  let rounded = sum;
  let size: f64 = 0;
  let exponent = NO_EXPONENT;
  for (let k = n; k >= 0; k--) {
    const at = wide + 4 * k;
    exponent += shift;
    // The radius is at least 1, so the size stays so too, and whatever underflows is negligible beside it.
    if (size > 1e30 || get(at + 3) - exponent > 100) {
      const raised = max(size > 1e30 ? exponent + 90 : exponent, get(at + 3));
      const factor = f64x2.splat(powerOfTwo(<i32>max<f64>(-2000, exponent - raised)));
      sum = f64x2.mul(sum, factor);
      correction = f64x2.mul(correction, factor);
      rounded = f64x2.mul(rounded, factor);
      slope = f64x2.mul(slope, factor);
      size *= low(factor);
      exponent = raised;
    }
    const gap = get(at + 3) - exponent;
    const factor = gap < -900 ? 0 : powerOfTwo(<i32>gap);
    let term = f64x2.mul(v128.load(bytes(at)), f64x2.splat(factor));
    size = size * radius + get(at + 2) * factor;
    correction = sumOfProducts(correction, along, swapped(correction), across);
    if (order > 0) {
      const weight = f64x2.splat(order === 1 ? <f64>k : <f64>k * (k - 1));
      const weighted = f64x2.mul(term, weight);
      correction = f64x2.add(correction, productError(weighted, term, head(term), weight, head(weight)));
      term = weighted;
    }
    const sumHead = head(sum);
    const first = f64x2.mul(sum, along);
    const second = f64x2.mul(swapped(sum), across);
    const product = f64x2.add(first, second);
    const next = f64x2.add(product, term);
    const e1 = productError(first, sum, sumHead, along, alongHead);
    const e2 = productError(second, swapped(sum), swapped(sumHead), across, acrossHead);
    const e3 = additionError(product, first, second);
    const e4 = additionError(next, product, term);
    if (order === 0) {
      slope = f64x2.add(sumOfProducts(slope, along, swapped(slope), across), product);
      const errors = f64x2.add(f64x2.add(f64x2.abs(e1), f64x2.abs(e2)), f64x2.add(f64x2.abs(e3), f64x2.abs(e4)));
      rounded = f64x2.add(f64x2.mul(rounded, f64x2.splat(radius)), f64x2.add(errors, f64x2.abs(correction)));
    }
    correction = f64x2.add(correction, f64x2.add(f64x2.add(e1, e2), f64x2.add(e3, e4)));
    sum = next;
  }
  v128.store(bytes(out), f64x2.add(sum, correction));
  plainSlope = slope;
  sumSize = size;
  sumExponent = exponent;
  // A step rounds by (√5 + 1)u at most. The last term covers underflow; the final rounding is relative to p.
  if (order === 0) sumError = UNIT_ROUNDOFF * (4 * (low(rounded) + high(rounded)) + UNIT_ROUNDOFF * size);
}

export function evaluateCompensated(table: i32, n: i32, x: f64, y: f64, record: i32, second: bool): void {
  // At zero, a radius below every ratio of coefficients leaves only the constant term.
  const atZero = x === 0 && y === 0;
  const shift = <f64>normalize(atZero ? 1 : x, y) - (atZero ? 1e4 : 0);
  const re = resultRe;
  const im = resultIm;
  const orders = second ? 3 : 2;
  for (let order = 0; order < orders; order++) {
    const out = record + (order === 0 ? VALUE : order === 1 ? NEWTON : CURVATURE);
    sumCompensated(wideTable(table, n), n, re, im, shift, order, out);
    if (order === 0 && !second && sumSize * n < 1e6 * (abs(low(plainSlope)) + abs(high(plainSlope)))) {
      v128.store(bytes(record + NEWTON), plainSlope);
      break;
    }
  }
  completeRecord(record, x, y, sumSize, sumError, sumExponent, second);
}
