// Loops over n numbers at position x with stride dx. Unit strides take the SIMD loop; the scalar loop finishes.
import { bytes, get, laneSum, plus, put } from "./lanes";

export function fill(n: i32, value: f64, x: i32, dx: i32): void {
  let i = 0;
  if (dx === 1) for (; i + 2 <= n; i += 2) v128.store(bytes(x + i), f64x2.splat(value));
  for (; i < n; i++) put(x + i * dx, value);
}

/** y ← αx. */
export function assign(n: i32, alpha: f64, x: i32, dx: i32, y: i32, dy: i32): void {
  let i = 0;
  if (dx === 1 && dy === 1) {
    const a = f64x2.splat(alpha);
    for (; i + 2 <= n; i += 2) v128.store(bytes(y + i), f64x2.mul(a, v128.load(bytes(x + i))));
  }
  for (; i < n; i++) put(y + i * dy, alpha * get(x + i * dx));
}

/** y ← y + αx. */
export function accumulate(n: i32, alpha: f64, x: i32, dx: i32, y: i32, dy: i32): void {
  let i = 0;
  if (dx === 1 && dy === 1) {
    const a = f64x2.splat(alpha);
    for (let p = bytes(x), q = bytes(y); i + 4 <= n; i += 4, p += 32, q += 32) {
      v128.store(q, plus(v128.load(q), a, v128.load(p)));
      v128.store(q + 16, plus(v128.load(q + 16), a, v128.load(p + 16)));
    }
  }
  for (; i < n; i++) put(y + i * dy, get(y + i * dy) + alpha * get(x + i * dx));
}

/** (x, y) ← (ax + by, cx + dy): a rotation, an exchange, or a complex multiple of x + iy. */
export function mix(n: i32, x: i32, dx: i32, y: i32, dy: i32, a: f64, b: f64, c: f64, d: f64): void {
  let i = 0;
  if (dx === 1 && dy === 1) {
    const av = f64x2.splat(a);
    const bv = f64x2.splat(b);
    const cv = f64x2.splat(c);
    const dv = f64x2.splat(d);
    for (let p = bytes(x), q = bytes(y); i + 2 <= n; i += 2, p += 16, q += 16) {
      const u = v128.load(p);
      const v = v128.load(q);
      v128.store(p, plus(f64x2.mul(av, u), bv, v));
      v128.store(q, plus(f64x2.mul(cv, u), dv, v));
    }
  }
  for (; i < n; i++) {
    const u = get(x + i * dx);
    const v = get(y + i * dy);
    put(x + i * dx, a * u + b * v);
    put(y + i * dy, c * u + d * v);
  }
}

export function innerProduct(n: i32, x: i32, dx: i32, y: i32, dy: i32): f64 {
  let i = 0;
  let even = f64x2.splat(0);
  let odd = even;
  if (dx === 1 && dy === 1) {
    for (let p = bytes(x), q = bytes(y); i + 4 <= n; i += 4, p += 32, q += 32) {
      even = plus(even, v128.load(p), v128.load(q));
      odd = plus(odd, v128.load(p + 16), v128.load(q + 16));
    }
  }
  let sum = laneSum(f64x2.add(even, odd));
  for (; i < n; i++) sum += get(x + i * dx) * get(y + i * dy);
  return sum;
}

/** Σ(factor·xᵢ)², for the rare data whose plain squares leave the range. */
export function scaledSquares(n: i32, factor: f64, x: i32, dx: i32): f64 {
  let sum: f64 = 0;
  for (let i = 0; i < n; i++) {
    const scaled = factor * get(x + i * dx);
    sum += scaled * scaled;
  }
  return sum;
}

export function largestMagnitude(n: i32, x: i32, dx: i32): f64 {
  let i = 0;
  let top = f64x2.splat(0);
  if (dx === 1) for (; i + 2 <= n; i += 2) top = f64x2.pmax(top, f64x2.abs(v128.load(bytes(x + i))));
  let largest = max(f64x2.extract_lane(top, 0), f64x2.extract_lane(top, 1));
  for (; i < n; i++) {
    const size = abs(get(x + i * dx));
    if (size > largest) largest = size;
  }
  return largest;
}
