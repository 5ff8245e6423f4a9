// Operations on the contiguous columns of a front, in byte addresses. `step` leads from one column to the next.
import { addProduct, address, complexProduct, integer, read, setInteger, size, turn, write } from "./entries";

/** In an equilibrated matrix, a column below this is zero: the reciprocal of its pivot could overflow. */
export const NEGLIGIBLE: f64 = 1e-280;

/** y ← y − Ax for a matrix of `rows` by `count` entries. */
export function subtractColumns(rows: i32, count: i32, a: usize, step: usize, x: usize, y: usize, w: i32): void {
  const end = y + address(rows * w);
  for (; count >= 4; count -= 4, a += 4 * step, x += address(4 * w)) {
    if (w === 2) subtractFourComplex(a, step, x, y, end);
    else subtractFourReal(a, step, x, y, end);
  }
  for (; count > 0; count--, a += step, x += address(w)) {
    const re = v128.load64_splat(x);
    let p = a;
    let q = y;
    if (w === 2) {
      const im = f64x2.mul(v128.load64_splat(x, 8), f64x2(-1, 1));
      for (; q < end; p += 16, q += 16) {
        const z = v128.load(p);
        v128.store(q, f64x2.sub(v128.load(q), addProduct(f64x2.mul(z, re), v128.shuffle<f64>(z, z, 1, 0), im)));
      }
    } else {
      for (; q + 8 < end; p += 16, q += 16) v128.store(q, f64x2.sub(v128.load(q), f64x2.mul(v128.load(p), re)));
      if (q < end) store<f64>(q, load<f64>(q) - load<f64>(p) * load<f64>(x));
    }
  }
}

function combineFour(a: usize, step: usize, x0: v128, x1: v128, x2: v128, x3: v128): v128 {
  return f64x2.add(
    addProduct(f64x2.mul(v128.load(a), x0), v128.load(a + step), x1),
    addProduct(f64x2.mul(v128.load(a + 2 * step), x2), v128.load(a + 3 * step), x3),
  );
}

function subtractFourReal(a: usize, step: usize, x: usize, y: usize, end: usize): void {
  const x0 = v128.load64_splat(x, 0);
  const x1 = v128.load64_splat(x, 8);
  const x2 = v128.load64_splat(x, 16);
  const x3 = v128.load64_splat(x, 24);
  for (; y + 8 < end; a += 16, y += 16) v128.store(y, f64x2.sub(v128.load(y), combineFour(a, step, x0, x1, x2, x3)));
  if (y < end) store<f64>(y, load<f64>(y) - f64x2.extract_lane(combineFour(a, step, x0, x1, x2, x3), 0));
}

function subtractFourComplex(a: usize, step: usize, x: usize, y: usize, end: usize): void {
  const re0 = v128.load64_splat(x, 0);
  const im0 = v128.load64_splat(x, 8);
  const re1 = v128.load64_splat(x, 16);
  const im1 = v128.load64_splat(x, 24);
  const re2 = v128.load64_splat(x, 32);
  const im2 = v128.load64_splat(x, 40);
  const re3 = v128.load64_splat(x, 48);
  const im3 = v128.load64_splat(x, 56);
  for (; y < end; a += 16, y += 16) {
    const sum = f64x2.add(combineFour(a, step, re0, re1, re2, re3), turn(combineFour(a, step, im0, im1, im2, im3)));
    v128.store(y, f64x2.sub(v128.load(y), sum));
  }
}

/** Copies an even or odd number of doubles. `memory.copy` leaves WebAssembly, which short columns cannot afford. */
export function copyDoubles(count: i32, from: usize, to: usize): void {
  const end = to + address(count);
  for (; to + 8 < end; from += 16, to += 16) v128.store(to, v128.load(from));
  if (to < end) store<f64>(to, load<f64>(from));
}

/** The largest |Re| + |Im| among `count` entries. */
export function largestSize(count: i32, x: usize, w: i32): f64 {
  const end = x + address(count * w);
  let largest = f64x2.splat(0);
  if (w === 2) {
    for (; x + 16 < end; x += 32) {
      const a = f64x2.abs(v128.load(x));
      const b = f64x2.abs(v128.load(x, 16));
      largest = f64x2.pmax(largest, f64x2.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3)));
    }
  } else {
    for (; x + 8 < end; x += 16) largest = f64x2.pmax(largest, f64x2.abs(v128.load(x)));
  }
  if (x < end) largest = f64x2.pmax(largest, f64x2.splat(size(read(x, w))));
  return max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
}

/** The index of the largest entry from `from` up to `to`, or −1 if all are zero. */
export function largestIndex(from: i32, to: i32, x: usize, w: i32): i32 {
  let best = -1;
  let largest: f64 = 0;
  for (let i = from; i < to; i++) {
    const candidate = size(read(x + address(i * w), w));
    if (candidate > largest) {
      largest = candidate;
      best = i;
    }
  }
  return best;
}

/** y ← αx. */
export function scaleEntries(count: i32, alpha: v128, x: usize, y: usize, w: i32): void {
  const end = y + address(count * w);
  if (w === 2) {
    for (; y < end; x += 16, y += 16) v128.store(y, complexProduct(v128.load(x), alpha));
    return;
  }
  const factor = v128.shuffle<f64>(alpha, alpha, 0, 0);
  for (; y + 8 < end; x += 16, y += 16) v128.store(y, f64x2.mul(v128.load(x), factor));
  if (y < end) store<f64>(y, load<f64>(x) * f64x2.extract_lane(alpha, 0));
}

/** Exchanges two lines of entries and multiplies the lanes of each by `signs`. */
export function exchange(count: i32, x: usize, xStep: usize, y: usize, yStep: usize, signs: v128, w: i32): void {
  for (; count > 0; count--, x += xStep, y += yStep) {
    const first = read(x, w);
    write(x, w, f64x2.mul(read(y, w), signs));
    write(y, w, f64x2.mul(first, signs));
  }
}

export function exchangeIntegers(list: usize, i: i32, j: i32): void {
  const first = integer(list, i);
  setInteger(list, i, integer(list, j));
  setInteger(list, j, first);
}

/**
 * Packs a complex matrix for the real product kernel: each column a becomes the real columns a and i·a, which meet
 * the real and the imaginary part of an entry of the other factor.
 */
export function packComplex(rows: i32, depth: i32, a: i32, ld: i32, packed: i32): void {
  let q = address(packed);
  for (let i = 0; i < rows; i += 2) {
    const end = q + address(8 * depth);
    for (let p = address(a + 2 * i); q < end; p += address(ld), q += 64) {
      const first = v128.load(p);
      const second = i + 1 < rows ? v128.load(p, 16) : f64x2.splat(0);
      v128.store(q, first);
      v128.store(q, second, 16);
      v128.store(q, turn(first), 32);
      v128.store(q, turn(second), 48);
    }
  }
}
