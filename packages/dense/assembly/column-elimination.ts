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
 * Applies the `left` rotations to the triangle B, and finds the `right` ones that remove its fill. Those go to the
 * rows of A and B from `top` on. B is walked once, from right to left, a few columns at a time.
 */
export function restoreTriangle(
  a: i32,
  lda: i32,
  aGap: i32,
  b: i32,
  ldb: i32,
  bGap: i32,
  rows: i32,
  cols: i32,
  top: i32,
  first: i32,
  last: i32,
  left: i32,
  right: i32,
): void {
  let next = last - 1;
  let record = bytes(right);
  const group = bGap === 0 ? 8 : 2;
  for (let end = cols; end > first; ) {
    const start = end - first >= group ? end - group : end - 1;
    const lowest = min(end, last);
    const records = bytes(left) + usize(last - lowest) * RECORD_BYTES;
    const corner = b + lowest + start * ldb;
    if (end - start === 8) sweepEightRealColumns(bytes(corner), bytes(ldb), records, lowest - first);
    else sweepTwoColumns(bytes(corner), end - start === 2 ? bytes(ldb) : 0, bytes(bGap), records, lowest - first);
    for (; next >= start; next--, record += RECORD_BYTES) {
      const fill = b + next + 1 + next * ldb;
      findColumnRotation(get(fill), getImaginary(fill, bGap), get(fill + ldb), getImaginary(fill + ldb, bGap));
      writeRecord(record, next, ROTATION, cosine, sine, sineIm);
      if (sine === 0 && sineIm === 0) continue;
      rotateLines(next + 2 - top, b + top + next * ldb, b + top + (next + 1) * ldb, 1, bGap, cosine, sine, -sineIm);
      rotateLines(rows - top, a + top + next * lda, a + top + (next + 1) * lda, 1, aGap, cosine, sine, -sineIm);
      clear(fill, bGap);
    }
    end = start;
  }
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
function sweepTwoColumns(p: usize, step: usize, gap: usize, record: usize, count: i32): void {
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
