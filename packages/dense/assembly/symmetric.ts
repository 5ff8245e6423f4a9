// Cholesky panels, and the steps that LDL shares. Columns are contiguous, and only the lower triangle is read or written.
import { divideColumn, exchangeLines, subtractCombination } from "./columns";
import { get, put } from "./lanes";
import { exchangeIndices, setEntry } from "./scalars";
import { assign, mix } from "./vector";

/** The lower triangle of C ← C − ABᵀ, with A and B of size n×k. The imaginary parts of B count with `sign`. */
export function subtractFromTriangle(
  n: i32,
  k: i32,
  c: i32,
  a: i32,
  ld: i32,
  gap: i32,
  b: i32,
  bLd: i32,
  bGap: i32,
  sign: f64,
): void {
  for (let j = 0; j < n; j++)
    subtractCombination(n - j, k, a + j, ld, gap, b + j, bLd, bGap, sign, c + j + j * ld, gap);
}

/** The first n columns of L, which has m rows. Returns how many had a positive pivot. */
export function choleskyPanel(m: i32, n: i32, a: i32, ld: i32, gap: i32): i32 {
  for (let k = 0; k < n; k++) {
    const corner = a + k + k * ld;
    subtractCombination(m - k, k, a + k, ld, gap, a + k, ld, gap, -1, corner, gap);
    if (!(get(corner) > 0)) return k;
    finishCholeskyColumn(m - k, corner, gap, get(corner));
  }
  return n;
}

function finishCholeskyColumn(m: i32, corner: i32, gap: i32, pivot: f64): void {
  const root = f64x2(sqrt(pivot), 0);
  setEntry(corner, gap, root);
  divideColumn(m - 1, corner + 1, gap, root);
}

/** Exchanges rows i ≤ k and the same columns. An entry that crosses the diagonal takes `sign` on its imaginary part. */
export function exchangeSymmetrically(n: i32, a: i32, ld: i32, gap: i32, sign: f64, i: i32, k: i32, order: i32): void {
  if (i === k) return;
  exchangeIndices(order, i, k);
  exchangeLines(i, a + i, a + k, ld, gap);
  exchangeLines(1, a + i + i * ld, a + k + k * ld, 1, gap);
  exchangeLines(n - k - 1, a + k + 1 + i * ld, a + k + 1 + k * ld, 1, gap);
  const column = a + i + 1 + i * ld;
  const row = a + k + (i + 1) * ld;
  mix(k - i - 1, column, 1, row, ld, 0, 1, 1, 0);
  if (gap === 0) return;
  mix(k - i - 1, column + gap, 1, row + gap, ld, 0, sign, sign, 0);
  put(a + k + i * ld + gap, sign * get(a + k + i * ld + gap));
}

/**
 * Columns `from` up to `to` of Cholesky with diagonal pivoting, with the trailing update left undone. Returns the
 * column it stopped before, which is early if no pivot exceeds the tolerance. `diagonal` has room for n doubles.
 */
export function pivotedCholeskyPanel(
  n: i32,
  from: i32,
  to: i32,
  a: i32,
  ld: i32,
  gap: i32,
  tolerance: f64,
  diagonal: i32,
  order: i32,
): i32 {
  assign(n - from, 1, a + from + from * ld, ld + 1, diagonal + from, 1);
  for (let k = from; k < to; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (get(diagonal + i) > get(diagonal + best)) best = i;
    const pivot = get(diagonal + best);
    if (!(pivot > tolerance)) return k;
    exchangeSymmetrically(n, a, ld, gap, -1, k, best, order);
    put(diagonal + best, get(diagonal + k));
    const corner = a + k + k * ld;
    const row = a + k + from * ld;
    subtractCombination(n - k - 1, k - from, row + 1, ld, gap, row, ld, gap, -1, corner + 1, gap);
    finishCholeskyColumn(n - k, corner, gap, pivot);
    for (let i = k + 1; i < n; i++) {
      const real = get(corner + i - k);
      const imaginary = gap === 0 ? 0 : get(corner + i - k + gap);
      put(diagonal + i, get(diagonal + i) - (real * real + imaginary * imaginary));
    }
  }
  return to;
}
