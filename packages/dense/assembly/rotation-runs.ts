// Runs of rotations on lines (i, i + 1), for i from `end − 1` down to `first`. They are read from a table, in which
// the record of line i lies i records before the table's position, so that a run is contiguous and in order.
import { rotateColumns, sweepTwoColumns } from "./column-elimination";
import { broadcast, bytes, gather, highLanes, lowLanes, minus, plus, scatter } from "./lanes";
import { RECORD_BYTES, rotateLines } from "./plane";

export function recordOf(table: i32, line: i32): usize {
  return bytes(table - 4 * line);
}

/** The first `rows` rows of the columns ← them times the adjoints of the run. `a` is the position of column 0. */
export function rotateColumnRun(table: i32, first: i32, end: i32, a: i32, lda: i32, gap: i32, rows: i32): void {
  rotateColumns(a, lda, gap, rows, first, end, end, table - 4 * (end - 1));
}

export function rotateTwoColumns(record: usize, a: i32, lda: i32, gap: i32, rows: i32): void {
  rotateLines(rows, a, a + lda, 1, gap, load<f64>(record + 8), load<f64>(record + 16), -load<f64>(record + 24));
}

/** The rows of `cols` columns ← the run times them, a stripe of columns at a time. `a` is the position of row 0. */
export function rotateRowRun(table: i32, first: i32, end: i32, a: i32, lda: i32, gap: i32, cols: i32): void {
  if (end <= first) return;
  const record = recordOf(table, end - 1);
  let j = 0;
  for (; gap === 0 && j + 8 <= cols; j += 8) sweepStripe(bytes(a + end + j * lda), bytes(lda), record, end - first);
  for (; j < cols; j += 2)
    sweepTwoColumns(bytes(a + end + j * lda), j + 1 < cols ? bytes(lda) : 0, bytes(gap), record, end - first);
}

/** Rotates eight real columns upward from the row at `p`, two rows at a time, so that loads and stores are whole. */
function sweepStripe(p: usize, step: usize, record: usize, count: i32): void {
  let y0 = gather(p, step);
  let y1 = gather(p + 2 * step, step);
  let y2 = gather(p + 4 * step, step);
  let y3 = gather(p + 6 * step, step);
  for (; count >= 2; count -= 2, record += 2 * RECORD_BYTES) {
    p -= 16;
    const c = broadcast(record + 8);
    const s = broadcast(record + 16);
    const cNext = broadcast(record + 40);
    const sNext = broadcast(record + 48);
    y0 = rotateTwoRows(p, p + step, y0, c, s, cNext, sNext);
    y1 = rotateTwoRows(p + 2 * step, p + 3 * step, y1, c, s, cNext, sNext);
    y2 = rotateTwoRows(p + 4 * step, p + 5 * step, y2, c, s, cNext, sNext);
    y3 = rotateTwoRows(p + 6 * step, p + 7 * step, y3, c, s, cNext, sNext);
  }
  scatter(p, step, y0);
  scatter(p + 2 * step, step, y1);
  scatter(p + 4 * step, step, y2);
  scatter(p + 6 * step, step, y3);
  for (let j = 0; count > 0 && j < 4; j++) sweepTwoColumns(p + usize(2 * j) * step, step, 0, record, 1);
}

/** Takes two rows at p and q and the carried row y under them; stores the lower two results and carries the upper. */
function rotateTwoRows(p: usize, q: usize, y: v128, c: v128, s: v128, cNext: v128, sNext: v128): v128 {
  const left = v128.load(p);
  const right = v128.load(q);
  const lower = highLanes(left, right);
  const upper = lowLanes(left, right);
  const last = minus(f64x2.mul(c, y), s, lower);
  const carried = plus(f64x2.mul(c, lower), s, y);
  const middle = minus(f64x2.mul(cNext, carried), sNext, upper);
  v128.store(p + 8, lowLanes(middle, last));
  v128.store(q + 8, highLanes(middle, last));
  return plus(f64x2.mul(cNext, upper), sNext, carried);
}
