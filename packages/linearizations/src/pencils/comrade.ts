import {
  type Complex,
  complexAdd,
  complexDivide,
  complexScale,
  complexSubtract,
  type Linearization,
  modulus,
} from "@polyeig/core";
import { addScaled, type Block, clone, heap, scale } from "@polyeig/dense/workspace";
import {
  type BlockPolynomial,
  type Recurrence,
  shiftExponent,
  tropicalRootsFromLogs,
} from "@polyeig/polynomial/workspace";
import { RelationPencil } from "./relations.js";

/**
 * The comrade pencil of a three-term recurrence, called colleague for Chebyshev's (Amiraslani, Corless and Lancaster,
 * 2009). Block column j stands for φ_{d−1−j}/2^e, with the exponents of {@link columnExponents} under `balance`.
 */
export function comradeLinearization(
  p: BlockPolynomial,
  recurrence: Recurrence,
  balance: boolean,
): Linearization<Block> {
  const { alpha, beta, gamma } = recurrence;
  const last = p.degree - 1;
  const e = balance ? columnExponents(p, recurrence) : new Array<number>(last + 2).fill(0);
  const pencil = new RelationPencil(p);
  for (let k = 0; k < last; k++) {
    const row = last - k;
    pencil.set("a", row, row - 1, shiftExponent(alpha[k], e[k + 1] - e[k]));
    pencil.set("a", row, row, beta[k]);
    if (k > 0) pencil.set("a", row, row + 1, shiftExponent(gamma[k], e[k - 1] - e[k]));
    pencil.set("b", row, row, 1);
  }
  const one = { re: 1, im: 0 };
  const norms = p.norms();
  for (let k = 0; k <= last; k++) {
    if (norms[k] > 0) addScaled(pencil.top("a", last - k), p.coefficients[k], shiftExponent(one, e[k]));
  }
  // The last step of the recurrence removes φ_d.
  heap.scoped(() => {
    if (norms[last + 1] === 0) return;
    const leading = clone(p.coefficients[last + 1], p.complex);
    scale(leading, complexDivide(shiftExponent(one, e[last]), complexScale(alpha[last], -1)));
    addScaled(pencil.top("b", 0), leading);
    addScaled(pencil.top("a", 0), leading, beta[last]);
    if (last > 0) addScaled(pencil.top("a", 1), leading, shiftExponent(gamma[last], e[last - 1] - e[last]));
  });
  return pencil.finish(balance);
}

/**
 * Exponents eₖ that bring the largest 2^eₖ‖Aₖ‖ near 1. Each step is the tropical root of the norms there, which evens
 * out decaying coefficients, but no less than the growth of the basis on its own domain, where a smaller step would
 * magnify the errors of the recurrence.
 */
function columnExponents(p: BlockPolynomial, recurrence: Recurrence): number[] {
  const logs = p.norms().map(Math.log2);
  const finite = tropicalRootsFromLogs(logs).filter(({ log2 }) => Number.isFinite(log2));
  const growth = naturalGrowth(recurrence);
  const sums = [0];
  for (let k = 0, l = 0; k < p.degree; k++) {
    if (l + 1 < finite.length && finite[l + 1].start <= k) l++;
    const step = Math.max(finite[l]?.log2 ?? -Infinity, Math.log2(growth[k]));
    sums.push(sums[k] + (Number.isFinite(step) ? step : 0));
  }
  const top = sums.reduce((most, sum, k) => Math.max(most, sum + logs[k]), -Infinity);
  return sums.map((sum) => Math.round(Number.isFinite(top) ? sum - top : sum));
}

/**
 * The typical |φₖ₊₁/φₖ| on the domain of the basis: the ratio that makes the recurrence symmetric, or for Newton's
 * basis the capacity of an interval as wide as the nodes.
 */
function naturalGrowth({ alpha, beta, gamma }: Recurrence): number[] {
  const mean = beta.reduce((sum: Complex, z) => complexAdd(sum, complexScale(z, 1 / beta.length)), { re: 0, im: 0 });
  const radius = beta.reduce((most, z) => Math.max(most, modulus(complexSubtract(z, mean))), 0);
  return alpha.map((a, k) => {
    const coupling = modulus(gamma[Math.min(k + 1, gamma.length - 1)]);
    return coupling > 0 ? Math.sqrt(coupling) / Math.sqrt(modulus(a)) : radius / 2 / modulus(a);
  });
}
