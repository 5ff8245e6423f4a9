// Solves with runs of strips. The vector x has two lanes for each variable: the parts of a complex number, or, for
// real factors, any two right-hand sides.
import { addProduct, address, alternating, flip, integer, realLanes, turn } from "./entries";

function slot(x: usize, list: usize): usize {
  return x + (load<u32>(list) << 4);
}

/** The entry at an address times z. */
function times(entry: usize, z: v128, w: i32): v128 {
  const byReal = f64x2.mul(z, v128.load64_splat(entry));
  return w === 2 ? addProduct(byReal, turn(z), v128.load64_splat(entry, 8)) : byReal;
}

function subtractAt(at: usize, z: v128): v128 {
  const result = f64x2.sub(v128.load(at), z);
  v128.store(at, result);
  return result;
}

/** x ← L⁻¹x. */
export function solveForward(start: i32, end: i32, w: i32, vector: i32): void {
  for (let strip = address(start); strip < address(end); strip += integer(strip, 3)) forward(strip, w, address(vector));
}

/** x ← L⁻ᵀx. */
export function solveBackward(start: i32, end: i32, w: i32, vector: i32): void {
  for (let strip = address(end); strip > address(start); ) {
    strip -= load<u32>(strip - 4);
    backward(strip, w, address(vector));
  }
}

function forward(strip: usize, w: i32, x: usize): void {
  const width = integer(strip, 0);
  const entry = address(w);
  const end = strip + integer(strip, 2);
  let list = end;
  let p = strip + 16;
  const x0 = v128.load(slot(x, list));
  let x1 = x0;
  let x2 = x0;
  let x3 = x0;
  if (width > 1) x1 = subtractAt(slot(x, list + 4), times(p, x0, w));
  if (width > 2) x2 = subtractAt(slot(x, list + 8), f64x2.add(times(p + entry, x0, w), times(p + 2 * entry, x1, w)));
  if (width > 3) {
    const two = f64x2.add(times(p + 3 * entry, x0, w), times(p + 4 * entry, x1, w));
    x3 = subtractAt(slot(x, list + 12), f64x2.add(two, times(p + 5 * entry, x2, w)));
  }
  p += ((width * (width - 1)) >> 1) * entry;
  list += 4 * width;
  const step = width * entry;
  if (w === 1) {
    for (; p < end; p += step, list += 4) {
      let sum = f64x2.mul(x0, v128.load64_splat(p));
      if (width > 1) sum = addProduct(sum, x1, v128.load64_splat(p, 8));
      if (width > 2) sum = addProduct(sum, x2, v128.load64_splat(p, 16));
      if (width > 3) sum = addProduct(sum, x3, v128.load64_splat(p, 24));
      subtractAt(slot(x, list), sum);
    }
    return;
  }
  const re0 = realLanes(x0);
  const re1 = realLanes(x1);
  const re2 = realLanes(x2);
  const re3 = realLanes(x3);
  // With these signs, the sum over the imaginary parts needs only its lanes exchanged.
  const im0 = alternating(x0);
  const im1 = alternating(x1);
  const im2 = alternating(x2);
  const im3 = alternating(x3);
  for (; p < end; p += step, list += 4) {
    let entries = v128.load(p);
    let byReal = f64x2.mul(entries, re0);
    let byImaginary = f64x2.mul(entries, im0);
    if (width > 1) {
      entries = v128.load(p, 16);
      byReal = addProduct(byReal, entries, re1);
      byImaginary = addProduct(byImaginary, entries, im1);
      if (width > 2) {
        entries = v128.load(p, 32);
        byReal = addProduct(byReal, entries, re2);
        byImaginary = addProduct(byImaginary, entries, im2);
        if (width > 3) {
          entries = v128.load(p, 48);
          byReal = addProduct(byReal, entries, re3);
          byImaginary = addProduct(byImaginary, entries, im3);
        }
      }
    }
    subtractAt(slot(x, list), f64x2.add(byReal, flip(byImaginary)));
  }
}

/** Takes the rows from last to first, so that the whole solve walks down through memory. */
function backward(strip: usize, w: i32, x: usize): void {
  const width = integer(strip, 0);
  const entry = address(w);
  const step = width * entry;
  const pivots = strip + integer(strip, 2);
  const last = pivots + 4 * (width - 1);
  let list = last + 4 * integer(strip, 1);
  let p = pivots - step;
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  if (w === 1) {
    for (; list > last; p -= step, list -= 4) {
      const z = v128.load(slot(x, list));
      s0 = addProduct(s0, z, v128.load64_splat(p));
      if (width > 1) s1 = addProduct(s1, z, v128.load64_splat(p, 8));
      if (width > 2) s2 = addProduct(s2, z, v128.load64_splat(p, 16));
      if (width > 3) s3 = addProduct(s3, z, v128.load64_splat(p, 24));
    }
  } else {
    let t0 = s0;
    let t1 = s0;
    let t2 = s0;
    let t3 = s0;
    for (; list > last; p -= step, list -= 4) {
      const at = slot(x, list);
      const re = v128.load64_splat(at);
      const im = v128.load64_splat(at, 8);
      let entries = v128.load(p);
      s0 = addProduct(s0, entries, re);
      t0 = addProduct(t0, entries, im);
      if (width === 1) continue;
      entries = v128.load(p, 16);
      s1 = addProduct(s1, entries, re);
      t1 = addProduct(t1, entries, im);
      if (width === 2) continue;
      entries = v128.load(p, 32);
      s2 = addProduct(s2, entries, re);
      t2 = addProduct(t2, entries, im);
      if (width === 3) continue;
      entries = v128.load(p, 48);
      s3 = addProduct(s3, entries, re);
      t3 = addProduct(t3, entries, im);
    }
    s0 = f64x2.add(s0, turn(t0));
    s1 = f64x2.add(s1, turn(t1));
    s2 = f64x2.add(s2, turn(t2));
    s3 = f64x2.add(s3, turn(t3));
  }
  p = strip + 16;
  if (width > 3) {
    const z = subtractAt(slot(x, pivots + 12), s3);
    s0 = f64x2.add(s0, times(p + 3 * entry, z, w));
    s1 = f64x2.add(s1, times(p + 4 * entry, z, w));
    s2 = f64x2.add(s2, times(p + 5 * entry, z, w));
  }
  if (width > 2) {
    const z = subtractAt(slot(x, pivots + 8), s2);
    s0 = f64x2.add(s0, times(p + entry, z, w));
    s1 = f64x2.add(s1, times(p + 2 * entry, z, w));
  }
  if (width > 1) s0 = f64x2.add(s0, times(p, subtractAt(slot(x, pivots + 4), s1), w));
  subtractAt(slot(x, pivots), s0);
}

/** x ← D⁻¹x for the variables from `from` up to `to`, conjugated if `sign` is −1. */
export function solveDiagonal(
  from: i32,
  to: i32,
  w: i32,
  inverses: i32,
  couplings: i32,
  partners: i32,
  sign: f64,
  vector: i32,
): void {
  const signs = f64x2(1, sign);
  for (let i = from; i < to; i++) {
    const j = integer(address(partners), i);
    if (j >= 0 && j < i) continue;
    const z = v128.load(address(vector + 2 * i));
    let result = times(address(inverses + i * w), z, w);
    if (j > i) {
      const other = v128.load(address(vector + 2 * j));
      result = f64x2.add(result, times(address(couplings + i * w), other, w));
      const second = f64x2.add(times(address(inverses + j * w), other, w), times(address(couplings + j * w), z, w));
      v128.store(address(vector + 2 * j), f64x2.mul(second, signs));
    }
    v128.store(address(vector + 2 * i), f64x2.mul(result, signs));
  }
}

/** Scales entry i of b, and the number `gap` further times `sign`, into the lanes of variable `slots[i]`. */
export function loadVector(
  from: i32,
  to: i32,
  b: i32,
  gap: i32,
  down: i32,
  sign: f64,
  slots: i32,
  scales: i32,
  vector: i32,
): void {
  for (let i = from, p = address(b + from * down); i < to; i++, p += address(down)) {
    const scale = load<f64>(address(scales + i));
    const target = address(vector + 2 * integer(address(slots), i));
    store<f64>(target, scale * load<f64>(p));
    store<f64>(target, sign * scale * load<f64>(p + address(gap)), 8);
  }
}

/** The way back from `loadVector`. With a gap of 0 only the first lane counts. */
export function storeVector(
  from: i32,
  to: i32,
  b: i32,
  gap: i32,
  down: i32,
  sign: f64,
  slots: i32,
  scales: i32,
  vector: i32,
): void {
  for (let i = from, p = address(b + from * down); i < to; i++, p += address(down)) {
    const scale = load<f64>(address(scales + i));
    const source = address(vector + 2 * integer(address(slots), i));
    store<f64>(p + address(gap), sign * scale * load<f64>(source, 8));
    store<f64>(p, scale * load<f64>(source));
  }
}
