// The entries of a matrix polynomial and of its derivatives at two points.
import { bytes, divide, get, modulus, put, resultIm, resultRe } from "../scalars";
import { end, entry, first, im, lower, plane, re, slotIndex, upper, write } from "./slots";

/** For each power: both parts of its weight in the three planes, and its modulus, each for two lanes. */
const WEIGHT_LENGTH = 14;

function putWeight(at: i32, k: i32, x: f64, y: f64, size: f64): void {
  const pairs = 0.5 * <f64>k * <f64>(k - 1);
  put(at, x);
  put(at + 2, y);
  put(at + 4, <f64>k * x);
  put(at + 6, <f64>k * y);
  put(at + 8, pairs * x);
  put(at + 10, pairs * y);
  put(at + 12, size);
}

/**
 * Writes one lane of the powers of z, divided by the one that dominates there. For large z that is the last, which
 * evaluates the reversal at 1/z; in between, no weight exceeds about 1 either.
 * @param radii Entry k is the scale of coefficient k over that of the next.
 * @returns Σ|weight|·norm.
 */
export function weighPowers(weights: i32, lane: i32, degree: i32, radii: i32, norms: i32, x: f64, y: f64): f64 {
  const radius = modulus(x, y);
  let top = 0;
  while (top < degree && get(radii + top) < radius) top++;
  putWeight(weights + lane + WEIGHT_LENGTH * top, top, 1, 0, 1);
  let total = get(norms + top);
  divide(1, 0, x, y);
  for (let direction = -1; direction <= 1; direction += 2) {
    const stepRe = direction > 0 ? x : resultRe;
    const stepIm = direction > 0 ? y : resultIm;
    const stepSize = direction > 0 ? radius : 1 / radius;
    let wRe: f64 = 1;
    let wIm: f64 = 0;
    let size: f64 = 1;
    for (let k = top + direction; k >= 0 && k <= degree; k += direction) {
      const ratio = direction > 0 ? 1 / get(radii + k - 1) : get(radii + k);
      const next = wRe * (stepRe * ratio) - wIm * (stepIm * ratio);
      wIm = wRe * (stepIm * ratio) + wIm * (stepRe * ratio);
      wRe = next;
      size *= stepSize * ratio;
      // Subnormal numbers are slow, and add nothing here.
      if (size < 1e-200) wRe = wIm = size = 0;
      putWeight(weights + lane + WEIGHT_LENGTH * k, k, wRe, wIm, size);
      total += size * get(norms + k);
    }
  }
  return total;
}

function deposit(at: usize, x: v128, y: v128, imaginary: bool): void {
  if (imaginary) write(at, f64x2.sub(re(at), y), f64x2.add(im(at), x));
  else write(at, x, y);
}

function sumRow(i: i32, weights: usize, length: i32, coefficients: usize, second: bool, imaginary: bool): void {
  const last = min(end - 1, i + upper);
  for (let j = max(first, i - lower); j <= last; j++) {
    let valueRe = f64x2.splat(0);
    let valueIm = valueRe;
    let slopeRe = valueRe;
    let slopeIm = valueRe;
    let bendRe = valueRe;
    let bendIm = valueRe;
    let size = valueRe;
    let from = coefficients + bytes(slotIndex(i, j) * length);
    for (let k = 0, w = weights; k < length; k++, w += bytes(WEIGHT_LENGTH), from += 8) {
      const a = v128.load64_splat(from);
      valueRe = f64x2.add(valueRe, f64x2.mul(a, v128.load(w)));
      valueIm = f64x2.add(valueIm, f64x2.mul(a, v128.load(w, 16)));
      slopeRe = f64x2.add(slopeRe, f64x2.mul(a, v128.load(w, 32)));
      slopeIm = f64x2.add(slopeIm, f64x2.mul(a, v128.load(w, 48)));
      size = f64x2.add(size, f64x2.mul(f64x2.abs(a), v128.load(w, 96)));
      if (!second) continue;
      bendRe = f64x2.add(bendRe, f64x2.mul(a, v128.load(w, 64)));
      bendIm = f64x2.add(bendIm, f64x2.mul(a, v128.load(w, 80)));
    }
    const at = entry(i, j);
    deposit(at, valueRe, valueIm, imaginary);
    deposit(at + plane, slopeRe, slopeIm, imaginary);
    if (second) deposit(at + 2 * plane, bendRe, bendIm, imaginary);
    v128.store(at + 3 * plane, imaginary ? f64x2.add(size, re(at + 3 * plane)) : size);
  }
}

/** Fills the planes. The coefficients of an entry lie together, their imaginary parts `gap` further unless that is 0. */
export function evaluateEntries(weights: i32, degree: i32, coefficients: i32, gap: i32, second: bool): void {
  for (let i = first; i < end; i++) {
    sumRow(i, bytes(weights), degree + 1, bytes(coefficients), second, false);
    if (gap !== 0) sumRow(i, bytes(weights), degree + 1, bytes(coefficients + gap), second, true);
  }
}
