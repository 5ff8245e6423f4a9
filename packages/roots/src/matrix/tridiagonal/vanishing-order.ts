import {
  type Complex,
  complexAdd,
  complexDivide,
  complexMultiply,
  complexSubtract,
  modulus,
  UNIT_ROUNDOFF,
} from "@polyeig/core";
import type { Entries, Range } from "../determinant/packed.js";

/** The known terms of a Laurent series, from λ^order on; the first is not zero. */
interface Series {
  readonly order: number;
  readonly terms: readonly Complex[];
}

const ZERO: Complex = { re: 0, im: 0 };
const MOST_TERMS = 64;

/**
 * The order to which the determinant of a diagonal block of a tridiagonal polynomial vanishes at 0, Jordan chains
 * included, in O(n): the sum of the orders of its pivots rᵢ = aᵢ − bᵢcᵢ/rᵢ₋₁ as Laurent series. A term counts as zero
 * where it cancels to rounding level. Undefined if a pivot cancels throughout, as one of a singular polynomial does.
 */
export function vanishingOrder(coefficients: readonly Entries[], range: Range): number | undefined {
  for (let length = 1; length <= MOST_TERMS; length *= 4) {
    const order = sumOfPivotOrders(coefficients, range, length);
    if (order !== undefined) return order;
  }
  return undefined;
}

function sumOfPivotOrders(coefficients: readonly Entries[], { from, to }: Range, length: number): number | undefined {
  const tolerance = 4 * (to - from) * UNIT_ROUNDOFF;
  const entry = (i: number, j: number): Series | undefined => {
    const order = coefficients.findIndex((a) => modulus(a.get(i, j)) > 0);
    if (order < 0) return undefined;
    return { order, terms: Array.from({ length }, (_, k) => coefficients[order + k]?.get(i, j) ?? ZERO) };
  };
  let total = 0;
  let pivot: Series | undefined;
  for (let i = from; i < to; i++) {
    const [b, c] = pivot ? [entry(i, i - 1), entry(i - 1, i)] : [];
    pivot = b && c && pivot ? subtract(entry(i, i), productOver(b, c, pivot), tolerance) : entry(i, i);
    if (pivot) {
      if (pivot.terms.length === 0 || !Number.isFinite(modulus(pivot.terms[0]))) return undefined;
      total += pivot.order;
    } else {
      // A pivot that is zero by structure makes a 2×2 pivot with the next row, which leaves the rest unchanged.
      const [below, beside] = ++i < to ? [entry(i, i - 1), entry(i - 1, i)] : [];
      if (!below || !beside) return undefined;
      total += below.order + beside.order;
    }
  }
  return total;
}

/** bc/r. */
function productOver(b: Series, c: Series, r: Series): Series {
  const ratio: Complex[] = [];
  const terms = r.terms.map((_, k) => {
    let rest = b.terms[k];
    for (let m = 0; m < k; m++) rest = complexSubtract(rest, complexMultiply(ratio[m], r.terms[k - m]));
    ratio.push(complexDivide(rest, r.terms[0]));
    return ratio.reduce((sum, term, m) => complexAdd(sum, complexMultiply(term, c.terms[k - m])), ZERO);
  });
  return { order: b.order + c.order - r.order, terms };
}

function subtract(a: Series | undefined, q: Series, tolerance: number): Series {
  const present = a ? [a, q] : [q];
  const end = Math.min(...present.map(({ order, terms }) => order + terms.length));
  const terms: Complex[] = [];
  for (let power = Math.min(...present.map(({ order }) => order)); power < end; power++) {
    const [x, y] = [a, q].map((series) => series?.terms[power - series.order] ?? ZERO);
    const difference = complexSubtract(x, y);
    const cancels = modulus(difference) <= tolerance * (modulus(x) + modulus(y));
    if (!cancels || terms.length > 0) terms.push(cancels ? ZERO : difference);
  }
  return { order: end - terms.length, terms };
}
