// Subtracts LU from the rest of a front, with the dense product kernel. Packing pads with zeros, so the kernel can be
// given whole tiles, which avoids its slower path: what lies past the edge only has zeros added to it.
import { multiplyPacked, packSlivers } from "../../dense/assembly/product";
import { DEPTH, ROWS } from "../src/numeric/state";
import { packComplex } from "./columns";

/** How many of so many pivots go into one product. */
export function productDepth(pivots: i32, w: i32): i32 {
  const products = (pivots * w + DEPTH - 1) / DEPTH;
  return (pivots + products - 1) / products;
}

/** Packs the rows of U for the pivots from k on, in the columns from `from` up to `to`. */
export function packPivotRows(front: i32, m: i32, w: i32, k: i32, pivots: i32, from: i32, to: i32, right: i32): void {
  packSlivers(to - from, pivots * w, -1, front + (k + from * m) * w, m * w, 1, right);
}

/** Applies those pivots to one block of rows, which starts i rows after `from`. */
export function updateRows(
  front: i32,
  m: i32,
  w: i32,
  symmetric: i32,
  k: i32,
  pivots: i32,
  from: i32,
  to: i32,
  i: i32,
  left: i32,
  right: i32,
): void {
  const ld = m * w;
  const depth = pivots * w;
  const rows = min(ROWS / w, m - from - i);
  const columns = (to - from + 3) & ~3;
  const source = front + (from + i + k * m) * w;
  if (w === 2) packComplex(rows, pivots, source, ld, left);
  else packSlivers(rows, pivots, 1, source, 1, ld, left);
  const height = (rows * w + 3) & ~3;
  const target = front + (from + i + from * m) * w;
  const whole = symmetric ? min(i, columns) : columns;
  // Whole tiles need no spare room, and so its position is 0.
  if (whole > 0) multiplyPacked(height, whole, depth, left, right, target, 1, ld, 0);
  for (let j = whole; j < columns && j < i + rows; j += 4) {
    const above = (j - i) * w;
    multiplyPacked(
      height - above,
      4,
      depth,
      left + above * depth,
      right + j * depth,
      target + above + j * ld,
      1,
      ld,
      0,
    );
  }
}

/** Applies the pivots from `first` up to `last` to the columns from `from` up to `to`, in rows `from` onward. */
export function updateFront(
  front: i32,
  m: i32,
  w: i32,
  symmetric: i32,
  first: i32,
  last: i32,
  from: i32,
  to: i32,
  left: i32,
  right: i32,
): void {
  if (from === to || first === last) return;
  const step = productDepth(last - first, w);
  for (let k = first; k < last; k += step) {
    const pivots = min(step, last - k);
    packPivotRows(front, m, w, k, pivots, from, to, right);
    for (let i = 0; i < m - from; i += ROWS / w)
      updateRows(front, m, w, symmetric, k, pivots, from, to, i, left, right);
  }
}
