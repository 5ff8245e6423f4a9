// Plane rotations (x, y) ← (cx + sy, cy − s̄x) and reflectors I − τvvᵀ with v = (1, v₁, v₂), on two lanes or along
// whole lines, and the record in which a sequence stores each: its first line, its kind, and three numbers.
import { bytes, gather, get, minus, plus, put, scatter } from "./lanes";

export const RECORD_BYTES: usize = 32;
export const ROTATION: i32 = 0;
export const REFLECTOR: i32 = 1;

/** A rotation stores c, Re s, Im s; a reflector τ, v₁, v₂. */
export function writeRecord(address: usize, line: i32, kind: i32, first: f64, second: f64, third: f64): void {
  store<i32>(address, line);
  store<i32>(address + 4, kind);
  store<f64>(address + 8, first);
  store<f64>(address + 16, second);
  store<f64>(address + 24, third);
}

export function rotateLanes(p: usize, q: usize, c: v128, s: v128): void {
  const x = v128.load(p);
  const y = v128.load(q);
  v128.store(p, plus(f64x2.mul(c, x), s, y));
  v128.store(q, minus(f64x2.mul(c, y), s, x));
}

export function rotateComplexLanes(p: usize, pIm: usize, q: usize, qIm: usize, c: v128, s: v128, t: v128): void {
  const x = v128.load(p);
  const xIm = v128.load(pIm);
  const y = v128.load(q);
  const yIm = v128.load(qIm);
  v128.store(p, minus(plus(f64x2.mul(c, x), s, y), t, yIm));
  v128.store(pIm, plus(plus(f64x2.mul(c, xIm), s, yIm), t, y));
  v128.store(q, minus(minus(f64x2.mul(c, y), s, x), t, xIm));
  v128.store(qIm, plus(minus(f64x2.mul(c, yIm), s, xIm), t, x));
}

export function reflectLanes(p: usize, q: usize, r: usize, tau: v128, v1: v128, v2: v128): void {
  const x = v128.load(p);
  const y = v128.load(q);
  const z = v128.load(r);
  const sum = f64x2.mul(tau, plus(plus(x, v1, y), v2, z));
  v128.store(p, f64x2.sub(x, sum));
  v128.store(q, minus(y, v1, sum));
  v128.store(r, minus(z, v2, sum));
}

/** Rotates the lines at x and y, of n entries `stride` apart. Imaginary parts lie `gap` further; 0 means real. */
export function rotateLines(n: i32, x: i32, y: i32, stride: i32, gap: i32, c: f64, s: f64, sIm: f64): void {
  const cv = f64x2.splat(c);
  const sv = f64x2.splat(s);
  let i = 0;
  let p = bytes(x);
  let q = bytes(y);
  if (gap !== 0) {
    const tv = f64x2.splat(sIm);
    const im = bytes(gap);
    if (stride === 1) for (; i + 2 <= n; i += 2, p += 16, q += 16) rotateComplexLanes(p, p + im, q, q + im, cv, sv, tv);
    for (; i < n; i++, p += bytes(stride), q += bytes(stride)) {
      const u = gather(p, im);
      const v = gather(q, im);
      // Here the lanes are the two parts of one number, and multiplying by i·Im s exchanges them.
      const twist = f64x2(-sIm, sIm);
      scatter(p, im, plus(plus(f64x2.mul(cv, u), sv, v), twist, v128.shuffle<f64>(v, v, 1, 0)));
      scatter(q, im, plus(minus(f64x2.mul(cv, v), sv, u), twist, v128.shuffle<f64>(u, u, 1, 0)));
    }
    return;
  }
  if (stride === 1) {
    for (; i + 4 <= n; i += 4, p += 32, q += 32) {
      rotateLanes(p, q, cv, sv);
      rotateLanes(p + 16, q + 16, cv, sv);
    }
  }
  for (; i < n; i++, p += bytes(stride), q += bytes(stride)) {
    const u = load<f64>(p);
    const v = load<f64>(q);
    store<f64>(p, c * u + s * v);
    store<f64>(q, c * v - s * u);
  }
}

/** Reflects three real lines that start at x and are `apart` from each other. */
export function reflectLines(n: i32, x: i32, apart: i32, stride: i32, tau: f64, v1: f64, v2: f64): void {
  const tauv = f64x2.splat(tau);
  const v1v = f64x2.splat(v1);
  const v2v = f64x2.splat(v2);
  const next = bytes(apart);
  const step = bytes(stride);
  let i = 0;
  let p = bytes(x);
  if (stride === 1) {
    for (; i + 2 <= n; i += 2, p += 16) reflectLanes(p, p + next, p + 2 * next, tauv, v1v, v2v);
  } else if (apart === 1) {
    for (; i + 2 <= n; i += 2, p += 2 * step) {
      const u = gather(p, step);
      const v = gather(p + 8, step);
      const w = gather(p + 16, step);
      const sum = f64x2.mul(tauv, plus(plus(u, v1v, v), v2v, w));
      scatter(p, step, f64x2.sub(u, sum));
      scatter(p + 8, step, minus(v, v1v, sum));
      scatter(p + 16, step, minus(w, v2v, sum));
    }
  }
  for (; i < n; i++) {
    const at = x + i * stride;
    const sum = tau * (get(at) + v1 * get(at + apart) + v2 * get(at + 2 * apart));
    put(at, get(at) - sum);
    put(at + apart, get(at + apart) - v1 * sum);
    put(at + 2 * apart, get(at + 2 * apart) - v2 * sum);
  }
}
