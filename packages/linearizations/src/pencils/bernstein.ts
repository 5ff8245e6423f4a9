import type { Linearization } from "@polyeig/core";
import { addScaled, assign, type Block } from "@polyeig/dense/workspace";
import type { BlockPolynomial } from "@polyeig/polynomial/workspace";
import { RelationPencil } from "./relations.js";

/**
 * A pencil on the Bernstein functions bₖ of degree d − 1. Its first block row is one step of de Casteljau's
 * algorithm, (1 − λ)Aₖ + λAₖ₊₁, and the others say (k + 1)(1 − λ)bₖ₊₁ = (d − 1 − k)λbₖ. No binomial is formed.
 */
export function bernsteinLinearization(p: BlockPolynomial, balance: boolean): Linearization<Block> {
  const { degree, coefficients } = p;
  const pencil = new RelationPencil(p);
  for (let k = 0; k < degree; k++) {
    assign(pencil.top("a", k), coefficients[k]);
    assign(pencil.top("b", k), coefficients[k]);
    addScaled(pencil.top("b", k), coefficients[k + 1], -1);
    if (k + 1 === degree) break;
    pencil.set("a", k + 1, k + 1, k + 1);
    pencil.set("b", k + 1, k + 1, k + 1);
    pencil.set("b", k + 1, k, degree - 1 - k);
  }
  return pencil.finish(balance, "joint");
}
