import { type Block, divide, estimateTwoNorm, frobeniusNorm, heap, nonzeroWindow } from "@polyeig/dense/workspace";
import type { BlockPolynomial } from "@polyeig/polynomial/workspace";
import { type EndCoefficient, factorEndCoefficient, type RankFactorization } from "./end-coefficient.js";
import { EquilibratedChain } from "./equilibrated-ranks.js";
import { dropOff, knownRank, pivotBelow, type RankTest } from "./rank-rules.js";
import { equilibratedTest, type RankSettings } from "./rank-settings.js";
import { sketchedRank } from "./sketched-rank.js";
import { secondStepMatrix } from "./structured-steps.js";

/** The order from which Ψ, of which only the rank is wanted, no longer fits the cache. */
const SKETCHED_FROM = 500;

/** What the first two coefficients at one end say about the staircase there. */
export interface EndAnalysis {
  readonly coefficient: EndCoefficient;
  /** The sizes of the first step and, if it was looked for, the second; either may be 0. */
  readonly known: readonly number[];
  /** Under the equilibrated rule, the judge of later steps. */
  readonly chain?: EquilibratedChain;
}

/** Decides the first two steps at zero from A₀ and Ψ. For infinity, pass the reversal. */
export function analyzeEnd(p: BlockPolynomial, settings: RankSettings, factorization: RankFactorization): EndAnalysis {
  const { rule, tolerance, maxSteps } = settings;
  const [first, next] = p.coefficients;
  const testFor = (a: Block, step: number): RankTest => {
    if (rule === "drop-off") return dropOff(tolerance);
    if (rule === "largest-norm") return pivotBelow(tolerance * Math.max(...p.norms("frobenius")));
    if (rule === "norm") return pivotBelow(tolerance * frobeniusNorm(a));
    return equilibratedTest(tolerance * (step === 0 ? estimateTwoNorm(nonzeroWindow(a).part) : Math.SQRT2), step);
  };
  const chain = rule === "equilibrated" ? new EquilibratedChain(p.coefficients, 2 * tolerance) : undefined;
  let coefficient = factorEndCoefficient(first, testFor(first, 0), factorization);
  const nullity = chain?.confirm(coefficient.nullity) ?? coefficient.nullity;
  if (nullity < coefficient.nullity)
    coefficient = factorEndCoefficient(first, knownRank(p.size - nullity), factorization);
  if (coefficient.nullity === 0 || maxSteps < 2) return { coefficient, known: [coefficient.nullity], chain };

  const found = heap.scoped(() => {
    const psi = secondStepMatrix(coefficient, next, p.complex);
    if (rule !== "largest-norm") {
      // The errors in each part of Ψ are relative to the coefficient that it comes from.
      divide(psi.part(0, 0, coefficient.rank), frobeniusNorm(first) || 1);
      divide(psi.part(coefficient.rank, 0), frobeniusNorm(next) || 1);
    }
    const test = rule === "norm" ? pivotBelow(tolerance * Math.SQRT2) : testFor(psi, 1);
    const sketched = factorization !== "lu" && p.size >= SKETCHED_FROM;
    const rank = sketched ? sketchedRank(psi, test) : factorEndCoefficient(psi, test, factorization).rank;
    return Math.min(coefficient.nullity, p.size - rank);
  });
  return { coefficient, known: [coefficient.nullity, chain?.confirm(found) ?? found], chain };
}
