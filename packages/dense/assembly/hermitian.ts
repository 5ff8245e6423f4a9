// Products of a Hermitian matrix, stored in the lower triangle of contiguous columns, with a contiguous vector.
// Each entry is loaded once and serves both its own place and its mirror image, which halves the memory traffic.
import { bytes, get, laneSum, minus, plus, put } from "./lanes";

/** y ← y + Ax for real data. */
export function addSymmetricProduct(n: i32, a: i32, ld: i32, x: i32, y: i32): void {
  // The odd columns go first, which leaves an even number of rows under every group of four.
  const ragged = n & 3;
  addEntries(0, ragged, n, a, ld, x, y);
  const step = bytes(ld);
  const toY = bytes(y - x);
  const end = bytes(x + n);
  for (let j = ragged; j < n; j += 4) {
    addEntries(j, j + 4, j + 4, a, ld, x, y);
    const x0 = f64x2.splat(get(x + j));
    const x1 = f64x2.splat(get(x + j + 1));
    const x2 = f64x2.splat(get(x + j + 2));
    const x3 = f64x2.splat(get(x + j + 3));
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    for (let p = bytes(a + j + 4 + j * ld), q = bytes(x + j + 4); q < end; p += 16, q += 16) {
      const v = v128.load(q);
      let entry = v128.load(p);
      let sum = plus(v128.load(q + toY), entry, x0);
      s0 = plus(s0, entry, v);
      entry = v128.load(p + step);
      sum = plus(sum, entry, x1);
      s1 = plus(s1, entry, v);
      entry = v128.load(p + 2 * step);
      sum = plus(sum, entry, x2);
      s2 = plus(s2, entry, v);
      entry = v128.load(p + 3 * step);
      s3 = plus(s3, entry, v);
      v128.store(q + toY, plus(sum, entry, x3));
    }
    addTo(y + j, laneSum(s0));
    addTo(y + j + 1, laneSum(s1));
    addTo(y + j + 2, laneSum(s2));
    addTo(y + j + 3, laneSum(s3));
  }
}

/** The share of columns `from` up to `to`, from the diagonal down to row `rows`. */
function addEntries(from: i32, to: i32, rows: i32, a: i32, ld: i32, x: i32, y: i32): void {
  for (let j = from; j < to; j++) {
    const factor = get(x + j);
    let sum = get(a + j + j * ld) * factor;
    for (let i = j + 1; i < rows; i++) {
      const entry = get(a + i + j * ld);
      addTo(y + i, entry * factor);
      sum += entry * get(x + i);
    }
    addTo(y + j, sum);
  }
}

/** y ← y + Ax for complex data, with imaginary parts `aGap` and `gap` further. The diagonal counts as real. */
export function addHermitianProduct(n: i32, a: i32, aGap: i32, ld: i32, x: i32, y: i32, gap: i32): void {
  const toY = bytes(y - x);
  const aIm = bytes(aGap);
  const im = bytes(gap);
  const end = bytes(x + n);
  for (let j = 0; j < n; j++) {
    const diagonal = a + j + j * ld;
    const xRe = get(x + j);
    const xIm = get(x + j + gap);
    addTo(y + j, get(diagonal) * xRe);
    addTo(y + j + gap, get(diagonal) * xIm);
    const odd = (n - j - 1) & 1;
    if (odd) {
      const b = get(diagonal + 1);
      const c = get(diagonal + 1 + aGap);
      addTo(y + j + 1, b * xRe - c * xIm);
      addTo(y + j + 1 + gap, b * xIm + c * xRe);
      addTo(y + j, b * get(x + j + 1) + c * get(x + j + 1 + gap));
      addTo(y + j + gap, b * get(x + j + 1 + gap) - c * get(x + j + 1));
    }
    const factorRe = f64x2.splat(xRe);
    const factorIm = f64x2.splat(xIm);
    let sumRe = f64x2.splat(0);
    let sumIm = sumRe;
    for (let p = bytes(diagonal + 1 + odd), q = bytes(x + j + 1 + odd); q < end; p += 16, q += 16) {
      const b = v128.load(p);
      const c = v128.load(p + aIm);
      const u = v128.load(q);
      const v = v128.load(q + im);
      sumRe = f64x2.add(sumRe, plus(f64x2.mul(b, u), c, v));
      sumIm = f64x2.add(sumIm, minus(f64x2.mul(b, v), c, u));
      v128.store(q + toY, minus(plus(v128.load(q + toY), b, factorRe), c, factorIm));
      v128.store(q + toY + im, plus(plus(v128.load(q + toY + im), b, factorIm), c, factorRe));
    }
    addTo(y + j, laneSum(sumRe));
    addTo(y + j + gap, laneSum(sumIm));
  }
}

function addTo(position: i32, value: f64): void {
  put(position, get(position) + value);
}
