// The divisor-quotient iteration (Chin, Corless and Corliss, 1998): least squares for the cofactors and for the
// divisor in turn. Its linear rate can be 1 − 1e-7, so runs of steps are extrapolated, where that lowers the error.
import type { Vector } from "@polyeig/core";
import { Block, heap, solveLeastSquares } from "@polyeig/dense/workspace";
import { putColumn, toBlock, toVector } from "../../matrices/blocks.js";
import { divideTogether } from "../../matrices/convolution-qr.js";
import { add, entry, inner, norm, over } from "../../polynomials/vector.js";
import { type Candidate, fromDivisor } from "../../search/candidate.js";
import type { Problem } from "../../search/problem.js";
import { iterate, type Optimizer } from "./optimizers.js";

const LONGEST_HISTORY = 24;
const PATIENCE = 4;
const HALVINGS = 8;

/** One alternation, which never raises the error, at the scale of the divisor that it started from. */
function alternate(problem: Problem, from: Candidate): Vector {
  const next = divideTogether(problem.targets, from.cofactors, problem.weights);
  return over(next, inner(from.divisor, next));
}

/** The combination of the iterates whose combined change is least (Anderson, 1965). */
function extrapolate(history: readonly { readonly next: Vector; readonly change: Vector }[]): Vector {
  const last = history[history.length - 1];
  const earlier = history.slice(0, -1);
  const shares = heap.scoped(() => {
    const system = Block.zeros(last.change.re.length, earlier.length, last.change.im !== undefined);
    for (const [j, { change }] of earlier.entries()) putColumn(system, j, add(last.change, change, -1));
    return toVector(solveLeastSquares(system, toBlock(last.change)).solution);
  });
  return earlier.reduce((sum, { next }, j) => add(sum, add(next, last.next, -1), entry(shares, j)), last.next);
}

export const divisorQuotient: Optimizer = (problem, start) => {
  if (start.error === Infinity) return start;
  let best = fromDivisor(problem, start.divisor);
  let idle = 0;
  iterate(problem, "The divisor-quotient iteration", 200, () => {
    const before = best.error;
    const history: { next: Vector; change: Vector }[] = [];
    for (let current = best; history.length < Math.min(LONGEST_HISTORY, start.degree + 3); ) {
      const next = alternate(problem, current);
      if (current.error <= current.noise || !(norm(next) < Infinity)) break;
      history.push({ next, change: add(next, current.divisor, -1) });
      current = fromDivisor(problem, history.length > 1 ? extrapolate(history) : next);
      const [from, to] = [best.divisor, current.divisor];
      for (let tries = 0, trial = current; tries < HALVINGS; tries++) {
        if (trial.error < best.error) best = trial;
        if (best === trial) break;
        trial = fromDivisor(problem, add(from, add(to, from, -1), 2 ** -(tries + 1)));
      }
    }
    idle = best.error < (1 - 1e-6) * before ? 0 : idle + 1;
    return idle >= PATIENCE || best.error <= best.noise;
  });
  return best;
};
