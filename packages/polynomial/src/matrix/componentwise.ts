import { type Complex, type HomogeneousValue, hypot, modulus } from "@polyeig/core";
import { Block, clone, frobeniusNorm, heap, normalizeColumns } from "@polyeig/dense/workspace";
import { BlockPolynomial } from "./block-polynomial.js";
import { applyWeighted, GROUP, type Side } from "./errors.js";

/** The moduli of the entries, in a new block. */
export function absoluteValues(a: Block): Block {
  const moduli = Block.allocate(a.rows, a.cols, false);
  for (let j = 0; j < a.cols; j++) {
    for (let i = 0; i < a.rows; i++) moduli.set(i, j, hypot(a.real(i, j), a.imaginary(i, j)));
  }
  return moduli;
}

/**
 * Entry i of each residual over entry i of Σ|φₖ||Aₖ||x|, with 0/0 = 0, in a new block.
 * @param moduli The polynomial with the coefficients |Aₖ|.
 */
export function relativeResiduals(
  p: BlockPolynomial,
  moduli: BlockPolynomial,
  weights: readonly (readonly Complex[])[],
  x: Block,
  side: Side,
): Block {
  const unit = clone(x);
  normalizeColumns(unit);
  const ratios = applyWeighted(p, weights, unit, side);
  const sizes = weights.map((list) => list.map((weight) => ({ re: modulus(weight), im: 0 })));
  const bounds = applyWeighted(moduli, sizes, absoluteValues(unit), side);
  for (let j = 0; j < x.cols; j++) {
    for (let i = 0; i < ratios.rows; i++) {
      const bound = bounds.real(i, j) || 1;
      ratios.set(i, j, ratios.real(i, j) / bound, ratios.imaginary(i, j) / bound);
    }
  }
  return ratios;
}

/** The componentwise backward error ω of each pair. It is at most 1, which is what a zero or non-finite vector gets. */
export function componentwiseErrors(
  p: BlockPolynomial,
  values: readonly HomogeneousValue[],
  x: Block,
  side: Side,
): Float64Array {
  const errors = new Float64Array(x.cols);
  heap.scoped(() => {
    const moduli = new BlockPolynomial(p.coefficients.map(absoluteValues));
    for (let start = 0; start < x.cols; start += GROUP) {
      const weights = values.slice(start, start + GROUP).map((value) => p.weightsAt(value).values);
      heap.scoped(() => {
        const ratios = relativeResiduals(p, moduli, weights, x.part(0, start, x.rows, weights.length), side);
        for (let j = 0; j < ratios.cols; j++) {
          let worst = frobeniusNorm(x.column(start + j)) > 0 ? 0 : 1;
          for (let i = 0; i < ratios.rows; i++) worst = Math.max(worst, modulus(ratios.get(i, j)));
          errors[start + j] = Number.isNaN(worst) ? 1 : Math.min(worst, 1);
        }
      });
    }
  });
  return errors;
}
