// Moves one bulge down a Hessenberg matrix H, or a Hessenberg-triangular pair (H, T); t = 0 means that there is no T.
// Step k acts on the lines from k on, and the steps run from `from` up to `to`. The block being iterated on spans
// `lo` to `hi`, and step `lo` creates the bulge from the shift vector. Only rows from `top` and columns through
// `end` are updated. Each step appends a record to `left` and to `right`, with which the caller does the rest.
import {
  cosine,
  findColumnRotation,
  findReflector,
  findRotation,
  head,
  sine,
  sineIm,
  tail1,
  tail2,
  tau,
} from "./generate";
import { bytes, clear, get, getImaginary, put } from "./lanes";
import { RECORD_BYTES, REFLECTOR, ROTATION, reflectLines, rotateLines, writeRecord } from "./plane";

/** One complex shift, by rotations. It also serves as the last step of a real double shift. */
export function chaseSingleShift(
  h: i32,
  ldh: i32,
  hGap: i32,
  t: i32,
  ldt: i32,
  tGap: i32,
  lo: i32,
  hi: i32,
  from: i32,
  to: i32,
  top: i32,
  end: i32,
  x: f64,
  xIm: f64,
  y: f64,
  yIm: f64,
  left: i32,
  right: i32,
): void {
  for (let k = from, offset: usize = 0; k < to; k++, offset += RECORD_BYTES) {
    const start = k > lo ? k - 1 : k;
    const corner = h + k + start * ldh;
    if (k > lo) findRotation(get(corner), getImaginary(corner, hGap), get(corner + 1), getImaginary(corner + 1, hGap));
    else findRotation(x, xIm, y, yIm);
    rotateLines(end + 1 - start, corner, corner + 1, ldh, hGap, cosine, sine, sineIm);
    if (k > lo) clear(corner + 1, hGap);
    writeRecord(bytes(left) + offset, k, ROTATION, cosine, sine, sineIm);
    if (t !== 0) {
      const fill = t + k + 1 + k * ldt;
      rotateLines(end + 1 - k, fill - 1, fill, ldt, tGap, cosine, sine, sineIm);
      findColumnRotation(get(fill), getImaginary(fill, tGap), get(fill + ldt), getImaginary(fill + ldt, tGap));
      rotateLines(k + 2 - top, t + top + k * ldt, t + top + (k + 1) * ldt, 1, tGap, cosine, sine, -sineIm);
      clear(fill, tGap);
    }
    rotateLines(min(k + 2, hi) + 1 - top, h + top + k * ldh, h + top + (k + 1) * ldh, 1, hGap, cosine, sine, -sineIm);
    writeRecord(bytes(right) + offset, k, ROTATION, cosine, sine, sineIm);
  }
}

/** A real pair of shifts, by reflectors on three lines. T keeps one entry of fill until the bulge has left. */
export function chaseDoubleShift(
  h: i32,
  ldh: i32,
  t: i32,
  ldt: i32,
  lo: i32,
  hi: i32,
  from: i32,
  to: i32,
  top: i32,
  end: i32,
  x: f64,
  y: f64,
  z: f64,
  left: i32,
  right: i32,
): void {
  let k = from;
  for (; k < min(to, hi - 1); k++, left += 4, right += 4) {
    if (k > lo) {
      const bulge = h + k + (k - 1) * ldh;
      findReflector(get(bulge), get(bulge + 1), get(bulge + 2));
      put(bulge, head);
      put(bulge + 1, 0);
      put(bulge + 2, 0);
    } else {
      findReflector(x, y, z);
    }
    reflectLines(end + 1 - k, h + k + k * ldh, 1, ldh, tau, tail1, tail2);
    writeRecord(bytes(left), k, REFLECTOR, tau, tail1, tail2);
    if (t !== 0) {
      const corner = t + k + k * ldt;
      reflectLines(end + 1 - k, corner, 1, ldt, tau, tail1, tail2);
      findOppositeReflector(corner + 1, ldt);
      reflectLines(k + 3 - top, t + top + k * ldt, ldt, 1, tau, tail1, tail2);
      put(corner + 1, 0);
      put(corner + 2, 0);
    }
    reflectLines(min(k + 3, hi) + 1 - top, h + top + k * ldh, ldh, 1, tau, tail1, tail2);
    writeRecord(bytes(right), k, REFLECTOR, tau, tail1, tail2);
  }
  chaseSingleShift(h, ldh, 0, t, ldt, 0, lo, hi, k, to, top, end, x, 0, y, 0, left, right);
}

/**
 * The reflector whose first column is a null vector of the 2×3 block at `a`, so that from the right it zeroes the
 * block's first column (Watkins and Elsner, 1994). Complete pivoting keeps the residual small at any conditioning.
 */
function findOppositeReflector(a: i32, ld: i32): void {
  let row = 0;
  let column = 0;
  let pivot: f64 = 0;
  for (let j = 0; j < 3; j++) {
    for (let i = 0; i < 2; i++) {
      const entry = get(a + i + j * ld);
      if (abs(entry) > abs(pivot)) {
        pivot = entry;
        row = i;
        column = j;
      }
    }
  }
  if (pivot === 0) {
    findReflector(1, 0, 0);
    return;
  }
  const first = a + (column === 0 ? ld : 0);
  const second = a + (column === 2 ? ld : 2 * ld);
  const ratio = get(a + 1 - row + column * ld) / pivot;
  const p = get(first + 1 - row) - ratio * get(first + row);
  const q = get(second + 1 - row) - ratio * get(second + row);
  let u: f64 = 1;
  let v: f64 = 0;
  if (abs(p) > abs(q)) {
    u = -q / p;
    v = 1;
  } else if (q !== 0) {
    v = -p / q;
  }
  const w = -(get(first + row) * u + get(second + row) * v) / pivot;
  if (column === 0) findReflector(w, u, v);
  else if (column === 1) findReflector(u, w, v);
  else findReflector(u, v, w);
}
