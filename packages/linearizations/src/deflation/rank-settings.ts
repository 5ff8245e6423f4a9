import { requireChoice, requireInteger, requireNumber, UNIT_ROUNDOFF } from "@polyeig/core";
import type { End } from "./deflated-pencil.js";
import { gapBelow, pivotBelow, RANK_RULES, type RankRule, type RankTest } from "./rank-rules.js";

/** How the steps of a staircase are decided. */
export interface RankOptions {
  /** "equilibrated" by default. "drop-off" suits only given data, so it gives way to "norm" on a transformed pencil. */
  readonly rankRule?: RankRule;
  /** The rule's τ: by default max(nd, 16)·2⁻⁵⁴ for "equilibrated" and n·2⁻⁵³ for the others. */
  readonly rankTolerance?: number;
  /** The most steps for one eigenvalue, at least 1. No limit by default. */
  readonly maxSteps?: number;
}

export interface RankSettings {
  readonly rule: RankRule;
  readonly tolerance: number;
  readonly maxSteps: number;
}

/** @throws InputError for a malformed option. */
export function checkRankOptions(options: RankOptions, size: number, degree: number): RankSettings {
  const rule = requireChoice("rankRule", options.rankRule ?? "equilibrated", RANK_RULES);
  // Half the backward error that a solver may commit, so that null vectors meet that limit.
  const usual = (rule === "equilibrated" ? Math.max(size * degree, 16) / 2 : size) * UNIT_ROUNDOFF;
  const { maxSteps = Infinity } = options;
  return {
    rule,
    tolerance: requireNumber("rankTolerance", options.rankTolerance ?? usual, 0, 1),
    maxSteps: maxSteps === Infinity ? maxSteps : requireInteger("maxSteps", maxSteps, 1),
  };
}

/**
 * Each step magnifies the errors of the last by the condition of a null space. The equilibrated rule can allow for
 * that, since it also wants a gap and has its findings confirmed entry by entry.
 */
export function equilibratedTest(tolerance: number, step: number): RankTest {
  return gapBelow(tolerance * 8 ** Math.min(step, 4), step > 0 ? tolerance : 0);
}

/**
 * The tests for the steps on a whole pencil.
 * @param norms The Frobenius norms of A ("zero") and B ("infinite") before any step.
 * @param degree The published τ is for a coefficient, and the pencil is this many times as large.
 */
export function pencilRankTest(
  { rule, tolerance }: RankSettings,
  norms: Readonly<Record<End, number>>,
  end: End,
  degree: number,
): (step: number) => RankTest {
  const size = rule === "largest-norm" ? Math.max(norms.zero, norms.infinite) : norms[end];
  return (step) =>
    rule === "equilibrated" ? equilibratedTest(tolerance * size, step) : pivotBelow(degree * tolerance * size);
}
