// The bulge chase for one column of a pencil whose A has `band` subdiagonals and whose B ends in an identity, so that
// each row rotation is also the next column rotation (Karlsson and Tisseur, 2015, Algorithms 2 and 4).
import { cosine, findRotation, sine, sineIm } from "./generate";
import { clear, get, getImaginary } from "./lanes";
import { ROTATION, rotateLines, writeRecord } from "./plane";
import { recordOf, rotateColumnRun, rotateRowRun, rotateTwoColumns } from "./rotation-runs";

const STRIPE = 8;

/** The pairs of entries rotated so far in this chase. */
let pairs: f64 = 0;

/**
 * Given the rotations of lines `first` to `first + band − 2` in the tables `left` and `right`, finds all later ones,
 * writes them to both, and applies everything to the columns of A from `first` on. Each stripe of columns gets its
 * column rotations and then, while it is in the cache, its row rotations.
 * @param top Column rotations leave out the rows before this.
 * @param sparse The columns from this one on are zero from row `first + band` on.
 * @returns How many pairs of entries were rotated.
 */
export function chaseBand(
  a: i32,
  lda: i32,
  gap: i32,
  order: i32,
  band: i32,
  top: i32,
  first: i32,
  sparse: i32,
  left: i32,
  right: i32,
): f64 {
  pairs = 0;
  markGaps(order, band, first, left, right);
  const denseRows = min(order, first + band);
  for (let start = first; start < order; start += band) {
    const last = min(order, start + band) - 1;
    for (let high = last; high >= start; high -= STRIPE) {
      const low = max(start, high - STRIPE);
      const rows = (low >= sparse ? denseRows : min(order, low + band)) - top;
      rotateColumnRun(right, low, high, a + top, lda, gap, rows);
      pairs += f64(rows) * f64(high - low);
      if (low + band < order) removeBulges(a, lda, gap, order, band, low, high, left, right);

      const finished = max(start, high - STRIPE + 1);
      const end = finished >= sparse ? denseRows - 1 : last;
      rotateRowRun(left, first, end, a + finished * lda, lda, gap, high + 1 - finished);
      pairs += f64(end - first) * f64(high + 1 - finished);
    }
    finishTriangle(a, lda, gap, order, band, start, last, left);
  }
  return pairs;
}

/** No rotation joins two blocks, so the tables hold an identity there. */
export function markGaps(order: i32, band: i32, first: i32, left: i32, right: i32): void {
  for (let line = first + band - 1; line + 1 < order; line += band) {
    writeRecord(recordOf(left, line), line, ROTATION, 1, 0, 0);
    writeRecord(recordOf(right, line), line, ROTATION, 1, 0, 0);
  }
}

/** The chase within the triangle of the band's edge that spans the columns `low` to `high`. */
export function chaseTriangle(
  a: i32,
  lda: i32,
  gap: i32,
  order: i32,
  band: i32,
  low: i32,
  high: i32,
  left: i32,
  right: i32,
): void {
  removeBulges(a, lda, gap, order, band, low, high, left, right);
  finishTriangle(a, lda, gap, order, band, low, high, left);
}

/** The column rotations from `low` to `high` on the rows that meet the band's edge, each followed by the cure of its bulge. */
function removeBulges(
  a: i32,
  lda: i32,
  gap: i32,
  order: i32,
  band: i32,
  low: i32,
  high: i32,
  left: i32,
  right: i32,
): void {
  for (let i = high - 1; i >= low; i--) {
    const line = i + band;
    const rows = min(order, line + 2) - low - band;
    rotateTwoColumns(recordOf(right, i), a + low + band + i * lda, lda, gap, rows);
    pairs += f64(rows);
    if (line + 1 >= order) continue;
    const x = a + line + i * lda;
    findRotation(get(x), getImaginary(x, gap), get(x + 1), getImaginary(x + 1, gap));
    rotateLines(1, x, x + 1, 1, gap, cosine, sine, sineIm);
    clear(x + 1, gap);
    writeRecord(recordOf(left, line), line, ROTATION, cosine, sine, sineIm);
    writeRecord(recordOf(right, line), line, ROTATION, cosine, sine, sineIm);
    pairs += 1;
  }
}

/** Each row rotation that a triangle of the band's edge gave has met only its own column; this does the later ones. */
function finishTriangle(a: i32, lda: i32, gap: i32, order: i32, band: i32, start: i32, last: i32, left: i32): void {
  for (let j = start + 1; j <= last && start + band + 1 < order; j += STRIPE) {
    const cols = min(STRIPE, last + 1 - j);
    for (let k = cols - 1; k > 0; k--) {
      const line = j + k - 1 + band;
      if (line + 1 >= order) continue;
      const record = recordOf(left, line);
      const x = a + line + (j + k) * lda;
      rotateLines(cols - k, x, x + 1, lda, gap, load<f64>(record + 8), load<f64>(record + 16), load<f64>(record + 24));
      pairs += f64(cols - k);
    }
    const end = min(order - 1, j + band);
    rotateRowRun(left, start + band, end, a + j * lda, lda, gap, cols);
    pairs += f64(end - start - band) * f64(cols);
  }
}
