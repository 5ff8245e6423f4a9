// Hyman's recurrence for a lower Hessenberg matrix with constant entries. The lanes hold real and imaginary parts.
import { bytes, get, high, lanes, low } from "../scalars";

function timesI(x: v128): v128 {
  return lanes(-high(x), low(x));
}

function times(re: f64, im: f64, x: v128): v128 {
  return f64x2.add(f64x2.mul(f64x2.splat(re), x), f64x2.mul(f64x2.splat(im), timesI(x)));
}

/**
 * Leaves multiples of f, f′ and f″/2 at `work + 6n`, for f = det(H − zI). Entry (i, j) is at `h + i·down + j·across`,
 * and its imaginary part `gap` further unless that is 0.
 */
export function characteristicValues(
  n: i32,
  h: i32,
  gap: i32,
  down: i32,
  across: i32,
  x: f64,
  y: f64,
  work: i32,
): void {
  const u = bytes(work);
  const zero = f64x2.splat(0);
  v128.store(u, lanes(1, 0));
  v128.store(u, zero, 16);
  v128.store(u, zero, 32);
  for (let i = 0; i < n; i++) {
    const at = u + bytes(6 * i);
    let value = times(x, y, v128.load(at));
    let slope = f64x2.add(times(x, y, v128.load(at, 16)), v128.load(at));
    let bend = f64x2.add(times(x, y, v128.load(at, 32)), v128.load(at, 16));
    let entry = h + i * down;
    for (let term = u; term <= at; term += 48, entry += across) {
      const a = v128.load64_splat(bytes(entry));
      value = f64x2.sub(value, f64x2.mul(a, v128.load(term)));
      slope = f64x2.sub(slope, f64x2.mul(a, v128.load(term, 16)));
      bend = f64x2.sub(bend, f64x2.mul(a, v128.load(term, 32)));
      if (gap === 0) continue;
      const b = v128.load64_splat(bytes(entry + gap));
      value = f64x2.sub(value, f64x2.mul(b, timesI(v128.load(term))));
      slope = f64x2.sub(slope, f64x2.mul(b, timesI(v128.load(term, 16))));
      bend = f64x2.sub(bend, f64x2.mul(b, timesI(v128.load(term, 32))));
    }
    const re = i + 1 < n ? get(entry) : 1;
    const im = i + 1 < n && gap !== 0 ? get(entry + gap) : 0;
    const inverse = 1 / (re * re + im * im);
    v128.store(at, times(re * inverse, -im * inverse, value), 48);
    v128.store(at, times(re * inverse, -im * inverse, slope), 64);
    v128.store(at, times(re * inverse, -im * inverse, bend), 80);
    // One common factor keeps all three recurrences in range.
    const sizes = f64x2.add(f64x2.abs(v128.load(at, 48)), f64x2.abs(v128.load(at, 80)));
    const size = low(sizes) + high(sizes);
    if (size < 1e60) continue;
    for (let term = u; term < at + 96; term += 16) v128.store(term, f64x2.mul(v128.load(term), f64x2.splat(1 / size)));
  }
}
