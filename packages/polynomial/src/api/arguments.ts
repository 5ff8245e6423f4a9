import {
  type Complex,
  describeValue,
  type HomogeneousValue,
  InputError,
  type MatrixPolynomialLike,
  requireChoice,
  requireSquare,
  type Scalar,
  toColumn,
  toComplex,
  toMatrixPolynomial,
  type VectorLike,
  zeroMatrix,
} from "@polyeig/core";
import { type Block, copyIn } from "@polyeig/dense/workspace";
import { requireMonomial } from "../bases/basis.js";
import { BlockPolynomial, type CoefficientNorm } from "../matrix/block-polynomial.js";
import type { Side } from "../matrix/errors.js";
import { toHomogeneous, toQuotient } from "../matrix/homogeneous.js";

export type { VectorLike };

export interface MeasureOptions {
  /** "two" by default. */
  readonly norm?: CoefficientNorm;
}

export interface SideOption {
  /** "left" measures yᴴP(λ); "right" by default. */
  readonly side?: Side;
}

export function normOf({ norm }: MeasureOptions): CoefficientNorm {
  return requireChoice("norm", norm ?? "two", ["two", "frobenius"]);
}

export function sideOf({ side }: SideOption): Side {
  return requireChoice("side", side ?? "right", ["right", "left"]);
}

export function vectorLength(p: BlockPolynomial, side: Side): number {
  return side === "right" ? p.size : p.coefficients[0].rows;
}

/** A point of the Riemann sphere; every infinite one becomes (∞, 0). */
export function checkValue(argument: string, value: Scalar): Complex {
  const z = toComplex(value);
  if (typeof z?.re === "number" && typeof z.im === "number" && !Number.isNaN(z.re) && !Number.isNaN(z.im))
    return toQuotient(toHomogeneous(z));
  throw new InputError(argument, `got ${describeValue(value)}, expected a number or { re, im }`);
}

export function checkFiniteValue(argument: string, value: Scalar): Complex {
  const z = checkValue(argument, value);
  if (z.re === Infinity) throw new InputError(argument, "got infinity, expected a finite number");
  return z;
}

export function checkValues(values: readonly Scalar[]): HomogeneousValue[] {
  if (typeof values?.length !== "number")
    throw new InputError("values", `got ${describeValue(values)}, expected a list`);
  return Array.from(values, (value, j) => toHomogeneous(checkValue(`values[${j}]`, value)));
}

/** Checks a caller's square polynomial and copies it into the current scope. */
export function loadSquare(problem: MatrixPolynomialLike): BlockPolynomial {
  const checked = toMatrixPolynomial(problem);
  requireSquare("coefficients[0]", checked.coefficients[0]);
  return BlockPolynomial.load(checked);
}

/** The same for a function, named by `user`, that takes only [K, C, M]. */
export function loadQuadratic(problem: MatrixPolynomialLike, user: string): BlockPolynomial {
  const p = loadSquare(problem);
  requireMonomial(p.basis, user);
  if (p.degree !== 2) throw new InputError("coefficients", `got ${p.degree + 1}, but ${user} takes 3`);
  return p;
}

export function copyVectors(argument: string, vectors: readonly VectorLike[], count: number, length: number): Block {
  if (vectors?.length !== count)
    throw new InputError(argument, `got ${describeValue(vectors)}, expected ${count} vectors`);
  const columns = vectors.map((x, j) => {
    const name = `${argument}[${j}]`;
    const column = toColumn(x, name);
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
