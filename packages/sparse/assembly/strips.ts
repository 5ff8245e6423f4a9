/*
 * A unit triangular factor is a run of strips, each of up to four columns, which a solve reads as one stream:
 *
 *   16 bytes    the number of columns, the number of rows below them, the offset of the variables, the length
 *   entries     the strict triangle of the pivots, then the rows below; all row after row
 *   integers    the variables of the pivots, then of the rows; padding to 16 bytes, whose last 4 repeat the length
 *
 * Rows of zeros are left out, so merging fronts costs the solves little. A strip holds no address and can be moved.
 */
import { address, complexProduct, integer, read, setInteger, write } from "./entries";

/**
 * Writes the first k columns of a front as strips; with the strides exchanged, its first k rows.
 * @param inverses If not 0, column t is multiplied by the entry of this list for `pivots[t]`.
 * @param scratch Room for m integers.
 * @returns The position after the last strip.
 */
export function storeStrips(
  front: i32,
  m: i32,
  k: i32,
  down: i32,
  across: i32,
  w: i32,
  variables: i32,
  inverses: i32,
  pivots: i32,
  scratch: i32,
  target: i32,
): i32 {
  const kept = address(scratch);
  const next = address(across);
  const entry = address(w);
  const zero = f64x2.splat(0);
  let strip = address(target);
  for (let t = 0; t < k; t += 4) {
    const width = min(4, k - t);
    let q = strip + 16;
    let count = 0;
    for (let i = t, p = address(front + t * (down + across)); i < m; i++, p += address(down)) {
      const length = min(width, i - t);
      const row = q;
      let any = zero;
      for (let j = 0; j < length; j++, q += entry) {
        let z = read(p + j * next, w);
        any = v128.or(any, f64x2.ne(z, zero));
        if (inverses !== 0) z = complexProduct(z, read(address(inverses + integer(address(pivots), t + j) * w), w));
        write(q, w, z);
      }
      if (length < width || v128.any_true(any)) setInteger(kept, count++, integer(address(variables), i));
      else q = row;
    }
    for (let i = 0; i < count; i++) setInteger(q, i, integer(kept, i));
    const length = (<i32>(q - strip) + 4 * count + 4 + 15) & ~15;
    v128.store(strip, i32x4(width, count - width, <i32>(q - strip), length));
    strip += length;
    store<i32>(strip - 4, length);
  }
  return <i32>(strip >>> 3);
}

/** Replaces every variable v in a run of strips by `names[v]`. */
export function renameVariables(start: i32, end: i32, names: i32): void {
  for (let strip = address(start); strip < address(end); strip += integer(strip, 3)) {
    const list = strip + integer(strip, 2);
    for (let i = integer(strip, 0) + integer(strip, 1) - 1; i >= 0; i--) {
      setInteger(list, i, integer(address(names), integer(list, i)));
    }
  }
}
