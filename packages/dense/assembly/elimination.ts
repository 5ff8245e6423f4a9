// Gaussian elimination on matrices with contiguous columns. Step k records in `partners` the row that came to row k.
import { divideColumn, exchangeLines, largestEntry, project, subtractCombination } from "./columns";
import { bytes, minus, plus } from "./lanes";
import { entry, exchangeIndices, im, magnitude, re, setEntry, setIndex, times } from "./scalars";
import { accumulate, assign } from "./vector";

/**
 * LU with partial pivoting of an m×n panel, in Crout's order, which writes each entry once. The panel starts at row
 * and column `offset` of the matrix that `partners` describes. `spare` has 4n doubles.
 */
export function luPanel(m: i32, n: i32, a: i32, ld: i32, gap: i32, partners: i32, offset: i32, spare: i32): void {
  const spareGap = gap === 0 ? 0 : 2 * n;
  for (let k = 0; k < min(m, n); k++) {
    const corner = a + k + k * ld;
    subtractCombination(m - k, k, a + k, ld, gap, a + k * ld, 1, gap, 1, corner, gap);
    const row = k + largestEntry(m - k, corner, gap);
    setIndex(partners, offset + k, offset + row);
    exchangeLines(n, a + k, a + row, ld, gap);
    const pivot = entry(corner, gap);
    if (magnitude(pivot) !== 0) divideColumn(m - k - 1, corner + 1, gap, pivot);

    const later = n - k - 1;
    assign(k, 1, a + k, ld, spare, 1);
    if (gap !== 0) assign(k, -1, a + k + gap, ld, spare + spareGap, 1);
    project(k, later, a + (k + 1) * ld, ld, gap, spare, spareGap, spare + n, spareGap);
    accumulate(later, -1, spare + n, 1, corner + ld, ld);
    if (gap !== 0) accumulate(later, -1, spare + n + spareGap, 1, corner + ld + gap, ld);
  }
}

/** LU with complete pivoting. Each update also finds the next pivot's column, so a step reads the matrix once. */
export function completeLu(m: i32, n: i32, a: i32, ld: i32, gap: i32, rowOrder: i32, columnOrder: i32): void {
  let column = 0;
  let largest: f64 = 0;
  for (let j = 0; j < n && m > 0; j++) {
    const size = magnitude(entry(a + j * ld + largestEntry(m, a + j * ld, gap), gap));
    if (size > largest) {
      largest = size;
      column = j;
    }
  }
  for (let k = 0; k < min(m, n) && largest > 0; k++) {
    const corner = a + k + k * ld;
    exchangeLines(m, a + k * ld, a + column * ld, 1, gap);
    exchangeIndices(columnOrder, k, column);
    const row = k + largestEntry(m - k, corner, gap);
    exchangeLines(n, a + k, a + row, ld, gap);
    exchangeIndices(rowOrder, k, row);
    divideColumn(m - k - 1, corner + 1, gap, entry(corner, gap));
    largest = 0;
    for (let j = k + 1; j < n; j++) {
      const top = a + k + j * ld;
      const size = eliminate(m - k - 1, entry(top, gap), corner + 1, top + 1, gap);
      if (size > largest) {
        largest = size;
        column = j;
      }
    }
  }
}

/** y ← y − αx; returns the largest |Re| + |Im| in y. */
function eliminate(n: i32, alpha: v128, x: i32, y: i32, gap: i32): f64 {
  const r = f64x2.splat(re(alpha));
  const i = f64x2.splat(im(alpha));
  const next = bytes(gap);
  let top = f64x2.splat(0);
  let other = top;
  let done = 0;
  let p = bytes(x);
  let q = bytes(y);
  for (; gap === 0 && done + 4 <= n; done += 4, p += 32, q += 32) {
    const first = minus(v128.load(q), r, v128.load(p));
    const second = minus(v128.load(q + 16), r, v128.load(p + 16));
    v128.store(q, first);
    v128.store(q + 16, second);
    top = f64x2.pmax(top, f64x2.abs(first));
    other = f64x2.pmax(other, f64x2.abs(second));
  }
  for (; gap !== 0 && done + 2 <= n; done += 2, p += 16, q += 16) {
    const u = v128.load(p);
    const uIm = v128.load(p + next);
    const v = plus(minus(v128.load(q), r, u), i, uIm);
    const vIm = minus(minus(v128.load(q + next), r, uIm), i, u);
    v128.store(q, v);
    v128.store(q + next, vIm);
    top = f64x2.pmax(top, f64x2.add(f64x2.abs(v), f64x2.abs(vIm)));
  }
  top = f64x2.pmax(top, other);
  for (; done < n; done++) {
    const z = f64x2.sub(entry(y + done, gap), times(alpha, entry(x + done, gap)));
    setEntry(y + done, gap, z);
    top = f64x2.pmax(top, f64x2.splat(magnitude(z)));
  }
  return max(re(top), im(top));
}
