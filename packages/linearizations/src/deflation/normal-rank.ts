import { type Complex, complexAdd, complexScale, complexSubtract, toComplex } from "@polyeig/core";
import { estimateCondition, factorLu, heap } from "@polyeig/dense/workspace";
import {
  type BlockPolynomial,
  combineCoefficients,
  separatedRootsFromLogs,
  toHomogeneous,
  weightedSize,
} from "@polyeig/polynomial/workspace";
import { meanScaling } from "../scaling/parameters.js";
import { nullityOfSum, UNREMARKABLE } from "./equilibrated-ranks.js";
import { checkRankOptions } from "./rank-settings.js";

/** A value of P that is this far from singular settles the matter without a rank-revealing factorization. */
const PLAINLY_REGULAR = 1e11;

/**
 * The rank of P(λ) at almost every λ, taken as the largest at a few points, one pair for each size of eigenvalue that
 * the norms predict. A regular polynomial usually costs one LU factorization.
 */
export function normalRank(p: BlockPolynomial): number {
  const { rows, cols } = p.coefficients[0];
  const full = Math.min(rows, cols);
  // Forming the sum adds rounding errors to those of the data.
  const tolerance = 4 * checkRankOptions({}, Math.max(rows, cols), p.degree).tolerance;
  let rank = 0;
  for (const point of full > 0 ? probePoints(p) : []) {
    const weights = p.weightsAt(toHomogeneous(point)).values;
    if (rows === cols && isPlainlyRegular(p, weights)) return full;
    rank = Math.max(rank, cols - nullityOfSum(p.coefficients, weights, tolerance));
    if (rank === full) break;
  }
  return rank;
}

function isPlainlyRegular(p: BlockPolynomial, weights: readonly Complex[]): boolean {
  const size = weightedSize(weights, p.norms("frobenius"));
  return heap.scoped(() => estimateCondition(factorLu(combineCoefficients(p, weights)), size) < PLAINLY_REGULAR);
}

function* probePoints(p: BlockPolynomial): Generator<Complex> {
  const { basis } = p;
  if ("nodes" in basis && basis.nodes.length > 1) {
    // Far from its nodes such a basis loses every digit to cancellation.
    const [first, second] = basis.nodes.map(toComplex);
    for (const mu of UNREMARKABLE) yield complexAdd(first, complexScale(complexSubtract(second, first), mu * mu * 0.4));
  }
  const norms = p.norms("frobenius");
  for (const mu of UNREMARKABLE) yield { re: mu * (p.monomial ? meanScaling(norms).gamma : 0.4), im: 0 };
  for (const { value } of p.monomial ? separatedRootsFromLogs(norms.map(Math.log2)).roots : []) {
    // Beside the circle of a tropical root, one coefficient dominates even where P is far from normal on it.
    if (value > 0 && value < Infinity) for (const factor of [4.1, -0.23]) yield { re: factor * value, im: 0 };
  }
}
