// Panels of Cholesky and LDL factorizations. Columns are contiguous, and only the lower triangle is read or written.
import { divideColumn, exchangeLines, largestEntry, subtractCombination } from "./columns";
import { get, put } from "./lanes";
import { entry, exchangeIndices, magnitude, quotient, setEntry, signed, times } from "./scalars";
import { assign, mix } from "./vector";

/** (1 + √17)/8, which minimizes the bound on growth (Bunch and Parlett, 1971). */
const GROWTH_BALANCE: f64 = 0.6403882032022076;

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
function exchangeSymmetrically(n: i32, a: i32, ld: i32, gap: i32, sign: f64, i: i32, k: i32, order: i32): void {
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

/**
 * Columns `from` up to `to`, or one more, of LDL with rook pivoting (Ashcraft, Grimes and Lewis, 1998); returns the
 * column it stopped before. `sign` is −1 for LDLᴴ and 1 for LDLᵀ. D's diagonal replaces that of A, and its nonzero
 * subdiagonal entries go to `couplings`. W = LD has n rows and `to − from + 1` columns; the trailing matrix is left
 * owing LWᴴ, or LWᵀ.
 */
export function ldlPanel(
  n: i32,
  from: i32,
  to: i32,
  a: i32,
  ld: i32,
  gap: i32,
  sign: f64,
  w: i32,
  wLd: i32,
  wGap: i32,
  couplings: i32,
  couplingGap: i32,
  order: i32,
): i32 {
  let k = from;
  while (k < to) {
    const first = w + (k - from) * wLd;
    const second = first + wLd;
    // `first` holds the current column `p` of the trailing matrix, and `second` the column `r` of its largest entry.
    let p = k;
    let r = currentColumn(n, from, k, k, a, ld, gap, sign, w, wLd, wGap, first);
    let largest = r < 0 ? 0 : magnitude(entry(first + r, wGap));
    let paired = false;
    // The largest entry grows with each round, so no column is visited twice.
    for (let round = k; round < n && magnitude(entry(first + p, wGap)) < GROWTH_BALANCE * largest; round++) {
      const next = currentColumn(n, from, k, r, a, ld, gap, sign, w, wLd, wGap, second);
      const nextLargest = magnitude(entry(second + next, wGap));
      const weak = magnitude(entry(second + r, wGap)) < GROWTH_BALANCE * nextLargest;
      paired = weak && (next === p || nextLargest <= largest);
      if (paired) break;
      copyColumn(n - k, second + k, wGap, first + k, wGap);
      p = r;
      r = next;
      largest = nextLargest;
    }
    const width = k - from + (paired ? 2 : 1);
    exchangeSymmetrically(n, a, ld, gap, sign, k, p, order);
    exchangeLines(width, w + k, w + p, wLd, wGap);
    const corner = a + k + k * ld;
    if (paired) {
      if (r === k) r = p;
      exchangeSymmetrically(n, a, ld, gap, sign, k + 1, r, order);
      exchangeLines(width, w + k + 1, w + r, wLd, wGap);
      setEntry(couplings + k, couplingGap, entry(first + k + 1, wGap));
      finishPair(n - k, corner, ld, gap, sign, first + k, second + k, wGap);
    } else {
      copyColumn(n - k, first + k, wGap, corner, gap);
      if (magnitude(entry(corner, gap)) !== 0) divideColumn(n - k - 1, corner + 1, gap, entry(corner, gap));
    }
    k += paired ? 2 : 1;
  }
  return k;
}

/** Writes rows k on of column j of the updated trailing matrix. Returns its largest row other than j, or −1. */
function currentColumn(
  n: i32,
  from: i32,
  k: i32,
  j: i32,
  a: i32,
  ld: i32,
  gap: i32,
  sign: f64,
  w: i32,
  wLd: i32,
  wGap: i32,
  target: i32,
): i32 {
  assign(j - k, 1, a + j + k * ld, ld, target + k, 1);
  if (gap !== 0) assign(j - k, sign, a + j + k * ld + gap, ld, target + k + wGap, 1);
  copyColumn(n - j, a + j + j * ld, gap, target + j, wGap);
  subtractCombination(n - k, k - from, a + k + from * ld, ld, gap, w + j, wLd, wGap, sign, target + k, wGap);
  const diagonal = signed(entry(target + j, wGap), sign < 0 ? 0 : 1);
  setEntry(target + j, wGap, f64x2.splat(0));
  const row = k + largestEntry(n - k, target + k, wGap);
  setEntry(target + j, wGap, diagonal);
  // Only a column of zeros gives j itself.
  return row !== j ? row : j + 1 < n ? j + 1 : -1;
}

function copyColumn(n: i32, x: i32, xGap: i32, y: i32, yGap: i32): void {
  assign(n, 1, x, 1, y, 1);
  if (xGap !== 0) assign(n, 1, x + xGap, 1, y + yGap, 1);
}

/** Two columns of L = WD⁻¹. Everything is first divided by the coupling, which dominates a 2×2 pivot. */
function finishPair(m: i32, corner: i32, ld: i32, gap: i32, sign: f64, first: i32, second: i32, wGap: i32): void {
  const below = entry(first + 1, wGap);
  const above = signed(below, sign);
  const top = quotient(entry(first, wGap), below);
  const bottom = quotient(entry(second + 1, wGap), above);
  const inverse = quotient(f64x2(1, 0), f64x2.sub(times(top, bottom), f64x2(1, 0)));
  for (let i = 2; i < m; i++) {
    const x = quotient(entry(first + i, wGap), below);
    const y = quotient(entry(second + i, wGap), above);
    setEntry(corner + i, gap, times(inverse, f64x2.sub(times(bottom, x), y)));
    setEntry(corner + ld + i, gap, times(inverse, f64x2.sub(times(top, y), x)));
  }
  setEntry(corner, gap, entry(first, wGap));
  setEntry(corner + 1, gap, f64x2.splat(0));
  setEntry(corner + ld + 1, gap, entry(second + 1, wGap));
}
