// Products of an m×n matrix, whose columns are contiguous and `ld` apart, with one vector. Four columns share a pass.
import { bytes, get, laneSum, plus, put } from "./lanes";
import { accumulate, innerProduct } from "./vector";

/** y ← y + αAx, with y contiguous. */
export function combineColumns(m: i32, n: i32, alpha: f64, a: i32, ld: i32, x: i32, dx: i32, y: i32): void {
  const step = bytes(ld);
  let j = 0;
  for (; j + 4 <= n; j += 4) {
    const x0 = f64x2.splat(alpha * get(x + j * dx));
    const x1 = f64x2.splat(alpha * get(x + (j + 1) * dx));
    const x2 = f64x2.splat(alpha * get(x + (j + 2) * dx));
    const x3 = f64x2.splat(alpha * get(x + (j + 3) * dx));
    for (let p = bytes(a + j * ld), q = bytes(y), end = bytes(y + (m & ~1)); q < end; p += 16, q += 16) {
      const first = plus(f64x2.mul(x0, v128.load(p)), x1, v128.load(p + step));
      const second = plus(f64x2.mul(x2, v128.load(p + 2 * step)), x3, v128.load(p + 3 * step));
      v128.store(q, f64x2.add(v128.load(q), f64x2.add(first, second)));
    }
  }
  if (m & 1) put(y + m - 1, get(y + m - 1) + alpha * innerProduct(j, a + m - 1, ld, x, dx));
  for (; j < n; j++) accumulate(m, alpha * get(x + j * dx), a + j * ld, 1, y, 1);
}

/** y ← y + αAᵀx, with x contiguous. */
export function projectOnColumns(m: i32, n: i32, alpha: f64, a: i32, ld: i32, x: i32, y: i32, dy: i32): void {
  const step = bytes(ld);
  let j = 0;
  for (; j + 4 <= n; j += 4) {
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    for (let p = bytes(a + j * ld), q = bytes(x), end = bytes(x + (m & ~1)); q < end; p += 16, q += 16) {
      const v = v128.load(q);
      s0 = plus(s0, v, v128.load(p));
      s1 = plus(s1, v, v128.load(p + step));
      s2 = plus(s2, v, v128.load(p + 2 * step));
      s3 = plus(s3, v, v128.load(p + 3 * step));
    }
    addTo(y + j * dy, alpha * laneSum(s0));
    addTo(y + (j + 1) * dy, alpha * laneSum(s1));
    addTo(y + (j + 2) * dy, alpha * laneSum(s2));
    addTo(y + (j + 3) * dy, alpha * laneSum(s3));
  }
  if (m & 1) accumulate(j, alpha * get(x + m - 1), a + m - 1, ld, y, dy);
  for (; j < n; j++) addTo(y + j * dy, alpha * innerProduct(m, a + j * ld, 1, x, 1));
}

/** A ← A + αxyᵀ, with x contiguous. */
export function addOuterProduct(m: i32, n: i32, alpha: f64, a: i32, ld: i32, x: i32, y: i32, dy: i32): void {
  for (let j = 0; j < n; j++) accumulate(m, alpha * get(y + j * dy), x, 1, a + j * ld, 1);
}

function addTo(position: i32, value: f64): void {
  put(position, get(position) + value);
}
