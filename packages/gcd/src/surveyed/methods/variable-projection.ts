// Variable projection (Markovsky and Van Huffel, 2006): the cofactors are projected out by banded least squares, and
// BFGS minimizes what is left over the divisor. A complex divisor counts as its real and imaginary parts.
import type { Vector } from "@polyeig/core";
import { convolve } from "@polyeig/polynomial/workspace";
import { divideTogether } from "../../matrices/convolution-qr.js";
import {
  add,
  conjugated,
  indexOfLargest,
  inner,
  moduli,
  put,
  reversed,
  times,
  weighted,
  window,
  zeros,
} from "../../polynomials/vector.js";
import { type Candidate, measure } from "../../search/candidate.js";
import type { Problem } from "../../search/problem.js";
import { iterate, type Optimizer } from "./optimizers.js";

const HALVINGS = 60;
const MEMORY = 200;
/** BFGS needs about a step for each unknown to learn the curvature; it gets this many more without a gain. */
const PATIENCE = 10;

interface Point {
  readonly candidate: Candidate;
  /** Of half the squared error. */
  readonly gradient: Vector;
}

/** The paper holds the leading coefficient; holding the largest also suits divisors with large roots. */
function evaluateAt(problem: Problem, divisor: Vector, held: number): Point {
  const { targets, weights } = problem;
  const candidate = measure(
    problem,
    divisor,
    targets.map((u, i) => divideTogether([u], [divisor], [weights[i]])),
  );
  let gradient = zeros(divisor.re.length, problem.complex);
  for (const [i, p] of candidate.cofactors.entries()) {
    const correlation = convolve(conjugated(reversed(p)), weighted(candidate.remainders[i], weights[i]));
    gradient = add(gradient, window(correlation, p.re.length - 1, weights[i].length), -1);
  }
  put(gradient, held, { re: 0, im: 0 });
  return { candidate, gradient };
}

interface Secant {
  readonly step: Vector;
  readonly change: Vector;
  readonly curvature: number;
}

/** The BFGS inverse Hessian times the gradient, from the stored pairs (Nocedal, 1980). */
function direction(gradient: Vector, pairs: readonly Secant[], initial: number): Vector {
  let d = gradient;
  const shares = pairs.toReversed().map(({ step, change, curvature }) => {
    const share = inner(step, d).re / curvature;
    d = add(d, change, -share);
    return share;
  });
  d = times(d, initial);
  for (const [j, { step, change, curvature }] of pairs.entries()) {
    d = add(d, step, shares[pairs.length - 1 - j] - inner(change, d).re / curvature);
  }
  return d;
}

export const variableProjection: Optimizer = (problem, start) => {
  const held = indexOfLargest(moduli(start.divisor));
  let point = evaluateAt(problem, start.divisor, held);
  let idle = 0;
  const pairs: Secant[] = [];
  const stiffness = start.cofactors.reduce((sum, p, i) => sum + inner(p, p).re * problem.weights[i][0] ** 2, 0);
  iterate(problem, "Variable projection", 1000, () => {
    const { candidate, gradient } = point;
    if (candidate.error <= candidate.noise) return true;
    const d = direction(gradient, pairs, 1 / stiffness);
    const slope = inner(gradient, d).re;
    for (
      let tries = 0, length = 1;
      tries < HALVINGS && length * slope > 1e-15 * candidate.error ** 2;
      tries++, length /= 2
    ) {
      const next = evaluateAt(problem, add(candidate.divisor, d, -length), held);
      if (!(next.candidate.error ** 2 <= candidate.error ** 2 - 2e-4 * length * slope)) continue;
      const [step, change] = [times(d, -length), add(next.gradient, gradient, -1)];
      const curvature = inner(step, change).re;
      if (curvature > 0 && pairs.push({ step, change, curvature }) > MEMORY) pairs.shift();
      idle = candidate.error - next.candidate.error > 1e-8 * candidate.error + candidate.noise / 16 ? 0 : idle + 1;
      point = next;
      return idle > PATIENCE + step.re.length;
    }
    return true;
  });
  return point.candidate;
};
