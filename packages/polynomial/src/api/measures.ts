import {
  describeValue,
  type HomogeneousValue,
  InputError,
  type MatrixPolynomialLike,
  modulus,
  requireChoice,
  type Scalar,
  toComplex,
  toMatrix,
  toMatrixPolynomial,
  type Vector,
  zeroMatrix,
} from "@polyeig/core";
import { type Block, copyIn, heap } from "@polyeig/dense/workspace";
import { BlockPolynomial, type CoefficientNorm } from "../matrix/block-polynomial.js";
import { backwardErrors, conditionNumbers, type Side } from "../matrix/errors.js";
import { toHomogeneous, toQuotient } from "../matrix/homogeneous.js";

export type VectorLike = Vector | readonly Scalar[];

export interface MeasureOptions {
  /** "two" by default. */
  readonly norm?: CoefficientNorm;
}

export interface ConditionNumber {
  /** For the angle between the true and the computed (α, β); finite also at 0 and ∞. */
  readonly homogeneous: number;
  /** For |δλ|/|λ|; infinite at 0 and ∞. */
  readonly relative: number;
}

/**
 * ‖P(λ)x‖ / (‖x‖ Σ|λ|ᵏ‖Aₖ‖) for each pair: the least relative change of the coefficients that makes it exact.
 * For a pencil A − λB, pass [A, −B].
 * @param values Eigenvalues from anywhere; `Infinity` is allowed.
 * @param options `side: "left"` measures yᴴP(λ).
 * @throws InputError unless there is one finite vector of the right length for each value.
 * @example backwardError([[[2]], [[-1]]], [2.1], [[1]]) // [0.1 / 4.1]
 */
export function backwardError(
  problem: MatrixPolynomialLike,
  values: readonly Scalar[],
  vectors: readonly VectorLike[],
  options: MeasureOptions & { readonly side?: Side } = {},
): number[] {
  const side = requireChoice("side", options.side ?? "right", ["right", "left"]);
  return heap.scoped(() => {
    const p = BlockPolynomial.load(toMatrixPolynomial(problem));
    const x = copyVectors("vectors", vectors, values.length, side === "right" ? p.size : p.coefficients[0].rows);
    return [...backwardErrors(p, checkValues(values), x, side, normOf(options))];
  });
}

/**
 * The condition numbers of simple eigenvalues, from their right and left vectors (Tisseur, 2000; Dedieu and Tisseur,
 * 2003). A condition number times a backward error estimates the error of the eigenvalue.
 * @throws InputError unless there are two finite vectors of the right length for each value.
 * @example conditionNumber([[[2]], [[-1]]], [2], [[1]], [[1]])[0].relative // 2
 */
export function conditionNumber(
  problem: MatrixPolynomialLike,
  values: readonly Scalar[],
  right: readonly VectorLike[],
  left: readonly VectorLike[],
  options: MeasureOptions = {},
): ConditionNumber[] {
  return heap.scoped(() => {
    const p = BlockPolynomial.load(toMatrixPolynomial(problem));
    const points = checkValues(values);
    const x = copyVectors("right", right, values.length, p.size);
    const y = copyVectors("left", left, values.length, p.coefficients[0].rows);
    const norms = p.norms(normOf(options));
    return [...conditionNumbers(p, points, x, y, normOf(options))].map((homogeneous, j) => {
      const size = modulus(toQuotient(points[j]));
      const terms = p.weightsAt(points[j]).values.map((weight, k) => modulus(weight) * norms[k]);
      // The two differ in the metric, |δλ|/(1 + |λ|²) against |δλ|/|λ|, and in how they add up the terms.
      const relative =
        (homogeneous * (size + 1 / size) * terms.reduce((sum, term) => sum + term)) / Math.hypot(...terms);
      return { homogeneous, relative: Number.isNaN(relative) ? Infinity : relative };
    });
  });
}

function normOf({ norm }: MeasureOptions): CoefficientNorm {
  return requireChoice("norm", norm ?? "two", ["two", "frobenius"]);
}

function checkValues(values: readonly Scalar[]): HomogeneousValue[] {
  return values.map((value, j) => {
    const z = toComplex(value);
    if (typeof z?.re === "number" && typeof z.im === "number" && !Number.isNaN(z.re) && !Number.isNaN(z.im))
      return toHomogeneous(z);
    throw new InputError(`values[${j}]`, `got ${describeValue(value)}, expected a number or { re, im }`);
  });
}

function copyVectors(argument: string, vectors: readonly VectorLike[], count: number, length: number): Block {
  if (vectors?.length !== count)
    throw new InputError(argument, `got ${describeValue(vectors)}, expected ${count} vectors`);
  const columns = vectors.map((x, j) => {
    const name = `${argument}[${j}]`;
    const column = toMatrix("re" in x ? { ...x, rows: x.re.length, cols: 1 } : Array.from(x, (z) => [z]), name);
    if (column.rows !== length) throw new InputError(name, `got length ${column.rows}, expected ${length}`);
    return column;
  });
  const all = zeroMatrix(
    length,
    count,
    columns.some(({ im }) => im),
  );
  for (const [j, { re, im }] of columns.entries()) {
    all.re.set(re, j * length);
    if (im) all.im?.set(im, j * length);
  }
  return copyIn(all);
}
