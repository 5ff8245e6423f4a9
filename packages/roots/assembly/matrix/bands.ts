import { bytes, get, put } from "../scalars";

/** y += sign·a∘x, entry by entry: one diagonal's share of a product with a banded matrix. */
export function addDiagonalProduct(n: i32, sign: f64, a: i32, x: i32, y: i32): void {
  const factor = f64x2.splat(sign);
  let i = 0;
  for (; i + 1 < n; i += 2) {
    const term = f64x2.mul(f64x2.mul(factor, v128.load(bytes(a + i))), v128.load(bytes(x + i)));
    v128.store(bytes(y + i), f64x2.add(v128.load(bytes(y + i)), term));
  }
  if (i < n) put(y + i, get(y + i) + sign * get(a + i) * get(x + i));
}
