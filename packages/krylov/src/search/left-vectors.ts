import { type Complex, complexSubtract, conjugate, modulus } from "@polyeig/core";
import { assign, Block, heap } from "@polyeig/dense/workspace";
import { backwardErrors, toHomogeneous } from "@polyeig/polynomial/workspace";
import { rowsOf } from "../restarts/ritz.js";
import { polishLeft } from "./polish.js";
import type { Search } from "./search.js";

/**
 * Left vectors for the pairs of a finished search, in a new block. Those of a symmetric problem are the conjugates of
 * the right ones. Otherwise a second search runs on the transpose.
 */
export function findLeftVectors(search: Search): Block {
  const { p, findings } = search;
  const left = Block.allocate(p.size, findings.values.length, true);
  assign(left, findings.right.conjugate());
  if (p.source.isSymmetric()) return left;
  const lambdas = findings.values.map(({ lambda }) => toHomogeneous(lambda));
  // Hermitian problems have y = x at their real eigenvalues.
  if (backwardErrors(p, lambdas, findings.right, "left").every((error) => error <= findings.tolerance)) {
    assign(left, findings.right);
    return left;
  }
  heap.scoped(() => matchTransposed(search, left));
  improveLeftVectors(search, left);
  return left;
}

/** A tie at the edge of the selection, or an ill-conditioned eigenvalue, can leave a vector that does not fit its value. */
export function improveLeftVectors({ p, findings }: Search, left: Block): void {
  const errors = backwardErrors(
    p,
    findings.values.map(({ lambda }) => toHomogeneous(lambda)),
    left,
    "left",
  );
  for (const [j, value] of findings.values.entries()) {
    if (errors[j] > findings.tolerance && findings.isGood(value)) {
      polishLeft(p, value.lambda, findings.right.column(j), left.column(j), errors[j]);
    }
  }
}

function matchTransposed(search: Search, left: Block): void {
  const { plan, findings, pole, radius, setup, statistics } = search;
  const count = Math.min(rowsOf(findings.values), plan.count + 1, plan.capacity - 1) || plan.count;
  const second = search.ofTranspose({ ...plan, count }, { pole, radius, complex: setup.complex });
  second.run();
  statistics.leftSteps = second.statistics.steps;
  const offers = second.findings.values.flatMap(({ lambda, paired }, j) => {
    const z = second.findings.right.column(j);
    const own = { lambda, vector: z.conjugate() };
    return paired ? [own, { lambda: conjugate(lambda), vector: z }] : [own];
  });
  const distance = (a: Complex, b: Complex): number =>
    a.re === b.re && a.im === b.im ? 0 : modulus(complexSubtract(a, b));
  for (const [j, { lambda }] of findings.values.entries()) {
    const distances = offers.map((offer) => distance(offer.lambda, lambda));
    const nearest = distances.indexOf(Math.min(...distances));
    if (nearest >= 0) assign(left.column(j), offers.splice(nearest, 1)[0].vector);
  }
}
