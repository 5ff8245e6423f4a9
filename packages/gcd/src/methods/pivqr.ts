// PivQr (Boito, 2007, §6.3): QR with column pivoting bounds the degree, and subresultants give the divisor.
import { UNIT_ROUNDOFF } from "@polyeig/core";
import { Block, estimateTwoNorm, factorQr, frobeniusNorm, heap, solveTriangular } from "@polyeig/dense/workspace";
import { bezoutBlock, sylvesterBlock } from "../matrices/resultants.js";
import { SubresultantSweep } from "../matrices/subresultant-sweep.js";
import { bezoutLevel, sylvesterLevel } from "../search/bounds.js";
import { type Finding, searchDown, subresultantSeed } from "../search/degrees.js";
import type { Problem } from "../search/problem.js";

/** The largest k ≤ most for which R = [R₁ R₂; 0 R₃], with R₃ of order k, has ‖R₃‖ ≤ level·(1 + ‖R₁⁻¹‖‖R₂‖). */
export function pivotedBound(matrix: Block, level: number, most: number): number {
  const r = factorQr(matrix, "columns").r();
  const order = r.cols;
  let regular = 0;
  while (regular < order && r.magnitude(regular, regular) > UNIT_ROUNDOFF ** 2) regular++;
  const inverse = Block.identity(regular, r.complex);
  solveTriangular(r.part(0, 0, regular, regular), "upper", inverse);
  for (let k = most; k >= 1; k--) {
    const split = order - k;
    if (split >= regular) return k;
    const [first, second] = [inverse.part(0, 0, split, split), r.part(0, split, split)];
    // The Frobenius norms and the pivot give a cheap necessary condition.
    if (r.magnitude(split, split) > level * (1 + frobeniusNorm(first) * frobeniusNorm(second))) continue;
    if (estimateTwoNorm(r.part(split, split)) <= level * (1 + estimateTwoNorm(first) * estimateTwoNorm(second)))
      return k;
  }
  return 0;
}

export function pivqr(problem: Problem, matrix: "sylvester" | "bezout"): Finding {
  const { units, maxDegree } = problem;
  const upper = heap.scoped(() =>
    matrix === "sylvester"
      ? pivotedBound(sylvesterBlock(units), sylvesterLevel(problem), maxDegree)
      : pivotedBound(bezoutBlock(units), bezoutLevel(problem), maxDegree),
  );
  problem.statistics.firstDegree = upper;
  return heap.scoped(() => {
    const sweep = new SubresultantSweep(units);
    return searchDown(problem, upper, (k) => [subresultantSeed(problem, sweep, k)]);
  });
}
