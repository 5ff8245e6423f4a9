// QRGCD (Corless, Watt and Zhi, 2004).
import { type Complex, complexScale, complexSqrt, modulus, type Vector } from "@polyeig/core";
import { heap } from "@polyeig/dense/workspace";
import { convolve } from "@polyeig/polynomial/workspace";
import { sylvesterBlock } from "../../matrices/resultants.js";
import { factorRows, firstFactorDegrees, secondPass, twoPassSeeds } from "../../methods/last-row.js";
import { evaluate, fromRoots, rootsOf } from "../../polynomials/algebra.js";
import { mapParts, unit } from "../../polynomials/vector.js";
import { sylvesterLevel } from "../../search/bounds.js";
import type { Candidate } from "../../search/candidate.js";
import { type Finding, searchFromBound } from "../../search/degrees.js";
import type { Problem } from "../../search/problem.js";

/** More would also separate roots that are nearly common. */
const SQUARINGS = 2;

/** Graeffe's polynomial, whose roots are the squares of those of a. */
export function squareRoots(a: Vector): Vector {
  const mirrored = mapParts(a, (part) => part.map((x, j) => (j % 2 === 0 ? x : -x)));
  return unit(mapParts(convolve(a, mirrored), (part) => part.filter((_, j) => j % 2 === 0)));
}

/** The square root of z at which the polynomials are smaller. */
function commonSquareRoot(z: Complex, polynomials: readonly Vector[]): Complex {
  const size = (w: Complex): number => polynomials.reduce((sum, a) => sum + modulus(evaluate(a, w)), 0);
  const root = complexSqrt(z);
  return size(root) <= size(complexScale(root, -1)) ? root : complexScale(root, -1);
}

/** Squaring moves roots away from the unit circle, where the two passes cannot tell them apart. */
function* squaredSeeds(problem: Problem, degree: number): Iterable<Candidate> {
  const levels = [problem.units];
  for (let count = 1; count <= SQUARINGS; count++) {
    const squared = levels[0].map(squareRoots);
    const factors = heap.scoped(() => {
      const rows = factorRows(squared, sylvesterBlock);
      return firstFactorDegrees(rows, sylvesterLevel(problem), degree).map(rows.divisor);
    });
    for (const factor of factors) {
      const points = rootsOf(factor).map((z) => levels.reduce(commonSquareRoot, z));
      if (points.length > 0) yield secondPass(problem, fromRoots(points, problem.complex), degree, sylvesterBlock);
    }
    levels.unshift(squared);
  }
}

export function qrgcd(problem: Problem): Finding {
  return heap.scoped(() => {
    const rows = factorRows(problem.units, sylvesterBlock);
    return searchFromBound(problem, function* (k) {
      yield* twoPassSeeds(problem, rows, sylvesterLevel(problem), k, sylvesterBlock);
      yield* squaredSeeds(problem, k);
    });
  });
}
