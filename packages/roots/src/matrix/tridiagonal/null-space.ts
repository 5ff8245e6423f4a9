import {
  type Complex,
  complexAdd,
  complexDivide,
  complexMultiply,
  complexScale,
  complexSubtract,
  conjugate,
  hypot,
  modulus,
  UNIT_ROUNDOFF,
} from "@polyeig/core";
import { Block, scale } from "@polyeig/dense/workspace";
import type { Side } from "@polyeig/polynomial/workspace";
import type { Tridiagonal } from "./matrix.js";

/** The entries of a row in three consecutive columns. */
type Row = Complex[];

const ZERO: Complex = { re: 0, im: 0 };

/**
 * A basis of the null space in O(n) for each vector, by QR without pivoting that follows the pivot position
 * (Cameron and Steckley, section 2.3.3). Counting the zeros on the diagonal of R would find too many.
 */
export function tridiagonalNullSpace(a: Tridiagonal, side: Side): Block {
  const n = a.rows;
  const get = (i: number, j: number): Complex => (side === "right" ? a.get(i, j) : conjugate(a.get(j, i)));
  const pivots: (Row | undefined)[] = [];
  // The rows without a pivot so far span at most two dimensions, since they end within two columns.
  let waiting: Row[] = [
    [get(0, 0), get(0, 1), ZERO],
    [ZERO, ZERO, ZERO],
  ];
  for (let j = 0; j < n; j++) {
    const rows = [...waiting, [get(j + 1, j), get(j + 1, j + 1), get(j + 1, j + 2)]];
    const column = modulus(get(j - 1, j)) + modulus(get(j, j)) + modulus(get(j + 1, j));
    for (const i of [1, 2]) eliminate(rows[0], rows[i], 0);
    const free = modulus(rows[0][0]) <= 4 * n * UNIT_ROUNDOFF * column;
    if (free) {
      eliminate(rows[1], rows[0], 1);
      eliminate(rows[1], rows[2], 1);
      eliminate(rows[2], rows[0], 2);
    }
    pivots.push(free ? undefined : rows[0]);
    waiting = rows.slice(1).map((row) => [row[1], row[2], ZERO]);
  }

  const free = [...pivots.keys()].filter((j) => !pivots[j]);
  const basis = Block.zeros(n, free.length, a.complex);
  for (const [k, last] of free.entries()) {
    const x = basis.column(k);
    x.set(last, 0, 1);
    for (let i = last - 1; i >= 0 && x.magnitude(i + 1, 0) + (i + 2 < n ? x.magnitude(i + 2, 0) : 0) > 0; i--) {
      const row = pivots[i];
      if (!row) continue;
      const far = i + 2 < n ? complexMultiply(row[2], x.get(i + 2, 0)) : ZERO;
      const { re, im } = complexDivide(complexAdd(complexMultiply(row[1], x.get(i + 1, 0)), far), row[0]);
      x.set(i, 0, -re, -im);
      if (x.magnitude(i, 0) > 1e100) scale(x, 1 / x.magnitude(i, 0));
    }
  }
  return basis;
}

/** Rotates two rows so that the second has a zero in the given column. */
function eliminate(kept: Row, cleared: Row, column: number): void {
  if (modulus(cleared[column]) === 0) return;
  const length = hypot(modulus(kept[column]), modulus(cleared[column]));
  const [c, s] = [kept, cleared].map((row) => complexScale(row[column], 1 / length));
  for (let j = column; j < 3; j++) {
    const top = complexAdd(complexMultiply(conjugate(c), kept[j]), complexMultiply(conjugate(s), cleared[j]));
    cleared[j] = complexSubtract(complexMultiply(c, cleared[j]), complexMultiply(s, kept[j]));
    kept[j] = top;
  }
}
