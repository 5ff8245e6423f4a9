// The symmetric indefinite factorization. Columns are contiguous, and only the lower triangle is read or written.
import { divideColumn, exchangeLines, largestEntry, subtractCombination } from "./columns";
import { entry, magnitude, quotient, setEntry, signed, times } from "./scalars";
import { exchangeSymmetrically } from "./symmetric";
import { assign } from "./vector";

/** (1 + √17)/8, which minimizes the bound on growth (Bunch and Parlett, 1971). */
const GROWTH_BALANCE: f64 = 0.6403882032022076;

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
  for (let i = 2; i < m; i++) {
    const x = quotient(entry(first + i, wGap), below);
    const y = quotient(entry(second + i, wGap), above);
    solvePair(top, bottom, x, y, corner + i, ld, gap);
  }
  setEntry(corner, gap, entry(first, wGap));
  setEntry(corner + 1, gap, f64x2.splat(0));
  setEntry(corner + ld + 1, gap, entry(second + 1, wGap));
}

/**
 * B ← D⁻¹B, where D has the n entries at `d` on its diagonal and those at `couplings` under it, as {@link ldlPanel}
 * makes them. B has a field at least as wide as D's, and its imaginary parts count with `bSign`.
 */
export function solveBlockDiagonal(
  n: i32,
  d: i32,
  couplings: i32,
  gap: i32,
  sign: f64,
  cols: i32,
  b: i32,
  down: i32,
  across: i32,
  bGap: i32,
  bSign: f64,
): void {
  for (let k = 0; k < n; k++) {
    const below = signed(entry(couplings + k, gap), bSign);
    const pivot = signed(entry(d + k, gap), bSign);
    let at = b + k * down;
    if (magnitude(below) === 0) {
      for (let j = 0; j < cols; j++, at += across) setEntry(at, bGap, quotient(entry(at, bGap), pivot));
      continue;
    }
    k++;
    const above = signed(below, sign);
    const top = quotient(pivot, above);
    const bottom = quotient(signed(entry(d + k, gap), bSign), below);
    for (let j = 0; j < cols; j++, at += across) {
      solvePair(top, bottom, quotient(entry(at, bGap), above), quotient(entry(at + down, bGap), below), at, down, bGap);
    }
  }
}

/** Solves [top 1; 1 bottom]z = (x, y), into two entries `apart` from each other. */
function solvePair(top: v128, bottom: v128, x: v128, y: v128, at: i32, apart: i32, gap: i32): void {
  const determinant = f64x2.sub(times(top, bottom), f64x2(1, 0));
  setEntry(at, gap, quotient(f64x2.sub(times(bottom, x), y), determinant));
  setEntry(at + apart, gap, quotient(f64x2.sub(times(top, y), x), determinant));
}
