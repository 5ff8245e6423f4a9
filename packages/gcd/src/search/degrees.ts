// The one degree search that every method shares.
import { heap } from "@polyeig/dense/workspace";
import { SubresultantSweep } from "../matrices/subresultant-sweep.js";
import type { Refinement } from "../options.js";
import { subresultantBound } from "./bounds.js";
import { atTargetScale, better, type Candidate, fromCofactors, isAccepted } from "./candidate.js";
import type { Problem } from "./problem.js";
import { refine } from "./refine.js";

/** What a method has found. No candidate means degree 0. */
export interface Finding {
  readonly candidate?: Candidate | undefined;
  /** If the method has proved one on its way. */
  readonly upperBound?: number;
  readonly converged?: boolean;
}

/** A way to find a divisor for targets that are not constant. */
export interface Method {
  find(problem: Problem, certify: boolean): Finding;
  /** "gauss-newton" unless stated. */
  readonly refinement?: Refinement;
  /** Whether it takes more than two polynomials. */
  readonly several?: boolean;
  readonly realOnly?: boolean;
  /** Whether it loses large common roots, and so runs again on the reversed cofactors. */
  readonly reversedPass?: boolean;
  /** Whether it is cheaper than the proof of a bound, which it then skips unless asked. */
  readonly quadratic?: boolean;
}

/** A method's starting points for a degree, the most promising first. They are made only as they are needed. */
export type Seeds = (degree: number) => Iterable<Candidate>;

/** An accepted candidate of the degree, if one is found. */
export type Attempt = (degree: number) => Candidate | undefined;

/** The first seed that refines to within the tolerance, or else the best of them. */
export function bestRefined(problem: Problem, seeds: Iterable<Candidate>, improve = refine): Candidate | undefined {
  let best: Candidate | undefined;
  for (const seed of seeds) {
    best = better(problem, best, improve(problem, seed));
    if (isAccepted(problem, best)) break;
  }
  return best;
}

export function attemptFrom(problem: Problem, seeds: Seeds, improve = refine): Attempt {
  return (degree) => {
    problem.statistics.degreesTried++;
    problem.onProgress?.({ stage: "degree search", fraction: 1 - degree / (problem.maxDegree + 1) });
    const best = bestRefined(problem, seeds(degree), improve);
    return best && isAccepted(problem, best) ? best : undefined;
  };
}

/** Searches strictly between a degree that is reached and one that has failed, as if success were monotone. */
export function bisect(attempt: Attempt, reached: Candidate | undefined, failed: number): Candidate | undefined {
  let best = reached;
  for (let low = reached?.degree ?? 0, high = failed; high - low > 1; ) {
    const k = (low + high) >> 1;
    const found = attempt(k);
    if (found) [best, low] = [found, k];
    else high = k;
  }
  return best;
}

/** The first success from `upper` down to 1. */
export function descend(problem: Problem, upper: number, attempt: Attempt): Candidate | undefined {
  for (let k = Math.min(upper, problem.maxDegree); k >= 1; k--) {
    const found = attempt(k);
    if (found) return found;
    if (problem.bisection) return bisect(attempt, undefined, k);
  }
  return undefined;
}

/** For a guess that is no bound: climbs while attempts succeed, or descends until one does. */
export function searchAround(problem: Problem, guess: number, attempt: Attempt): Candidate | undefined {
  const start = Math.min(guess, problem.maxDegree);
  let best = descend(problem, start, attempt);
  if ((best?.degree ?? 0) < start) return best;
  for (let k = start + 1; k <= problem.maxDegree; k++) {
    const found = attempt(k);
    if (!found) break;
    if (problem.bisection) return bisect(attempt, found, problem.maxDegree + 1);
    best = found;
  }
  return best;
}

/** Descends from a method's own bound through its seeds. */
export function searchDown(problem: Problem, upper: number, seeds: Seeds): Finding {
  return { candidate: descend(problem, upper, attemptFrom(problem, seeds)) };
}

/** Cofactors from the least singular vector of Tₖ, and the divisor from them by least squares (Boito, 2007, §6.3.3). */
export function subresultantSeed(problem: Problem, sweep: SubresultantSweep, degree: number): Candidate {
  return fromCofactors(problem, atTargetScale(problem, sweep.smallest(degree).cofactors));
}

/** Descends from the proved bound, for a method that has none of its own (Boito, 2007, Remark 5.0.4). */
export function searchFromBound(
  problem: Problem,
  seeds: (degree: number, sweep: SubresultantSweep) => Iterable<Candidate>,
): Finding {
  return heap.scoped(() => {
    const sweep = new SubresultantSweep(problem.units);
    const upperBound = subresultantBound(problem, sweep);
    return { ...searchDown(problem, upperBound, (degree) => seeds(degree, sweep)), upperBound };
  });
}
