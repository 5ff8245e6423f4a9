import { type HomogeneousValue, UNIT_ROUNDOFF } from "@polyeig/core";
import { type Block, factorLu, largestPart } from "@polyeig/dense/workspace";
import { type BlockPolynomial, combineCoefficients, type Side } from "@polyeig/polynomial/workspace";

/** Overwrites column j with P(σⱼ)⁻¹ times it, or on the left with P(σⱼ)⁻ᴴ times it. */
export type ShiftedSolve = (b: Block, side: Side) => void;

/** Solves with P(σ), normalized as by `weightsAt`. Six correct digits are enough for refinement. */
export interface Resolvent {
  /** How many shifts it takes at a time. */
  readonly batch: number;
  /** The result lives in the current scope. */
  at(shifts: readonly HomogeneousValue[]): ShiftedSolve;
}

/** A fresh factorization for each shift: O(n³), but as accurate as the data, and for any basis. */
export function factoredResolvent(p: BlockPolynomial): Resolvent {
  return {
    batch: 1,
    at: ([shift]) => {
      const lu = factorLu(combineCoefficients(p, p.weightsAt(shift).values));
      const tiny = UNIT_ROUNDOFF * largestPart(lu.stored);
      for (let k = 0; lu.singular && k < lu.order; k++) if (lu.stored.magnitude(k, k) === 0) lu.stored.set(k, k, tiny);
      return (b, side) => (side === "right" ? lu.solve(b) : lu.solveAdjoint(b));
    },
  };
}
