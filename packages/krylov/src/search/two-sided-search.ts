import { type Complex, conjugate, modulus } from "@polyeig/core";
import { assign, Block, frobeniusNorm, heap, product } from "@polyeig/dense/workspace";
import { combine, leading } from "../basis/tall.js";
import { TwoSidedLanczos } from "../decompositions/two-sided.js";
import type { Transformation } from "../problem/transformation.js";
import { bestValues, byScore } from "../restarts/ritz.js";
import type { Outcome } from "./iteration.js";
import { settlingLevel } from "./ritz-extraction.js";
import { Search } from "./search.js";
import { measureReach } from "./tuning.js";

/** The eigenproblem of T costs more than a step, so it is solved only this often. */
const STEPS_PER_LOOK = 10;

/** A search of a linear problem by the two-sided Lanczos process, which is not restarted and finds left vectors too. */
export class TwoSidedSearch extends Search {
  private readonly leftStorage: Block = Block.allocate(this.p.size, this.plan.count, true);

  get left(): Block {
    return leading(this.leftStorage, this.findings.values.length);
  }

  protected override iterate(operator: Transformation): Outcome {
    const { plan } = this;
    const start = this.startFor(operator);
    const process = new TwoSidedLanczos(operator, plan.capacity, start, start);
    let outcome: Outcome | undefined;
    for (let looks = 0; !outcome; looks++) {
      const stop = Math.min(plan.capacity, Math.max(process.order, plan.count) + STEPS_PER_LOOK);
      while (process.order < stop && process.step());
      outcome = heap.scoped(() => this.examine(operator, process, looks === 0));
    }
    this.statistics.steps += process.order;
    this.statistics.basisCondition = process.conditionEstimate;
    if (process.breakdown === "serious" && !this.findings.converged) {
      this.warnings.push(
        `The two-sided Lanczos process broke down at step ${process.order}. Try another start, or arnoldi.`,
      );
    }
    return outcome;
  }

  private examine(operator: Transformation, process: TwoSidedLanczos, firstLook: boolean): Outcome | undefined {
    const { plan, findings } = this;
    const k = process.order;
    const score = (theta: Complex): number => this.selection.score(operator.toEigenvalue(theta));
    const pairs = process
      .ritzPairs()
      .map((pair) => ({
        ...pair,
        score: Math.min(score(pair.theta), pair.paired ? score(conjugate(pair.theta)) : Infinity),
      }))
      .sort(byScore);
    const wanted = bestValues(pairs, plan.count, score);
    if (firstLook && this.retune(operator, measureReach(operator.substitution, pairs, wanted))) return "unsuitable";

    // The bases are not orthonormal, so each residual is divided by the length of its vector.
    const residual = (basis: Block, y: Block): number =>
      heap.scoped(
        () => (frobeniusNorm(basis.column(k)) * y.magnitude(k - 1, 0)) / frobeniusNorm(product(leading(basis, k), y)),
      );
    const settled = wanted.map(
      ({ theta, right, left }) =>
        k === operator.size ||
        Math.max(residual(process.q, right), residual(process.p, left)) <=
          settlingLevel(plan.tolerance) * modulus(theta),
    );
    plan.onProgress?.({ stage: "Krylov iteration", fraction: settled.filter(Boolean).length / plan.count });
    const last = k === plan.capacity || process.breakdown !== undefined;
    if (settled.includes(false) && !last) return undefined;

    const before = Math.max(...findings.values.map(({ error }) => error));
    findings.record(
      wanted.map(({ theta, paired }, j) => ({ lambda: operator.toEigenvalue(theta), paired, settled: settled[j] })),
      (x) => {
        for (const [j, { right }] of wanted.entries()) combine(x.column(j), leading(process.q, k), right);
      },
    );
    for (const [j, { left }] of wanted.entries()) {
      heap.scoped(() => assign(this.left.column(j), operator.leftVector(product(leading(process.p, k), left))));
    }
    if (findings.converged) return "converged";
    const stuck = before > 0 && findings.values.some(({ error }) => error > Math.max(before / 2, plan.tolerance));
    return last || stuck ? "stalled" : undefined;
  }
}
