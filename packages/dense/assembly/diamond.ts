// Rotates columns by a diamond of `count` runs: run k comes from the table `k·pitch` further, and covers `width` lines
// from `first + k`, but none from `end` on. Rows are taken in chunks that stay in the cache for the whole diamond.
import { broadcast, bytes, get, minus, plus, put } from "./lanes";
import { recordOf, rotateColumnRun } from "./rotation-runs";
import { assign, fill } from "./vector";

const CHUNK = 64;

export function rotateByDiamond(
  table: i32,
  pitch: i32,
  count: i32,
  first: i32,
  width: i32,
  end: i32,
  a: i32,
  lda: i32,
  gap: i32,
  rows: i32,
): void {
  for (let row = 0; row < rows; row += CHUNK) {
    const height = min(CHUNK, rows - row);
    for (let k = 0; k < count; k++)
      rotateColumnRun(table + k * pitch, first + k, min(end, first + k + width), a + row, lda, gap, height);
  }
}

/**
 * Rewrites a real diamond as shears (x, y) ← (x + αy, y − βx), with all the cosines gathered in one factor for each
 * column. A shear has half the multiplications of a rotation and the same rounding errors, also for a small cosine.
 * @param shears Receives α and β for each place of the diamond, by runs, and then the factors.
 * @returns False if a factor would fall under `floor`, since the columns grow by its reciprocal on the way.
 */
export function prepareShears(
  table: i32,
  pitch: i32,
  count: i32,
  first: i32,
  width: i32,
  end: i32,
  floor: f64,
  shears: i32,
): bool {
  const factors = shears + 2 * count * width;
  fill(count + width, 1, factors, 1);
  for (let k = 0; k < count; k++) {
    for (let i = min(width, end - first - k) - 1; i >= 0; i--) {
      const record = recordOf(table + k * pitch, first + k + i);
      const c = load<f64>(record + 8);
      const s = load<f64>(record + 16);
      const left = get(factors + k + i);
      const right = get(factors + k + i + 1);
      if (!(c * min(left, right) >= floor)) return false;
      put(shears + 2 * (k * width + i), (s * right) / (c * left));
      put(shears + 2 * (k * width + i) + 1, (s * left) / (c * right));
      put(factors + k + i, c * left);
      put(factors + k + i + 1, c * right);
    }
  }
  return true;
}

/** Applies prepared shears to an even number of rows. `a` is the diamond's first column, and `lines` is `end − first`. */
export function shearByDiamond(shears: i32, count: i32, width: i32, lines: i32, a: i32, lda: i32, rows: i32): void {
  const step = bytes(lda);
  for (let row = 0; row < rows; row += CHUNK) {
    const length = bytes(min(CHUNK, rows - row));
    for (let k = 0; k < count; k += 2) {
      const upper = bytes(shears + 2 * k * width);
      const lower = upper + bytes(2 * width);
      const origin = bytes(a + row + k * lda);
      for (let i = min(width, lines - k) - 1; i >= 0; i--) {
        const second = k + 1 < count && k + 1 + i < lines;
        if (second && i > 0) {
          i--;
          shearFourColumns(upper + bytes(2 * i), lower + bytes(2 * i), origin + usize(i) * step, step, length);
          continue;
        }
        shearTwoColumns(upper + bytes(2 * i), origin + usize(i) * step, step, length);
        if (second) shearTwoColumns(lower + bytes(2 * i), origin + usize(i + 1) * step, step, length);
      }
    }
    for (let j = 0; j < min(count + width, lines + 1); j++) {
      const column = a + row + j * lda;
      assign(min(CHUNK, rows - row), get(shears + 2 * count * width + j), column, 1, column, 1);
    }
  }
}

function shearTwoColumns(shear: usize, p: usize, step: usize, length: usize): void {
  const alpha = broadcast(shear);
  const beta = broadcast(shear + 8);
  for (const stop = p + length; p !== stop; p += 16) {
    const x = v128.load(p);
    const y = v128.load(p + step);
    v128.store(p, plus(x, alpha, y));
    v128.store(p + step, minus(y, beta, x));
  }
}

/** Two shears from each of two runs, which together touch four columns: one load and one store for each. */
function shearFourColumns(upper: usize, lower: usize, p: usize, step: usize, length: usize): void {
  const alpha0 = broadcast(upper);
  const beta0 = broadcast(upper + 8);
  const alpha1 = broadcast(upper + 16);
  const beta1 = broadcast(upper + 24);
  const alpha2 = broadcast(lower);
  const beta2 = broadcast(lower + 8);
  const alpha3 = broadcast(lower + 16);
  const beta3 = broadcast(lower + 24);
  for (const stop = p + length; p !== stop; p += 16) {
    const p1 = p + step;
    const p2 = p1 + step;
    const p3 = p2 + step;
    const x0 = v128.load(p);
    const x1 = v128.load(p1);
    const x2 = v128.load(p2);
    const x3 = v128.load(p3);
    const y1 = plus(x1, alpha1, x2);
    const y2 = minus(x2, beta1, x1);
    v128.store(p, plus(x0, alpha0, y1));
    v128.store(p3, minus(x3, beta3, y2));
    const z1 = minus(y1, beta0, x0);
    const z2 = plus(y2, alpha3, x3);
    v128.store(p1, plus(z1, alpha2, z2));
    v128.store(p2, minus(z2, beta2, z1));
  }
}
