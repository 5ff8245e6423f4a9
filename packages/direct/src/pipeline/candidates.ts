import type { HomogeneousValue } from "@polyeig/core";
import { assign, Block, decomposeSingular, factorQr, heap, multiply } from "@polyeig/dense/workspace";
import { applyWeighted, type BlockPolynomial, type Side } from "@polyeig/polynomial/workspace";

/**
 * For each value, the combination of two candidate vectors with the least residual (Hammarling, Munro and Tisseur,
 * 2013, section 5.3). An orthonormal basis of their span turns the paper's generalized SVD into an ordinary one.
 */
export function bestMixture(
  p: BlockPolynomial,
  values: readonly HomogeneousValue[],
  first: Block,
  second: Block,
  side: Side,
): Block {
  const mixtures = Block.allocate(first.rows, first.cols, first.complex);
  for (const [j, value] of values.entries()) {
    heap.scoped(() => {
      const pair = Block.allocate(first.rows, 2, first.complex);
      assign(pair.column(0), first.column(j));
      assign(pair.column(1), second.column(j));
      const basis = factorQr(pair).q();
      const weights = p.weightsAt(value).values;
      const residuals = applyWeighted(p, Array(basis.cols).fill(weights), basis, side);
      multiply(mixtures.column(j), basis, (decomposeSingular(residuals, "thin").v as Block).column(basis.cols - 1));
    });
  }
  return mixtures;
}
