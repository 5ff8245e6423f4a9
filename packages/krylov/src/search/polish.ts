import { type Complex, complexDivide, complexSubtract, modulus, UNIT_ROUNDOFF } from "@polyeig/core";
import { assign, type Block, type BlockSolver, clone, dot, heap, normalizeColumns } from "@polyeig/dense/workspace";
import { applyWeighted, backwardErrors, toHomogeneous } from "@polyeig/polynomial/workspace";
import type { OperatorPolynomial } from "../problem/operator-polynomial.js";
import type { Findings } from "./findings.js";
import { typicalModulus } from "./tuning.js";

const NEWTON_STEPS = 3;
/** From farther off, Newton's method might go to an eigenvalue that is already in the list. */
const LARGEST_ERROR = 1e-6;

/** Factors P at an eigenvalue, or where that is exactly singular, a rounding error away. */
function factorBeside(p: OperatorPolynomial, lambda: Complex): BlockSolver {
  let solver = p.factor(lambda.re === Infinity ? undefined : lambda);
  for (let step = 8 * UNIT_ROUNDOFF; solver.singular && lambda.re !== Infinity && step < 1e-5; step *= 1e3) {
    solver = p.factor({ re: lambda.re + step * (modulus(lambda) || typicalModulus(p, "small")), im: lambda.im });
  }
  return solver;
}

/**
 * The last resort for settled pairs whose errors the Krylov method cannot lower: Newton's method on P(λ)x = 0, which
 * costs a factorization for each step. Returns how many pairs it improved.
 */
export function polish(p: OperatorPolynomial, findings: Findings): number {
  let improved = 0;
  for (const [j, first] of findings.values.entries()) {
    if (!first.settled || first.error > LARGEST_ERROR || first.lambda.re === Infinity) continue;
    const x = findings.right.column(j);
    for (let step = 0, better = true; better && step < NEWTON_STEPS && !findings.isGood(findings.values[j]); step++) {
      better = heap.scoped(() => {
        const value = findings.values[j];
        const u = applyWeighted(p, [p.taylor(value.lambda, 1)], x, "right");
        factorBeside(p, value.lambda).solve(u);
        const lambda = complexSubtract(value.lambda, complexDivide(dot(x, x), dot(x, u)));
        normalizeColumns(u);
        const [error] = backwardErrors(p, [toHomogeneous(lambda)], u, "right");
        if (!(error < value.error)) return false;
        assign(x, u);
        findings.values[j] = { ...value, lambda, error };
        return true;
      });
    }
    if (findings.values[j] !== first) improved++;
  }
  return improved;
}

/** One step of inverse iteration from the right vector, which leaves a left residual about as small as the right one. */
export function polishLeft(p: OperatorPolynomial, lambda: Complex, x: Block, y: Block, error: number): void {
  heap.scoped(() => {
    const u = clone(x);
    factorBeside(p, lambda).solveAdjoint(u);
    normalizeColumns(u);
    if (backwardErrors(p, [toHomogeneous(lambda)], u, "left")[0] < error) assign(y, u);
  });
}
