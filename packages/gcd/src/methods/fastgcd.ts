// Fastgcd (Boito, 2007, §7.5). No matrix is formed: every step eliminates on generators, in O(n²).
import { UNIT_ROUNDOFF, type Vector } from "@polyeig/core";
import { heap, product } from "@polyeig/dense/workspace";
import { convolve } from "@polyeig/polynomial/workspace";
import { toBlock, toVector } from "../matrices/blocks.js";
import { bezoutBlock } from "../matrices/resultants.js";
import {
  compress,
  eliminateToeplitzLike,
  fromShiftedColumns,
  type ToeplitzLike,
  unitVector,
} from "../matrices/toeplitz-like.js";
import { add, concatenate, degreeOf, norm, split, times, unit, window } from "../polynomials/vector.js";
import { bezoutLevel, reach, sylvesterLevel } from "../search/bounds.js";
import { atTargetScale, type Candidate, inField, measure } from "../search/candidate.js";
import { attemptFrom, type Finding, searchAround } from "../search/degrees.js";
import { type Problem, totalDegree } from "../search/problem.js";
import { refine } from "../search/refine.js";

/** A null vector from back substitution can miss the least singular value, but not by this factor times √order. */
const MISS = 30;

/** Tₖ by its generators, of rank 2. T₁ is the Sylvester matrix, transposed and reversed. */
export function subresultantGenerators(u: Vector, v: Vector, k: number): ToeplitzLike {
  const [n, m] = [degreeOf(u), degreeOf(v)];
  const rows = n + m - k + 1;
  return fromShiftedColumns([
    { first: window(u, 0, rows), count: m - k + 1 },
    { first: window(v, 0, rows), count: n - k + 1 },
  ]);
}

/** The order of the block that is left at the first small pivot. */
function nullity(matrix: ToeplitzLike, threshold: number): number {
  return matrix.cols - heap.scoped(() => eliminateToeplitzLike(matrix, { threshold, keep: "none" }).rank);
}

/** The x with divisorsᵢ·x = dividendsᵢ on the pivot rows of the stacked system, whose displacement rank is 1. */
function divideFast(problem: Problem, dividends: readonly Vector[], divisors: readonly Vector[]): Vector {
  const first = concatenate(divisors.map((a, i) => window(a, 0, dividends[i].re.length)));
  const matrix = fromShiftedColumns([{ first, count: degreeOf(dividends[0]) - degreeOf(divisors[0]) + 1 }]);
  const x = heap.scoped(() => eliminateToeplitzLike(matrix).solve(concatenate(dividends)));
  return problem.complex ? x : { re: x.re };
}

/** Cofactors from the null vector of Tₖ, and how many times ‖Tₖx‖ exceeds what a divisor of degree k would allow. */
function nullCofactors(problem: Problem, k: number): { cofactors: Vector[]; excess: number } {
  const [u, v] = problem.units;
  const matrix = subresultantGenerators(u, v, k);
  const options = { maxSteps: matrix.cols - 1, threshold: UNIT_ROUNDOFF / 16, keep: "upper" } as const;
  const vector = heap.scoped(() => eliminateToeplitzLike(matrix, options).nullVector());
  const [q, negated] = split(unit(inField(problem, vector)), [degreeOf(v) - k + 1, degreeOf(u) - k + 1]);
  // The elimination itself loses accuracy in proportion to the size, since nodes come that close.
  const allowed = Math.sqrt(matrix.cols) * (reach(problem) + matrix.rows * UNIT_ROUNDOFF);
  const excess = norm(add(convolve(u, q), convolve(v, negated))) / allowed;
  return { cofactors: atTargetScale(problem, [times(negated, -1), q]), excess };
}

/**
 * The guess uses the threshold ε√N that the thesis derives; the ε/√N of its summary often undershoots. Even so, pivots
 * can show the rank a few steps late, and under the true degree the null vector is no pair of cofactors. So the
 * guess first rises as far as the subresultants stay singular.
 */
export function fastgcd(problem: Problem, improve = refine): Finding {
  const [u, v] = problem.units;
  const known = new Map<number, ReturnType<typeof nullCofactors>>();
  const at = (k: number): ReturnType<typeof nullCofactors> => {
    const found = known.get(k) ?? nullCofactors(problem, k);
    known.set(k, found);
    return found;
  };
  let guess = nullity(subresultantGenerators(u, v, 1), sylvesterLevel(problem));
  while (guess < problem.maxDegree && at(guess + 1).excess <= 1) guess++;
  const seeds = (k: number): Candidate[] => {
    const { cofactors, excess } = at(k);
    if (!(excess <= MISS * Math.sqrt(totalDegree(problem)))) return [];
    return [measure(problem, divideFast(problem, problem.targets, cofactors), cofactors)];
  };
  return { candidate: searchAround(problem, guess, attemptFrom(problem, seeds, improve)) };
}

/**
 * The version on the Bézout matrix: half the order, less stable. B has full displacement rank, contrary to the thesis,
 * but BJ has rank 2. The divisor is the combination of rows of B that Barnett (1971) gives.
 */
export function fastgcdOnBezout(problem: Problem): Finding {
  return heap.scoped(() => {
    const b = bezoutBlock(problem.units);
    const divisorOf = (k: number): Vector =>
      heap.scoped(() => {
        if (k === problem.maxDegree) return problem.units[1];
        const trailing = b.part(k, k).reverseColumns();
        const y = eliminateToeplitzLike(compress(trailing, 4)).solve(unitVector(trailing.rows, 0));
        return toVector(product(b.part(0, k, k + 1).reverseColumns(), toBlock(y)));
      });
    const seeds = (k: number): Candidate[] => {
      const g = unit(inField(problem, divisorOf(k)));
      return [
        measure(
          problem,
          g,
          problem.targets.map((target) => divideFast(problem, [target], [g])),
        ),
      ];
    };
    const guess = nullity(compress(b.reverseColumns(), 2), bezoutLevel(problem));
    return { candidate: searchAround(problem, guess, attemptFrom(problem, seeds)) };
  });
}
