import { Block } from "@polyeig/dense/workspace";
import { BlockPolynomial, INFINITE_VALUE, joinSpectra, repeatedValue, ZERO_VALUE } from "@polyeig/polynomial/workspace";
import type { Request, Solution } from "./run.js";

/**
 * Runs `solve` on what lies between the first and the last nonzero coefficient, if that has a degree, and adds n zero
 * or infinite eigenvalues for each zero coefficient outside.
 */
export function solveBetweenNonzeroEnds(
  method: string,
  p: BlockPolynomial,
  request: Request,
  solve: (inner: BlockPolynomial) => Omit<Solution, "method">,
): Solution {
  const n = p.size;
  const first = p.norms().findIndex((norm) => norm > 0);
  const last = p.norms().findLastIndex((norm) => norm > 0);
  const inner =
    last - first === p.degree ? p : new BlockPolynomial(p.coefficients.slice(Math.max(0, first), last + 1), p.unit);
  if (inner === p) return { ...solve(p), method };
  const basis = Block.identity(n, false);
  const vectors = [request.right ? basis : undefined, request.left ? basis : undefined] as const;
  if (first < 0)
    return {
      method,
      spectrum: repeatedValue(ZERO_VALUE, 0, ...vectors),
      singular: n > 0,
      ...(n > 0 && { normalRank: 0 }),
    };
  const solution = last > first ? solve(inner) : { spectrum: { values: [] } };
  const zeros = repeatedValue(ZERO_VALUE, first * n, ...vectors);
  const infinities = repeatedValue(INFINITE_VALUE, (p.degree - last) * n, ...vectors);
  return { ...solution, method, spectrum: joinSpectra([solution.spectrum, zeros, infinities]) };
}
