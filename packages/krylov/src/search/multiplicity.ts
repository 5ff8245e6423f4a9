/*
 * A Krylov space holds one eigenvector of each eigenvalue, however often that repeats. So once the wanted pairs have
 * converged, a short probe from a fresh random vector asks whether a copy is missing, and only if it cannot rule that
 * out does the iteration run again.
 */
import { type Complex, complexScale, complexSubtract, modulus } from "@polyeig/core";
import { addScaled, Block, clone, factorLu, frobeniusNorm, heap, multiply, scale } from "@polyeig/dense/workspace";
import { bestValues, findRitzPairs, leadingValues, type RitzValue, rowsOf } from "../restarts/ritz.js";
import { leadingPart, schurRestart } from "../restarts/schur.js";
import type { Extraction, Outcome, RestartedIteration } from "./iteration.js";

/** About the chance that the probe overlooks a copy. */
const RISK = 1e-4;
const PROBE_STEPS = 16;
/** Eigenvalues of the operator that agree to this relative distance count as one. */
const SAME = 1e-8;
/** A run from a fresh vector is over when its best Ritz vector holds at most this share of a missing eigenvector. */
const LEAK = 1e-3;

/** The most of a missing eigenvector that the probe may leave behind in the basis. */
const HIDDEN_SHARE = 1e-2;

type Known = Pick<RitzValue, "theta" | "score">;

/** Goes on from a converged run until no copy of a wanted eigenvalue is missing, or the restarts are spent. */
export function completeMultiplicities(iteration: RestartedIteration, extraction: Extraction): Outcome {
  const { decomposition, plan } = iteration;
  const { size, blocks } = decomposition.operator;
  // Each round but the last adds an eigenvalue.
  for (let round = 0; round <= plan.count && decomposition.order < size * blocks; round++) {
    const known = heap.scoped(() => probe(iteration));
    if (!known || !decomposition.renew()) break;
    const worst = known[known.length - 1];
    const beats = ({ theta, score }: Known): boolean => score < worst.score && !isSame(theta, worst.theta);
    const total = (values: readonly Known[]): number => values.filter(beats).length;
    let improved = false;
    const examine: Extraction["examine"] = (ritz, wanted, last) => {
      improved = total(ritz.values) > total(known);
      if (improved) return extraction.examine(ritz, wanted, last);
      // What was locked has no residual, so the best value with one is the best of the fresh run.
      const next = ritz.values.find(({ residual }) => residual > 0);
      const gaps = next ? known.filter(beats).map(({ theta }) => distance(theta, next.theta)) : [];
      const settled = !next || next.residual <= LEAK * Math.min(...gaps, modulus(next.theta));
      return { verdict: settled ? "converged" : undefined, progress: 1 };
    };
    const outcome = iteration.run({ costly: false, examine }, 1);
    if (outcome !== "converged" || !improved) return outcome;
  }
  return "converged";
}

function distance(a: Complex, b: Complex): number {
  return modulus(complexSubtract(a, b));
}

function isSame(a: Complex, b: Complex): boolean {
  return distance(a, b) <= SAME * modulus(a);
}

/**
 * Undefined if no copy is missing. Otherwise the wanted values, to which the decomposition has been cut.
 *
 * The left eigenvector y of a missing copy is all but orthogonal to the basis, converged or not. For Arnoldi vectors
 * wⱼ = pⱼ(S)w₀ in the complement, yᴴwⱼ = pⱼ(θ)·yᴴw₀, and these cannot add up to more than 1 in squares. So once
 * Σ|pⱼ(θ)|² is large, yᴴw₀ would have to be smaller than a random w₀ makes it. The more of the basis is kept, the
 * farther θ lies from the spectrum that is left, and the faster the pⱼ grow.
 */
function probe(iteration: RestartedIteration): Known[] | undefined {
  const { decomposition, plan, score } = iteration;
  const { capacity, operator } = decomposition;
  const ritz = iteration.ritzPairs();
  const wanted = bestValues(ritz.values, plan.count, score);
  const worst = wanted[wanted.length - 1];
  const suspects = wanted.filter(({ theta }) => !isSame(theta, worst.theta));
  // After a breakdown the basis may hold nothing of the wanted part of the spectrum, which no probe would show.
  const brokeDown = decomposition.breakdowns > 0;
  if (suspects.length === 0 && !brokeDown) return undefined;

  const rows = rowsOf(wanted);
  const room = decomposition.storesVectors ? Math.max(rows, capacity - PROBE_STEPS) : rows;
  const ordered = schurRestart(ritz, leadingValues(ritz.values, room, room));
  decomposition.restart(
    leadingPart(
      ordered,
      Math.min(...suspects.map(({ theta }) => cleanColumns(ordered.h, rows, theta)), ordered.h.cols),
    ),
  );
  const first = decomposition.order;
  if (!brokeDown && decomposition.renew()) {
    const enough = Math.sqrt((operator.size * operator.blocks) / (operator.complex ? RISK : RISK * RISK));
    while (decomposition.order < capacity && decomposition.step()) {
      const clear = heap.scoped(() => {
        const h = decomposition.h.part(first, first);
        if (!suspects.every(({ theta }) => polynomialGrowth(h, theta) >= enough)) return false;
        // A copy that rounding has already brought partly into the basis shows at a slightly different θ.
        const [best] = findRitzPairs(h, score, decomposition.hermitian).values;
        return best.score >= worst.score;
      });
      if (clear) return undefined;
    }
  }
  decomposition.truncate(Math.min(rows, first));
  return wanted.map(({ theta, score }) => ({ theta, score }));
}

/**
 * How many Schur vectors hold next to nothing of a missing copy of θ. Rounding can bring one into the last vector v,
 * and beyond the wanted columns the decomposition then gives yᴴV = yᴴv·bᴴ(θ − T)⁻¹.
 */
function cleanColumns(h: Block, wanted: number, theta: Complex): number {
  const k = h.cols;
  if (k <= wanted) return k;
  return heap.scoped(() => {
    const shifted = clone(h.part(wanted, wanted, k - wanted), true);
    addScaled(shifted, Block.identity(k - wanted, false), complexScale(theta, -1));
    const shares = clone(h.part(k, wanted), true);
    factorLu(shifted).solveAdjoint(shares.adjoint());
    let clean = wanted;
    for (let end = wanted + 1; end <= k && frobeniusNorm(shares.part(0, 0, 1, end - wanted)) <= HIDDEN_SHARE; end++) {
      if (end === k || h.magnitude(end, end - 1) === 0) clean = end;
    }
    return clean;
  });
}

/** The length of (p₀(θ), …, pₖ(θ)), from θ·(p₀ … pₖ₋₁) = (p₀ … pₖ)·H. */
function polynomialGrowth(h: Block, theta: Complex): number {
  const values = Block.zeros(1, h.rows, true);
  values.set(0, 0, 1);
  for (let j = 0; j < h.cols; j++) {
    const next = values.column(j + 1);
    multiply(next, values.part(0, 0, 1, j + 1), h.part(0, j, j + 1, 1));
    addScaled(next, values.column(j), complexScale(theta, -1));
    scale(next, -1 / h.real(j + 1, j));
    if (next.magnitude(0, 0) > 1e100) return Infinity;
  }
  return frobeniusNorm(values);
}
