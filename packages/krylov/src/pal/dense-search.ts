import { conjugate, UNIT_ROUNDOFF } from "@polyeig/core";
import { assign, Block, findEigenpairs, frobeniusNorm, heap } from "@polyeig/dense/workspace";
import { padePencil } from "@polyeig/linearizations/workspace";
import { toQuotient } from "@polyeig/polynomial/workspace";
import { bestValues, byScore } from "../restarts/ritz.js";
import type { Plan } from "../search/options.js";
import type { Search, Setup } from "../search/search.js";
import { PadeSearch } from "./search.js";

/** The QZ algorithm on the whole Padé pencil. It factors nothing, so σ may be an eigenvalue. */
export class DensePadeSearch extends PadeSearch {
  override run(): void {
    if (this.plan.count === 0) return;
    // The order only rises, and has a cap.
    do heap.scoped(() => this.solve());
    while (this.raiseOrder());
  }

  override ofTranspose(plan: Plan, setup: Setup): Search {
    return new DensePadeSearch(this.p.transpose(), this.selection, plan, setup, this.transposedSettings());
  }

  private solve(): void {
    const { p, selection, plan } = this;
    heap.requireRoom(
      10 * this.pencilOrder ** 2,
      `a dense pencil of order ${this.pencilOrder}`,
      "use the sparse solver",
    );
    const substitution = this.substitution();
    const identity = Block.identity(p.size, false);
    const coefficients = p.coefficients.map((a) => a.multiply(identity));
    const pencil = padePencil(coefficients, this.settings.factors, substitution);
    const { values, right } = findEigenpairs(pencil, { right: true, onProgress: plan.onProgress });
    const pairs = values.flatMap((value, j) => {
      const lambda = substitution.toEigenvalue(toQuotient(value));
      const x = (right as Block).part(0, j, p.size, 1);
      if (!lambda || frobeniusNorm(x) <= UNIT_ROUNDOFF) return [];
      const score = Math.min(selection.score(lambda), value.paired ? selection.score(conjugate(lambda)) : Infinity);
      return [{ lambda, paired: value.paired, settled: value.converged, x, score }];
    });
    const wanted = bestValues(
      pairs.map((pair) => ({ ...pair, theta: pair.lambda })).sort(byScore),
      plan.count,
      selection.score,
    );
    this.findings.record(wanted, (vectors) => {
      for (const [j, { x }] of wanted.entries()) assign(vectors.column(j), x);
    });
  }
}
