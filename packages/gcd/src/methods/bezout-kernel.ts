// Two methods that read the divisor from the null space of the Bézout matrix.
import type { Vector } from "@polyeig/core";
import {
  assign,
  Block,
  clone,
  decomposeHermitian,
  decomposeSingular,
  factorQr,
  heap,
  product,
  solveLeastSquares,
} from "@polyeig/dense/workspace";
import { randomVector, toBlock, toVector } from "../matrices/blocks.js";
import { bezoutBlock, symmetrizerBlock } from "../matrices/resultants.js";
import { concatenate, constant, times, unit, window } from "../polynomials/vector.js";
import { bezoutLevel, countUnder } from "../search/bounds.js";
import { type Candidate, fromDivisor, fromFirstCofactor } from "../search/candidate.js";
import { type Finding, type Seeds, searchDown } from "../search/degrees.js";
import type { Problem } from "../search/problem.js";

/** Past this many equations, mixtures of the null vectors stand in for them all, which keeps the cost O(n³). */
const ENOUGH_EQUATIONS = 2000;

/** Each null vector h gives the equations Σⱼ hᵢ₊ⱼgⱼ = 0, which are solved together for a monic g. */
function annihilator(nullVectors: Block): Vector {
  const { rows: n, cols: k } = nullVectors;
  const count = Math.min(k, Math.ceil(Math.max(ENOUGH_EQUATIONS, 4 * k) / (n - k)));
  const system = Block.allocate(count * (n - k), k + 1, nullVectors.complex);
  for (let c = 0; c < count; c++) {
    const h = count === k ? nullVectors.column(c) : product(nullVectors, toBlock(unit(randomVector(k, false, c))));
    assign(system.part(c * (n - k), 0, n - k), new Block(n - k, k + 1, h.re, h.gap, h.down, h.down, h.sign));
  }
  const { solution } = solveLeastSquares(system.part(0, 0, system.rows, k), system.column(k));
  return concatenate([times(toVector(solution), -1), constant(1)]);
}

/**
 * The bound and the seeds of TdBez, valid in the current scope. The thesis takes null vectors from the blocks into
 * which the tridiagonal form splits; its eigenvectors cover every such case, and are more accurate.
 */
export function tridiagonalSeeds(problem: Problem): { upper: number; seeds: Seeds } {
  const { values, vectors } = decomposeHermitian(bezoutBlock(problem.units), true);
  const sizes = toVector(values).re.map(Math.abs);
  const order = Array.from(sizes.keys()).sort((i, j) => sizes[i] - sizes[j]);
  const divisorOf = (k: number): Vector =>
    heap.scoped(() => {
      const nullVectors = Block.allocate(sizes.length, k, false);
      for (let c = 0; c < k; c++) assign(nullVectors.column(c), (vectors as Block).column(order[c]));
      return annihilator(nullVectors);
    });
  return {
    upper: countUnder(problem, sizes, bezoutLevel(problem)),
    seeds: (k) => [fromDivisor(problem, k === problem.maxDegree ? problem.units[1] : divisorOf(k))],
  };
}

/** TdBez (Boito, 2007, §6.5), for real pairs. */
export function tdbez(problem: Problem): Finding {
  return heap.scoped(() => {
    const { upper, seeds } = tridiagonalSeeds(problem);
    return searchDown(problem, upper, seeds);
  });
}

/** KerSVD (Boito, 2007, §6.6.1): the null vector with the most leading zeros, times B(u, 1), is the cofactor of u. */
export function kersvd(problem: Problem): Finding {
  return heap.scoped(() => {
    const { values, v } = decomposeSingular(bezoutBlock(problem.units), "thin");
    const n = values.rows;
    const seed = (k: number): Candidate =>
      heap.scoped(() => {
        const r = factorQr(clone((v as Block).part(0, n - k).transpose())).r();
        const cofactor = toVector(product(symmetrizerBlock(problem.units[0]), r.row(k - 1).transpose()));
        return fromFirstCofactor(problem, window(cofactor, 0, n - k + 1));
      });
    return searchDown(problem, countUnder(problem, toVector(values).re, bezoutLevel(problem)), (k) => [seed(k)]);
  });
}
