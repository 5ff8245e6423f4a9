import type { Linearization } from "@polyeig/core";
import type { Block } from "@polyeig/dense/workspace";
import { type BlockPolynomial, basisRecurrence } from "@polyeig/polynomial/workspace";
import { barycentricLinearization } from "./barycentric.js";
import { bernsteinLinearization } from "./bernstein.js";
import { companionLinearization } from "./companion.js";
import { comradeLinearization } from "./comrade.js";

/**
 * A strong linearization of order nd in the polynomial's own basis, in the current scope, for d ≥ 1. The pencil may be
 * overwritten before recovery, which in turn may overwrite its argument. Monomials get the first companion form as it
 * stands, since their scaling is a substitution for λ.
 * @param balance Whether to scale the blocks, which changes neither λ nor the recovered vectors.
 */
export function linearize(p: BlockPolynomial, balance = true): Linearization<Block> {
  if (p.monomial) return companionLinearization(p, "first");
  if (p.basis.kind === "lagrange") return barycentricLinearization(p, p.basis.nodes, balance);
  const recurrence = basisRecurrence(p.basis, p.degree);
  return recurrence ? comradeLinearization(p, recurrence, balance) : bernsteinLinearization(p, balance);
}
