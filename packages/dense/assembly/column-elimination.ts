// One column of the reduction to Hessenberg-triangular form. Its rotations act on lines (i, i + 1) for i from
// `last − 1` down to `first`, and are recorded in that order.
import { cosine, findColumnRotation, findRotation, sine, sineIm } from "./generate";
import { broadcast, bytes, clear, gather, get, getImaginary, minus, plus, scatter } from "./lanes";
import { RECORD_BYTES, ROTATION, rotateLines, writeRecord } from "./plane";

/** Zeroes the rows after `first` of the column at `x`. */
export function eliminateColumn(x: i32, gap: i32, first: i32, last: i32, left: i32): void {
  for (let i = last - 1, record = bytes(left); i >= first; i--, record += RECORD_BYTES) {
    findRotation(get(x + i), getImaginary(x + i, gap), get(x + i + 1), getImaginary(x + i + 1, gap));
    rotateLines(1, x + i, x + i + 1, 1, gap, cosine, sine, sineIm);
    clear(x + i + 1, gap);
    writeRecord(record, i, ROTATION, cosine, sine, sineIm);
  }
}

/**
 * Applies the `left` rotations to the columns of the triangle B from `to − 1` down to `from`, and finds the `right`
 * ones that remove their fill. Those go to the rows of B from `top` on. Later columns must have been done already.
 */
export function restoreTriangle(
  b: i32,
  ld: i32,
  gap: i32,
  from: i32,
  to: i32,
  top: i32,
  first: i32,
  last: i32,
  left: i32,
  right: i32,
): void {
  const group = gap === 0 ? 8 : 2;
  for (let end = to; end > from; ) {
    const start = end - from >= group ? end - group : max(from, end - 2);
    const lowest = min(end, last);
    const skipped = usize(last - lowest) * RECORD_BYTES;
    const corner = bytes(b + lowest + start * ld);
    if (end - start === 8) sweepEightRealColumns(corner, bytes(ld), bytes(left) + skipped, lowest - first);
    else sweepTwoColumns(corner, end - start === 2 ? bytes(ld) : 0, bytes(gap), bytes(left) + skipped, lowest - first);
    for (let i = lowest - 1, record = bytes(right) + skipped; i >= start; i--, record += RECORD_BYTES) {
      const fill = b + i + 1 + i * ld;
      findColumnRotation(get(fill), getImaginary(fill, gap), get(fill + ld), getImaginary(fill + ld, gap));
      writeRecord(record, i, ROTATION, cosine, sine, sineIm);
      if (sine === 0 && sineIm === 0) continue;
      rotateLines(i + 2 - top, b + top + i * ld, b + top + (i + 1) * ld, 1, gap, cosine, sine, -sineIm);
      clear(fill, gap);
    }
    end = start;
  }
}

/** Applies the `right` rotations of the columns from `to − 1` down to `from` to the `rows` rows at `a`. */
export function rotateColumns(a: i32, ld: i32, gap: i32, rows: i32, from: i32, to: i32, last: i32, right: i32): void {
  let i = min(to, last) - 1;
  let record = bytes(right) + usize(last - 1 - i) * RECORD_BYTES;
  if (gap === 0) {
    for (; i - 3 >= from; i -= 4, record += 4 * RECORD_BYTES) rotateFourTimes(a + (i - 3) * ld, ld, rows & ~1, record);
  }
  const done = i;
  i = min(to, last) - 1;
  for (record = bytes(right) + usize(last - 1 - i) * RECORD_BYTES; i >= from; i--, record += RECORD_BYTES) {
    const start = i > done ? rows & ~1 : 0;
    const at = a + start + i * ld;
    rotateLines(
      rows - start,
      at,
      at + ld,
      1,
      gap,
      load<f64>(record + 8),
      load<f64>(record + 16),
      -load<f64>(record + 24),
    );
  }
}

/** Four real rotations that run leftward over five columns, in one pass: memory, not arithmetic, is the limit here. */
function rotateFourTimes(a: i32, ld: i32, rows: i32, record: usize): void {
  const step = bytes(ld);
  const c3 = broadcast(record + 8);
  const s3 = broadcast(record + 16);
  const c2 = broadcast(record + 40);
  const s2 = broadcast(record + 48);
  const c1 = broadcast(record + 72);
  const s1 = broadcast(record + 80);
  const c0 = broadcast(record + 104);
  const s0 = broadcast(record + 112);
  for (let p = bytes(a), end = bytes(a + rows); p < end; p += 16) {
    let y = v128.load(p + 4 * step);
    y = rotateLeftward(p + 3 * step, step, y, c3, s3);
    y = rotateLeftward(p + 2 * step, step, y, c2, s2);
    y = rotateLeftward(p + step, step, y, c1, s1);
    v128.store(p, rotateLeftward(p, step, y, c0, s0));
  }
}

function rotateLeftward(p: usize, step: usize, y: v128, c: v128, s: v128): v128 {
  const x = v128.load(p);
  v128.store(p + step, minus(f64x2.mul(c, y), s, x));
  return plus(f64x2.mul(c, x), s, y);
}

/** Rotates upward from the row at `p`. Each rotation waits for the last, so four independent pairs fill the pipeline. */
function sweepEightRealColumns(p: usize, step: usize, record: usize, count: i32): void {
  let y0 = gather(p, step);
  let y1 = gather(p + 2 * step, step);
  let y2 = gather(p + 4 * step, step);
  let y3 = gather(p + 6 * step, step);
  for (; count > 0; count--, p -= 8, record += RECORD_BYTES) {
    const c = broadcast(record + 8);
    const s = broadcast(record + 16);
    y0 = rotateUpward(p - 8, step, y0, c, s);
    y1 = rotateUpward(p - 8 + 2 * step, step, y1, c, s);
    y2 = rotateUpward(p - 8 + 4 * step, step, y2, c, s);
    y3 = rotateUpward(p - 8 + 6 * step, step, y3, c, s);
  }
  scatter(p, step, y0);
  scatter(p + 2 * step, step, y1);
  scatter(p + 4 * step, step, y2);
  scatter(p + 6 * step, step, y3);
}

/** Rotates the row at `p` with the carried row y under it; stores the lower result and carries the upper. */
function rotateUpward(p: usize, step: usize, y: v128, c: v128, s: v128): v128 {
  const x = gather(p, step);
  scatter(p + 8, step, minus(f64x2.mul(c, y), s, x));
  return plus(f64x2.mul(c, x), s, y);
}

/** The same for complex data (gap ≠ 0) or real; a step of 0 puts one column in both lanes. */
export function sweepTwoColumns(p: usize, step: usize, gap: usize, record: usize, count: i32): void {
  let y = gather(p, step);
  let yIm = gather(p + gap, step);
  for (; count > 0; count--, p -= 8, record += RECORD_BYTES) {
    const c = broadcast(record + 8);
    const s = broadcast(record + 16);
    if (gap === 0) {
      y = rotateUpward(p - 8, step, y, c, s);
      continue;
    }
    const t = broadcast(record + 24);
    const x = gather(p - 8, step);
    const xIm = gather(p - 8 + gap, step);
    scatter(p, step, minus(minus(f64x2.mul(c, y), s, x), t, xIm));
    scatter(p + gap, step, plus(minus(f64x2.mul(c, yIm), s, xIm), t, x));
    const carried = minus(plus(f64x2.mul(c, x), s, y), t, yIm);
    yIm = plus(plus(f64x2.mul(c, xIm), s, yIm), t, y);
    y = carried;
  }
  scatter(p, step, y);
  if (gap !== 0) scatter(p + gap, step, yIm);
}
