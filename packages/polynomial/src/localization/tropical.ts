import type { MatrixPolynomialLike } from "@polyeig/core";
import { clone, heap } from "@polyeig/dense/workspace";
import { loadSquare } from "../api/arguments.js";
import { requireMonomial } from "../bases/basis.js";
import { extremeSingularValues } from "../matrix/evaluate.js";
import { newtonPolygon, type TropicalRoot, tropicalRootsFromLogs } from "../scalar/tropical.js";
import { quotientLogs } from "./pellet.js";

/** Where term h alone is the largest. Pellet's empty ring for h, if there is one, lies inside. */
export interface TropicalBracket {
  readonly index: number;
  /** The largest ‖Aₕ⁻¹Aⱼ‖^(1/(h − j)) for j < h, or 0. */
  readonly inner: number;
  /** The least for j > h, or Infinity. */
  readonly outer: number;
}

export interface TropicalBounds {
  /** Of the coefficients' 2-norms. They estimate the moduli, well if the coefficients are well conditioned. */
  readonly roots: TropicalRoot[];
  readonly brackets: TropicalBracket[];
  /** Every eigenvalue has a modulus between these. Each is within a factor 2 of Pellet's bound. */
  readonly lower: number;
  readonly upper: number;
}

/** Past this condition number a solve has no digit left to bound anything with. */
const WORST_CONDITION = 2 ** 48;

/**
 * The tropical roots of a matrix polynomial, and brackets for the roots of Pellet's equations (Robol, 2015, Theorem
 * 2.3.3), in O(d²n³).
 * @throws InputError unless the coefficients are square and in the monomial basis.
 * @example tropicalBounds([[[1]], [[1024]], [[1]]]).upper // 2048
 */
export function tropicalBounds(problem: MatrixPolynomialLike): TropicalBounds {
  return heap.scoped(() => {
    const p = loadSquare(problem);
    requireMonomial(p.basis, "tropicalBounds");
    const extremes = p.coefficients.map((a) => heap.scoped(() => extremeSingularValues(clone(a))));
    const logs = extremes.map(({ largest }) => Math.log2(largest));
    const brackets = newtonPolygon(logs).flatMap((index) => {
      if (!(extremes[index].largest < WORST_CONDITION * extremes[index].smallest)) return [];
      // Robol prints j < h for both ends.
      const crossings = quotientLogs(p, index).map((log, j) => 2 ** (log / (index - j)));
      const inner = Math.max(0, ...crossings.slice(0, index));
      const outer = Math.min(...crossings.slice(index + 1));
      return inner <= outer ? [{ index, inner, outer }] : [];
    });
    return {
      roots: tropicalRootsFromLogs(logs),
      brackets,
      lower: (brackets.find(({ index }) => index === 0)?.outer ?? 0) / 2,
      upper: 2 * (brackets.find(({ index }) => index === p.degree)?.inner ?? Infinity),
    };
  });
}
