// A panel of a symmetric front, by threshold pivoting with 1×1 and 2×2 pivots (Duff and Reid, 1983).
// L replaces the lower triangle, and U = DLᵀ (or DLᴴ) goes above it, so that the update is that of an LU.
// A column is brought up to date only in scratch space, and so a rejected one leaves the front as it was.
import {
  copyDoubles,
  exchange,
  exchangeIntegers,
  largestIndex,
  largestSize,
  NEGLIGIBLE,
  scaleEntries,
  subtractColumns,
} from "./columns";
import { address, complexProduct, integer, read, reciprocal, setInteger, size, write } from "./entries";

// The front in hand. Each instance of the module has its own variables.
let front: usize = 0;
let order: i32 = 0;
let w: i32 = 1;
let sign: f64 = 1;

function at(i: i32, j: i32): usize {
  return front + address((i + j * order) * w);
}

/** The entry on the other side of the diagonal. */
function mirror(z: v128): v128 {
  return f64x2.mul(z, f64x2(1, sign));
}

/**
 * Eliminates pivots from `start` on, until `width` are done or none of the first `summed` variables is acceptable.
 * D⁻¹ goes to `inverses`, `couplings` and `partners`, by variable. A zero pivot has the inverse Infinity.
 * @param conjugation −1 for a Hermitian front, otherwise 1.
 * @param scratch Room for two columns.
 * @returns The number of pivots that the front now has.
 */
export function ldlPanel(
  position: i32,
  m: i32,
  summed: i32,
  start: i32,
  width: i32,
  entryDoubles: i32,
  conjugation: f64,
  threshold: f64,
  variables: i32,
  inverses: i32,
  couplings: i32,
  partners: i32,
  scratch: i32,
): i32 {
  front = address(position);
  order = m;
  w = entryDoubles;
  sign = conjugation;
  const ids = address(variables);
  const u = address(scratch);
  const v = u + address(m * w);
  let k = start;
  for (let c = k, failures = 0; k - start < width && failures < summed - k; c++) {
    if (c < k || c >= summed) c = k;
    const diagonal = currentColumn(c, start, k, u);
    const largest = largestSize(m - k, u + address(k * w), w);
    const zero = max(largest, size(diagonal)) < NEGLIGIBLE;
    if (zero || size(diagonal) >= threshold * largest) {
      bringForward(k, c, ids, u, v);
      const inverse = zero ? f64x2.splat(0) : reciprocal(diagonal);
      scaleEntries(m - k - 1, inverse, u + address((k + 1) * w), at(k + 1, k), w);
      writeRow(k, k + 1, u);
      write(address(inverses + integer(ids, k) * w), w, zero ? f64x2(Infinity, 0) : inverse);
      k++;
      failures = 0;
      continue;
    }
    failures++;
    let r = largestIndex(k, summed, u, w);
    if (r < 0) continue;
    // The block [a bᵀ; b d] is divided by the size of b, which keeps its determinant in range.
    const coupling = read(u + address(r * w), w);
    if (size(coupling) < NEGLIGIBLE) continue;
    const scale = f64x2.splat(1 / size(coupling));
    const a = f64x2.mul(diagonal, scale);
    const b = f64x2.mul(coupling, scale);
    const d = f64x2.mul(currentColumn(r, start, k, v), scale);
    write(u + address(r * w), w, f64x2.splat(0));
    write(v + address(c * w), w, f64x2.splat(0));
    const determinant = f64x2.sub(complexProduct(a, d), complexProduct(b, mirror(b)));
    const uLargest = largestSize(m - k, u + address(k * w), w);
    const vLargest = largestSize(m - k, v + address(k * w), w);
    const growth = max(size(d) * uLargest + vLargest, uLargest + size(a) * vLargest);
    // A determinant that cancels is inaccurate, and then d is large enough to be a pivot alone.
    const stable = size(determinant) >= 0.25 && threshold * growth <= size(determinant) * size(coupling);
    if (!stable || size(determinant) === Infinity) continue;

    bringForward(k, c, ids, u, v);
    if (r === k) r = c;
    bringForward(k + 1, r, ids, u, v);
    const factor = f64x2.mul(reciprocal(determinant), scale);
    const first = complexProduct(d, factor);
    const second = complexProduct(a, factor);
    const below = f64x2.neg(complexProduct(b, factor));
    eliminatePair(k, first, below, second, u, v);
    const i = integer(ids, k);
    const j = integer(ids, k + 1);
    write(address(inverses + i * w), w, first);
    write(address(inverses + j * w), w, second);
    write(address(couplings + i * w), w, mirror(below));
    write(address(couplings + j * w), w, below);
    setInteger(address(partners), i, j);
    setInteger(address(partners), j, i);
    k += 2;
    failures = 0;
  }
  return k;
}

/** Rows k onward of column c, less the pivots from `start` up to k. The diagonal entry is returned and left zero. */
function currentColumn(c: i32, start: i32, k: i32, column: usize): v128 {
  for (let i = k; i < c; i++) write(column + address(i * w), w, mirror(read(at(c, i), w)));
  copyDoubles((order - c) * w, at(c, c), column + address(c * w));
  subtractColumns(order - k, k - start, at(k, start), address(order * w), at(start, c), column + address(k * w), w);
  const diagonal = read(column + address(c * w), w);
  write(column + address(c * w), w, f64x2.splat(0));
  return sign < 0 ? f64x2.replace_lane(diagonal, 1, 0) : diagonal;
}

/** Exchanges variables k ≤ c in the front and in both scratch columns. */
function bringForward(k: i32, c: i32, ids: usize, u: usize, v: usize): void {
  if (k === c) return;
  const down = address(w);
  const across = address(order * w);
  const same = f64x2.splat(1);
  exchange(k, at(k, 0), across, at(c, 0), across, same, w);
  exchange(k, at(0, k), down, at(0, c), down, same, w);
  exchange(1, at(k, k), 0, at(c, c), 0, same, w);
  exchange(c - k - 1, at(k + 1, k), down, at(c, k + 1), across, f64x2(1, sign), w);
  write(at(c, k), w, mirror(read(at(c, k), w)));
  exchange(order - c - 1, at(c + 1, k), down, at(c + 1, c), down, same, w);
  exchange(2, u + address(k * w), v - u, u + address(c * w), v - u, same, w);
  exchangeIntegers(ids, k, c);
}

function writeRow(k: i32, from: i32, column: usize): void {
  const doubles = w;
  const signs = f64x2(1, sign);
  const across = address(order * doubles);
  const end = column + address(order * doubles);
  for (let p = column + address(from * doubles), q = at(k, from); p < end; p += address(doubles), q += across) {
    write(q, doubles, f64x2.mul(read(p, doubles), signs));
  }
}

/** Columns k and k + 1 of L are [u v] times the inverse block, whose lower triangle is given. */
function eliminatePair(k: i32, first: v128, below: v128, second: v128, u: usize, v: usize): void {
  const above = mirror(below);
  write(at(k + 1, k), w, f64x2.splat(0));
  for (let i = k + 2; i < order; i++) {
    const x = read(u + address(i * w), w);
    const y = read(v + address(i * w), w);
    write(at(i, k), w, f64x2.add(complexProduct(x, first), complexProduct(y, below)));
    write(at(i, k + 1), w, f64x2.add(complexProduct(x, above), complexProduct(y, second)));
  }
  writeRow(k, k + 2, u);
  writeRow(k + 1, k + 2, v);
}
