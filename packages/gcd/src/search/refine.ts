// The one refinement that every method shares (Boito, 2007, §6.3.4 and §7.4).
import { type Complex, complexDivide, complexScale, type Vector } from "@polyeig/core";
import { heap } from "@polyeig/dense/workspace";
import { randomVector } from "../matrices/blocks.js";
import { add, inner, leading, norm } from "../polynomials/vector.js";
import { better, type Candidate, fromCofactors, fromDivisor, isAccepted, measure } from "./candidate.js";
import type { Problem } from "./problem.js";
import { divisorIsShort, fastSolver, leastSquaresSteps, type Step } from "./steps.js";

export const NORMALIZATIONS = ["unit", "monic", "minimum-norm"] as const;

/** Which of the equivalent steps is taken: one that keeps ‖g‖ to first order, or its leading coefficient, or the shortest. */
export type Normalization = (typeof NORMALIZATIONS)[number];

const ITERATIONS = 40;
/** Full steps often climb before they fall, so this many in a row may bring no gain. */
const PATIENCE = 4;
const STATIONARY = 1e-5;
const BALANCINGS = 6;
const CONDITION_PROBES = 3;

/** Adds the multiple of [g; −p] that the normalization calls for. */
function normalize(at: Candidate, step: Step, normalization: Normalization): Step {
  const current = [at.divisor, ...at.cofactors];
  let multiple: Complex;
  if (normalization === "monic") {
    multiple = complexDivide(leading(step[0]), leading(at.divisor));
  } else {
    let [re, im, squares] = [0, 0, 0];
    for (const [i, a] of (normalization === "unit" ? [at.divisor] : current).entries()) {
      const overlap = complexScale(inner(a, step[i]), i === 0 ? 1 : -1);
      re += overlap.re;
      im += overlap.im;
      squares += inner(a, a).re;
    }
    multiple = { re: re / squares, im: im / squares };
  }
  return step.map((change, i) => add(change, current[i], complexScale(multiple, i === 0 ? -1 : 1)));
}

/** The divisor and cofactors after a step. */
function advance(at: Candidate, step: Step, normalization: Normalization): Vector[] {
  const changes = normalize(at, step, normalization);
  return [at.divisor, ...at.cofactors].map((a, i) => add(a, changes[i]));
}

function measureStep(problem: Problem, at: Candidate, step: Step, normalization: Normalization): Candidate {
  const [divisor, ...cofactors] = advance(at, step, normalization);
  return measure(problem, divisor, cofactors);
}

/** Solves are far cheaper than the factorization, which therefore serves while each step gains a digit. */
function fastIteration(problem: Problem, at: Candidate, normalization: Normalization): Candidate {
  return heap.scoped(() => {
    const solve = fastSolver(problem, at);
    let [before, next] = [at, measureStep(problem, at, solve(at.remainders), normalization)];
    while (next.error > next.noise && next.error < before.error / 10) {
      const trial = measureStep(problem, next, solve(next.remainders), normalization);
      [before, next] = [next, trial.error < next.error ? trial : next];
    }
    return next.error <= next.noise
      ? { ...next, condition: conditionFrom(problem, next, probes(problem).map(solve)) }
      : next;
  });
}

/** The share of the error that a step must remove to count. Far over the tolerance, slow progress will not arrive. */
function worthwhileGain({ tolerance }: Problem, { error }: Candidate): number {
  return tolerance === 0 ? 1e-3 : Math.max(1e-3, Math.min(0.25, Math.log(error / tolerance) / ITERATIONS));
}

/** Full steps until stagnation or the level of rounding. Returns the best iterate. */
function gaussNewton(problem: Problem, start: Candidate, normalization: Normalization): Candidate {
  const fast = problem.refinement === "fast";
  let [best, current] = [start, start];
  for (let step = 0, idle = 0; step < (problem.maxIterations ?? ITERATIONS) && idle < PATIENCE; step++) {
    // The remainders are accurate, so a true least-squares step from the level of rounding still improves the divisor.
    const settled = current.error <= current.noise;
    if (current.error === 0 || current.error === Infinity || (settled && fast)) break;
    problem.statistics.iterations++;
    const next = fast
      ? fastIteration(problem, current, normalization)
      : measureStep(problem, current, leastSquaresSteps(problem, current, [current.remainders])[0], normalization);
    if (settled) return next.error <= Math.min(current.noise, 4 * best.error) ? next : best;
    idle = 1 - next.error / best.error > worthwhileGain(problem, best) ? 0 : idle + 1;
    if (next.error < best.error) best = next;
    if (Math.abs(next.error - current.error) <= STATIONARY * current.error) break;
    current = next;
  }
  return best;
}

/** Damped steps in the shorter unknown, after each of which the longer is fitted anew. The error never rises. */
function levenbergMarquardt(problem: Problem, start: Candidate, normalization: Normalization): Candidate {
  const scale = problem.normwise ? problem.weights[0][0] : 1;
  let best = start;
  for (
    let step = 0, damping = 0, idle = 0;
    step < (problem.maxIterations ?? ITERATIONS) && idle < 2 * PATIENCE;
    step++
  ) {
    if (best.error <= best.noise || best.error === Infinity) break;
    problem.statistics.iterations++;
    const [change] = leastSquaresSteps(problem, best, [best.remainders], damping);
    const [divisor, ...cofactors] = advance(best, change, normalization);
    const next = divisorIsShort(best) ? fromDivisor(problem, divisor) : fromCofactors(problem, cofactors);
    const gain = 1 - next.error / best.error;
    idle = gain > worthwhileGain(problem, best) ? 0 : idle + 1;
    if (gain > 0) best = next;
    if (Math.abs(gain) < STATIONARY) break;
    damping = gain > 0 ? damping / 3 : Math.max(5 * damping, best.error / scale);
  }
  return best;
}

export function refine(problem: Problem, start: Candidate, normalization: Normalization = "unit"): Candidate {
  if (problem.refinement === "none") return start;
  if (problem.refinement === "levenberg-marquardt") return levenbergMarquardt(problem, start, normalization);
  return gaussNewton(problem, start, normalization);
}

/**
 * The tolerance bounds each residual, but least squares minimizes their sum. Where that leaves one over and the rest
 * under, shifting weight to it (Lawson, 1961) can bring all within.
 */
export function balanceResiduals(problem: Problem, start: Candidate): Candidate {
  const count = problem.targets.length;
  if (problem.joint || start.error > Math.sqrt(count) * problem.tolerance) return start;
  let [current, shares] = [start, start.residuals.map(() => 1)];
  for (let round = 0; round < BALANCINGS && !isAccepted(problem, current); round++) {
    const mean = current.error / Math.sqrt(count);
    shares = shares.map((share, i) => share * Math.max(0.1, current.residuals[i] / mean) ** 0.4);
    const shifted = { ...problem, weights: problem.weights.map((row, i) => row.map((weight) => weight * shares[i])) };
    const { divisor, cofactors } = refine(shifted, measure(shifted, current.divisor, current.cofactors));
    current = measure(problem, divisor, cofactors);
  }
  return better(problem, start, current);
}

function probes({ weights, complex }: Problem): Vector[][] {
  return Array.from({ length: CONDITION_PROBES }, (_, s) =>
    weights.map(({ length }, i) => randomVector(length, complex, 1 + s * weights.length + i)),
  );
}

function conditionFrom(problem: Problem, at: Candidate, steps: readonly Step[]): number {
  const changes = steps.map((step) => norm(normalize(at, step, "unit")[0]));
  const estimate = Math.hypot(...changes) / Math.sqrt(steps.length * (problem.complex ? 2 : 1)) / norm(at.divisor);
  return Number.isNaN(estimate) ? Infinity : estimate;
}

/** From the steps that random changes of the inputs cause (Kenney and Laub, 1994); it estimates a Frobenius norm. */
export function estimateCondition(problem: Problem, at: Candidate): number {
  if (at.condition !== undefined) return at.condition;
  const sides = probes(problem);
  const steps =
    problem.refinement === "fast"
      ? heap.scoped(() => sides.map(fastSolver(problem, at)))
      : leastSquaresSteps(problem, at, sides);
  return conditionFrom(problem, at, steps);
}
