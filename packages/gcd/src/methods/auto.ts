// The default. Refinement is local and success is not monotone in the degree, so it starts from the proved bound and
// spends further starting points only on the degrees between that bound and what it has reached.
import { heap } from "@polyeig/dense/workspace";
import { SubresultantSweep } from "../matrices/subresultant-sweep.js";
import { constant } from "../polynomials/vector.js";
import { gramExcludes, seemsPossible, subresultantBound } from "../search/bounds.js";
import { better, type Candidate, isAccepted } from "../search/candidate.js";
import { type Attempt, attemptFrom, bisect, type Finding, type Seeds, subresultantSeed } from "../search/degrees.js";
import { type Problem, totalDegree } from "../search/problem.js";
import { balanceResiduals, refine } from "../search/refine.js";
import { tridiagonalSeeds } from "./bezout-kernel.js";
import { fastgcd } from "./fastgcd.js";
import { grown, shrunk } from "./neighbors.js";

/** From this order of the Sylvester matrix on, Fastgcd is quicker than dense factorizations. */
const LARGE = 400;
/** A subresultant with this many columns is cheap at any size. */
const NARROW = 100;
/** Degrees that fail one by one before the descent lengthens its stride, in units of one over the order. */
const STEPWISE_BUDGET = 4000;
/** How far above the degree reached the further starting points are tried. */
const REACH = 4;

/** Damped steps seldom gain more than this factor. */
const SIGHT = 300;

/** The problem's own refinement, then a damped one if that ends within sight of the tolerance. */
function improve(problem: Problem, seed: Candidate): Candidate {
  let best = refine(problem, seed);
  if (problem.refinement === "none" || isAccepted(problem, best)) return best;
  if (problem.tolerance === 0 || best.error < SIGHT * problem.tolerance) {
    best = better(problem, best, refine({ ...problem, refinement: "levenberg-marquardt" }, best));
  }
  return balanceResiduals(problem, best);
}

/** The fast refinement is enough for a divisor that is exact to rounding. */
function improveLarge(problem: Problem, seed: Candidate): Candidate {
  const short = Math.min(seed.degree, totalDegree(problem) - 2 * seed.degree) < NARROW / 2;
  if (short || problem.refinement !== "gauss-newton") return improve(problem, seed);
  const quick = refine({ ...problem, refinement: "fast" }, seed);
  return quick.error <= quick.noise ? quick : improve(problem, quick);
}

/** The best candidate so far of each degree, accepted or not. */
class Pool {
  private readonly best = new Map<number, Candidate>();
  reached: Candidate | undefined;

  constructor(private readonly problem: Problem) {}

  get degree(): number {
    return this.reached?.degree ?? 0;
  }

  at(degree: number): Candidate | undefined {
    return this.best.get(degree);
  }

  add(candidate: Candidate): Candidate {
    const { degree } = candidate;
    this.best.set(degree, better(this.problem, this.best.get(degree), candidate));
    if (degree > this.degree && isAccepted(this.problem, candidate)) this.reached = candidate;
    return candidate;
  }

  attempt(seeds: Seeds): Attempt {
    return attemptFrom(this.problem, seeds, (problem, seed) => this.add(improve(problem, seed)));
  }

  *fromAbove(degree: number): Iterable<Candidate> {
    for (const by of [1, 2]) {
      const from = this.best.get(degree + by);
      if (from && from.error < Infinity) yield* shrunk(this.problem, from, by);
    }
  }

  *fromBelow(degree: number): Iterable<Candidate> {
    for (const by of [1, 2]) {
      const from =
        degree === by ? { divisor: constant(1), cofactors: this.problem.targets } : this.best.get(degree - by);
      if (from) yield* grown(this.problem, from, by);
    }
  }
}

function descendBySubresultants(problem: Problem, pool: Pool, sweep: SubresultantSweep, upper: number): void {
  const attempt = pool.attempt((k) => [subresultantSeed(problem, sweep, k)]);
  const stepwise = problem.bisection ? 0 : STEPWISE_BUDGET / totalDegree(problem);
  let failed = upper + 1;
  for (let tries = 1, stride = 1; failed - stride > pool.degree && !attempt(failed - stride); tries++) {
    failed -= stride;
    if (tries > stepwise) stride *= 2;
  }
  bisect(attempt, pool.reached, failed);
}

function tryFurtherSeeds(problem: Problem, pool: Pool, upper: number): void {
  const downFrom = (top: number, seeds: Seeds): void => {
    for (let k = top; k > pool.degree; k--) pool.attempt(seeds)(k);
  };
  const top = (): number => Math.min(upper, pool.degree + REACH);
  if (pool.degree < upper && !problem.complex && problem.units.length === 2 && totalDegree(problem) < LARGE) {
    heap.scoped(() => downFrom(top(), tridiagonalSeeds(problem).seeds));
  }
  downFrom(top(), (k) => pool.fromAbove(k));
  for (let k = pool.degree + 1; k <= Math.min(upper, pool.degree + 2); k++) pool.attempt((j) => pool.fromBelow(j))(k);
}

export function auto(problem: Problem, certify: boolean): Finding {
  return heap.scoped(() => {
    const pool = new Pool(problem);
    const sweep = new SubresultantSweep(problem.units);
    const order = totalDegree(problem);
    const narrowDegree = Math.ceil((order - NARROW) / 2);
    const fast = order >= LARGE && problem.units.length === 2 && problem.normwise;
    if (fast && !(narrowDegree <= problem.maxDegree && seemsPossible(problem, sweep, narrowDegree))) {
      const { candidate } = fastgcd({ ...problem, bisection: true }, improveLarge);
      if (candidate) pool.add(candidate);
      if (!certify) return { candidate };
      if (pool.degree === problem.maxDegree || gramExcludes(problem, pool.degree + 1)) {
        return { candidate, upperBound: pool.degree };
      }
    }
    const upperBound = subresultantBound(problem, sweep, pool.degree);
    descendBySubresultants(problem, pool, sweep, upperBound);
    tryFurtherSeeds(problem, pool, upperBound);
    return { candidate: pool.reached, upperBound };
  });
}

/** The nearest divisor of one degree that the default's starting points lead to. */
export function nearestOfDegree(problem: Problem, degree: number): Candidate {
  return heap.scoped(() => {
    const pool = new Pool(problem);
    const sweep = new SubresultantSweep(problem.units);
    const first = (k: number): Candidate[] => [subresultantSeed(problem, sweep, k)];
    pool.attempt(first)(degree);
    const { error, noise } = pool.at(degree) as Candidate;
    if (error > noise) {
      for (const k of [degree - 2, degree - 1, degree + 1, degree + 2]) {
        if (k >= 1 && k <= problem.maxDegree) pool.attempt(first)(k);
      }
      pool.attempt((k) => [...pool.fromAbove(k), ...pool.fromBelow(k)])(degree);
    }
    return pool.at(degree) as Candidate;
  });
}
