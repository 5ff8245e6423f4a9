// A panel of an unsymmetric front, by threshold partial pivoting among the fully summed rows (Duff and Reid, 1984).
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

/**
 * Eliminates pivots from `start` on, until `width` are done or none of the first `summed` columns is acceptable, and
 * completes their rows of U. By row variable, `inverses` gets the reciprocal of each pivot, or Infinity; by column
 * variable, `pivotRows` gets the row variable.
 * @param scratch Room for one column.
 * @returns The number of pivots that the front now has.
 */
export function luPanel(
  front: i32,
  m: i32,
  summed: i32,
  start: i32,
  width: i32,
  w: i32,
  threshold: f64,
  rowVariables: i32,
  columnVariables: i32,
  inverses: i32,
  pivotRows: i32,
  scratch: i32,
): i32 {
  const down = address(w);
  const across = address(m * w);
  const same = f64x2.splat(1);
  const u = address(scratch);
  const corner = address(front + (start + start * m) * w);
  let k = start;
  for (let c = k, failures = 0; k - start < width && failures < summed - k; c++) {
    if (c < k || c >= summed) c = k;
    copyDoubles((m - start) * w, address(front + (start + c * m) * w), u + address(start * w));
    substitute(m - start, k - start, corner, across, u + address(start * w), w);
    const largest = largestSize(m - k, u + address(k * w), w);
    const zero = largest < NEGLIGIBLE;
    const r = zero ? c : largestIndex(k, summed, u, w);
    if (!zero && (r < 0 || size(read(u + address(r * w), w)) < threshold * largest)) {
      failures++;
      continue;
    }
    if (c !== k) {
      exchange(m, address(front + k * m * w), down, address(front + c * m * w), down, same, w);
      exchangeIntegers(address(columnVariables), k, c);
    }
    if (r !== k) {
      exchange(m, address(front + k * w), across, address(front + r * w), across, same, w);
      exchange(1, u + address(k * w), 0, u + address(r * w), 0, same, w);
      exchangeIntegers(address(rowVariables), k, r);
    }
    const inverse = zero ? f64x2.splat(0) : reciprocal(read(u + address(k * w), w));
    copyDoubles((k + 1 - start) * w, u + address(start * w), address(front + (start + k * m) * w));
    scaleEntries(m - k - 1, inverse, u + address((k + 1) * w), address(front + (k + 1 + k * m) * w), w);
    const row = integer(address(rowVariables), k);
    write(address(inverses + row * w), w, zero ? f64x2(Infinity, 0) : inverse);
    setInteger(address(pivotRows), integer(address(columnVariables), k), row);
    k++;
    failures = 0;
  }
  for (let j = k; j < m; j++) substitute(k - start, k - start, corner, across, address(front + (start + j * m) * w), w);
  return k;
}

/** Applies `count` eliminations, the columns of a unit lower trapezoid with so many rows, to x. */
function substitute(rows: i32, count: i32, l: usize, across: usize, x: usize, w: i32): void {
  const down = address(w);
  for (let t = 0; t < count; t += 4, l += 4 * (across + down), x += 4 * down) {
    const group = min(4, count - t);
    for (let j = 0; j + 1 < group; j++) {
      const known = read(x + j * down, w);
      for (let i = j + 1; i < group; i++) {
        const term = complexProduct(read(l + i * down + j * across, w), known);
        write(x + i * down, w, f64x2.sub(read(x + i * down, w), term));
      }
    }
    if (t + group < rows) subtractColumns(rows - t - group, group, l + group * down, across, x, x + group * down, w);
  }
}
