import {
  type Complex,
  complexAdd,
  complexDivide,
  complexMultiply,
  complexScale,
  modulus,
  type Scalar,
} from "@polyeig/core";
import {
  addScaled,
  assign,
  Block,
  type BlockSolver,
  findEigenpairs,
  frobeniusNorm,
  heap,
  normalizeColumns,
} from "@polyeig/dense/workspace";
import type { OperatorPolynomial } from "../problem/operator-polynomial.js";
import type { SmallPair } from "../search/projection.js";
import type { BlockMap } from "./process.js";

/** A quadratic brought to the form ν²I − νA − B. */
export interface MonicForm {
  /** A and B. */
  readonly maps: readonly BlockMap[];
  /** λ, which is (∞, 0) where it is not finite. */
  toEigenvalue(nu: Complex): Complex;
}

const ONE: Complex = { re: 1, im: 0 };

/** x ↦ −F⁻¹ Σ weights[k]·Aₖx. */
function solved(p: OperatorPolynomial, solver: BlockSolver, complex: boolean, weights: readonly Scalar[]): BlockMap {
  return (x) => {
    const y = Block.zeros(x.rows, x.cols, complex || x.complex);
    for (const [k, weight] of weights.entries()) {
      if (weight !== 0) heap.scoped(() => addScaled(y, p.coefficients[k].multiply(x), weight));
    }
    solver.solve(y);
    assign(y, y, -1);
    return y;
  };
}

function finite(lambda: Complex): Complex {
  return modulus(lambda) < Infinity ? lambda : { re: Infinity, im: 0 };
}

/** ν = λ/ρ, given the factors of M. */
export function plainForm(p: OperatorPolynomial, solver: BlockSolver, complex: boolean, radius = 1): MonicForm {
  return {
    maps: [[0, 1 / radius], [1 / radius / radius]].map((weights) => solved(p, solver, complex, weights)),
    toEigenvalue: (nu) => complexScale(nu, radius),
  };
}

/**
 * ν = λ/(σ − λ), given the factors of Q(σ). This is the shift of Li and Ye (2003), 1/λ = 1/μ + 1/σ, with μ = σν. A and B
 * involve only C and K, so a combination of low rank stays one.
 */
export function rankPreservingForm(
  p: OperatorPolynomial,
  solver: BlockSolver,
  complex: boolean,
  pole: Complex,
): MonicForm {
  return {
    maps: [[2, pole], [1]].map((weights) => solved(p, solver, complex, weights)),
    toEigenvalue: (nu) => finite(complexMultiply(pole, complexDivide(nu, complexAdd(nu, ONE)))),
  };
}

/** ν = ρ/(λ − σ), for a σ so near 0 that the other shift would crowd every eigenvalue at ν = −1. */
export function invertedForm(
  p: OperatorPolynomial,
  solver: BlockSolver,
  complex: boolean,
  pole: Complex,
  radius: number,
): MonicForm {
  const terms = [
    [0, radius, complexScale(pole, 2 * radius)],
    [0, 0, radius * radius],
  ];
  return {
    maps: terms.map((weights) => solved(p, solver, complex, weights)),
    toEigenvalue: (nu) => finite(complexAdd(pole, complexDivide({ re: radius, im: 0 }, nu))),
  };
}

/** The eigenpairs of a small ν²I − νA − B with unit vectors, by the QR algorithm on its companion matrix. */
export function solveMonic(a: Block, b: Block): SmallPair[] {
  const k = a.rows;
  const unit = Math.sqrt(frobeniusNorm(b) / Math.sqrt(k)) || 1;
  const companion = Block.zeros(2 * k, 2 * k, a.complex || b.complex);
  assign(companion.part(0, 0, k, k), a, 1 / unit);
  assign(companion.part(0, k, k, k), b, 1 / unit / unit);
  for (let i = 0; i < k; i++) companion.set(k + i, i, 1);
  const { values, right } = findEigenpairs({ a: companion }, { right: true });
  return values.map(({ alpha, paired }, j) => {
    const vector = (right as Block).part(modulus(alpha) > 1 ? 0 : k, j, k, 1);
    normalizeColumns(vector);
    return { lambda: complexScale(alpha, unit), paired, vector };
  });
}
