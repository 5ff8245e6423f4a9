import { type Complex, conjugate, createRandom, modulus, type Random, UNIT_ROUNDOFF } from "@polyeig/core";
import { assign, Block, frobeniusNorm, heap, product } from "@polyeig/dense/workspace";
import { applyWeighted } from "@polyeig/polynomial/workspace";
import { randomBlock } from "../basis/gram-schmidt.js";
import { combine } from "../basis/tall.js";
import { ArnoldiDecomposition } from "../decompositions/arnoldi.js";
import type { Transformation } from "../problem/transformation.js";
import { bestValues, byScore, findRitzPairs, leadingValues, rowsOf, type Score } from "../restarts/ritz.js";
import type { Outcome } from "../search/iteration.js";
import type { Plan } from "../search/options.js";
import { Search, type Setup } from "../search/search.js";
import type { Candidate } from "../search/shifts.js";
import { measureReach } from "../search/tuning.js";
import { invertedForm, type MonicForm, plainForm, rankPreservingForm, solveMonic } from "./monic.js";
import { JointProcess } from "./process.js";

/** So many restarts without a halving of the worst error are a stall. */
const PATIENCE = 25;
const PROBE_STEPS = 30;

/** How many Ritz vectors a restart keeps. */
export function keptVectors(count: number): number {
  return count + Math.max(4, Math.ceil(count / 2));
}

/**
 * The projection method of Li and Ye (2003). They describe no restart, and without low rank the degree of the basis
 * grows only as log N. So the process starts again from the best Ritz vectors, which keeps a narrow band narrow.
 */
export class JointSearch extends Search {
  override ofTranspose(plan: Plan, setup: Setup): Search {
    return new JointSearch(this.p.transpose(), this.preset, this.selection, plan, setup);
  }

  protected override iterate(operator: Transformation): Outcome {
    const { p, plan, findings, statistics } = this;
    const form = monicForm(operator);
    const capacity = Math.min(plan.capacity, p.size);
    const cutoff = Math.min(1e-10, Math.max(plan.tolerance / 10, 16 * UNIT_ROUNDOFF));
    const process = new JointProcess(form.maps, p.size, capacity, operator.complex, { cutoff });
    const random = createRandom(2 * plan.seed);
    const score: Score = (theta) => this.selection.score(operator.toEigenvalue(theta));
    Object.assign(statistics, { basisSize: capacity, basisBytes: (operator.complex ? 16 : 8) * p.size * capacity });
    let record = { error: Infinity, restart: 0 };
    let probedTotal = Infinity;
    for (let restart = 0; ; restart++, statistics.restarts++) {
      const outcome = heap.scoped((): Outcome | undefined => {
        this.fill(process, random);
        const candidates = this.extract(process, form, operator, score);
        const wanted = bestValues(candidates, plan.count, score);
        const reach = measureReach(operator.substitution, candidates, wanted);
        if (restart === 0 && this.retune(operator, reach)) return "unsuitable";
        this.measure(process, wanted, operator);
        const good = findings.values.map((value) => findings.isGood(value));
        plan.onProgress?.({ stage: "Krylov iteration", fraction: good.filter(Boolean).length / good.length });

        const error = Math.max(...findings.values.map((value) => value.error));
        if (error < record.error / 2 || findings.converged)
          record = { error: findings.converged ? Infinity : error, restart };
        const complete = process.size === p.size;
        // A copy that the last probe brought in has displaced a worse value, and so lowered this sum.
        const total = wanted.reduce((sum, value) => sum + value.score * rowsOf([value]), 0);
        const unchanged =
          Math.abs(total - probedTotal) <= Math.sqrt(plan.tolerance) * Math.abs(wanted.at(-1)?.score ?? 0);
        if (findings.converged && (complete || unchanged || plan.count === 1)) return "converged";
        if (complete || restart - record.restart >= PATIENCE) {
          return this.retune(operator, reach, true) ? "unsuitable" : "stalled";
        }
        if (restart >= plan.maxRestarts) return "capped";

        const rows = Math.max(rowsOf(wanted), Math.min(keptVectors(plan.count), Math.floor(capacity / 3)));
        const kept = leadingValues(candidates, rows, capacity - 2);
        // Steps go through the vectors in order, and those that have converged need them least.
        const ordered = [...kept.filter((_, j) => !good[j]), ...kept.filter((_, j) => good[j])];
        const vectors = ordered.map(({ vector, paired }) => ({ x: product(process.basis, vector), paired }));
        if (findings.converged) {
          probedTotal = total;
          vectors.push(...this.probe(operator, score, random));
        }
        process.clear();
        for (const { x, paired } of vectors) {
          process.add(operator.complex ? x : x.realPart());
          if (paired) process.add(x.imaginaryPart());
        }
        return undefined;
      });
      if (outcome) return outcome;
    }
  }

  /** Steps until the basis is full, from a new vector whenever it is invariant. */
  private fill(process: JointProcess, random: Random): void {
    const { size } = this.p;
    while (process.hasRoom && process.size < size) {
      if (process.invariant && !heap.scoped(() => process.add(randomBlock(size, 1, process.complex, random)))) return;
      process.step();
      this.statistics.steps++;
    }
  }

  private extract(process: JointProcess, form: MonicForm, operator: Transformation, score: Score): Candidate[] {
    const [a, b] = process.project();
    return solveMonic(a, b)
      .map((pair): Candidate => {
        const lambda = form.toEigenvalue(pair.lambda);
        const theta = operator.toTheta(lambda);
        const best = Math.min(score(theta), pair.paired ? score(conjugate(theta)) : Infinity);
        return { ...pair, lambda, theta, score: best };
      })
      .sort(byScore);
  }

  /** Records the pairs. Beside the norm of a stiff model a poor one has a small backward error, so F⁻¹Q(λ)x must be small too. */
  private measure(process: JointProcess, wanted: readonly Candidate[], operator: Transformation): void {
    const { p, findings, plan } = this;
    findings.record(
      wanted.map(({ lambda, paired }) => ({ lambda, paired, settled: false })),
      (x) => {
        const z = Block.allocate(process.size, wanted.length, true);
        for (const [j, { vector }] of wanted.entries()) assign(z.column(j), vector);
        combine(x, process.basis, z);
      },
    );
    const level = Math.sqrt(plan.tolerance);
    const residual = (lambda: Complex, x: Block): number =>
      heap.scoped(() => {
        const r = applyWeighted(p, [p.weightsOf(lambda)], x, "right");
        operator.solver.solve(r);
        return frobeniusNorm(r) / (this.pole ? 1 : modulus(lambda) ** 2);
      });
    findings.values = findings.values.map((value, j) => {
      const { error, lambda } = value;
      const settled =
        error <= 16 * UNIT_ROUNDOFF || (error <= level && residual(lambda, findings.right.column(j)) <= level);
      return { ...value, settled };
    });
  }

  /** Rough eigenvectors from a fresh start. One start vector shows only one copy of a repeated eigenvalue; these add another. */
  private probe(operator: Transformation, score: Score, random: Random): { x: Block; paired: boolean }[] {
    const { p, plan } = this;
    const arnoldi = new ArnoldiDecomposition(operator, Math.min(2 * p.size, 2 * plan.count + PROBE_STEPS));
    arnoldi.random = random;
    arnoldi.renew();
    arnoldi.extend();
    return bestValues(findRitzPairs(arnoldi.h, score).values, plan.count, score).map(({ theta, vector, paired }) => {
      const x = Block.allocate(p.size, 1, true);
      arnoldi.extract(x, vector, [operator.bestBlock(theta)]);
      return { x, paired };
    });
  }
}

function monicForm({ p, solver, complex, substitution: { pole, radius } }: Transformation): MonicForm {
  if (!pole) return plainForm(p, solver, complex, radius);
  return modulus(pole) > radius
    ? rankPreservingForm(p, solver, complex, pole)
    : invertedForm(p, solver, complex, pole, radius);
}
