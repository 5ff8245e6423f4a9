// Upper bounds on the degree. Each allows for the rounding errors of its own computation.
import { UNIT_ROUNDOFF } from "@polyeig/core";
import { Block, factorCholesky, heap } from "@polyeig/dense/workspace";
import { convolve } from "@polyeig/polynomial/workspace";
import { putColumn } from "../matrices/blocks.js";
import { SubresultantSweep } from "../matrices/subresultant-sweep.js";
import { conjugated, degreeOf, reversed } from "../polynomials/vector.js";
import { type Problem, totalDegree } from "./problem.js";

/** The tolerance for the unit polynomials, widened by the rounding of their scaling and of a stable factorization. */
export function reach(problem: Problem): number {
  return problem.slack + (4 + Math.sqrt(totalDegree(problem))) * UNIT_ROUNDOFF;
}

/** A divisor of degree k leaves k singular values of the Sylvester matrix under this. */
export function sylvesterLevel(problem: Problem): number {
  const [n, m] = problem.units.map(degreeOf);
  return reach(problem) * Math.sqrt(m + (problem.units.length - 1) * n);
}

/** The same for the Bézout matrix, to first order. */
export function bezoutLevel(problem: Problem): number {
  return 4 * degreeOf(problem.units[0]) * reach(problem) * Math.sqrt(problem.units.length - 1);
}

export function countUnder(problem: Problem, values: Float64Array, level: number): number {
  return Math.min(problem.maxDegree, values.filter((value) => Math.abs(value) <= level).length);
}

/** Whether inverse iteration leaves a divisor of degree k possible (Emiris, Galligo and Lombardi, 1997). */
export function seemsPossible(problem: Problem, sweep: SubresultantSweep, k: number): boolean {
  return sweep.smallest(k).value <= reach(problem) * sweep.spread(k);
}

/**
 * The highest degree that the subresultants do not rule out. The test is monotone in the degree, and matrices of high
 * degrees are the small ones, so the search gallops down from the top and then bisects.
 * @param known A degree that is known to be possible.
 */
export function subresultantBound(problem: Problem, sweep: SubresultantSweep, known = 0): number {
  let [low, high] = [known, problem.maxDegree + 1];
  for (let stride = 1; high - low > 1; stride *= 2) {
    problem.onProgress?.({ stage: "degree bound", fraction: 1 - (high - low) / (problem.maxDegree + 1) });
    const k = low === known ? Math.max(low + 1, high - stride) : (low + high) >> 1;
    if (seemsPossible(problem, sweep, k)) low = k;
    else high = k;
  }
  while (low < problem.maxDegree && !sweep.exceeds(low + 1, reach(problem) * sweep.spread(low + 1))) low++;
  return low;
}

/**
 * Proves that a pair has no divisor of degree k, if Tₖ is well conditioned, in a quarter of the work of its QR
 * factorization. TₖᴴTₖ is block Toeplitz, and stays positive definite under a shift that covers the level and every
 * rounding error (Rump, 2006).
 */
export function gramExcludes(problem: Problem, k: number): boolean {
  const [u, v] = problem.units;
  const [first, second] = [degreeOf(v) - k + 1, degreeOf(u) - k + 1];
  const order = first + second;
  const rounding = (problem.complex ? 3 : 1.1) * order * (order + degreeOf(u) + 4) * UNIT_ROUNDOFF;
  return heap.scoped(() => {
    heap.requireRoom(order * order * (problem.complex ? 2 : 1), "the proof of the degree", "pass certify: false");
    const gram = Block.zeros(order, order, problem.complex);
    const blocks = [
      [u, u, gram.part(0, 0, first, first)],
      [v, u, gram.part(first, 0, second, first)],
      [v, v, gram.part(first, first)],
    ] as const;
    for (const [a, b, block] of blocks) {
      const correlation = convolve(conjugated(reversed(a)), b);
      for (let j = 0; j < block.cols; j++) putColumn(block, j, correlation, j - degreeOf(a));
    }
    for (let j = 0; j < order; j++) gram.set(j, j, gram.real(j, j) - reach(problem) ** 2 * order - rounding);
    return factorCholesky(gram).positiveDefinite;
  });
}

/** The proved bound, given a degree that was reached. */
export function proveBound(problem: Problem, reached: number): number {
  if (reached === problem.maxDegree) return reached;
  if (problem.units.length === 2 && gramExcludes(problem, reached + 1)) return reached;
  return heap.scoped(() => subresultantBound(problem, new SubresultantSweep(problem.units), reached));
}
