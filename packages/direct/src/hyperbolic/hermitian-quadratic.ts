import {
  hypot,
  InputError,
  type MatrixPolynomialLike,
  requireSquare,
  toMatrixPolynomial,
  UNIT_ROUNDOFF,
} from "@polyeig/core";
import {
  addScaled,
  assign,
  Block,
  type CholeskyFactors,
  clone,
  factorCholesky,
  factorPivotedCholesky,
  frobeniusNorm,
  heap,
  largestPart,
} from "@polyeig/dense/workspace";
import { BlockPolynomial, requireMonomial } from "@polyeig/polynomial/workspace";
import type { Quadratic } from "../solvents/cyclic-reduction.js";

/** Copies a caller's quadratic into the current scope. @param user The public function's name, for errors. */
export function loadQuadratic(input: MatrixPolynomialLike, user: string): BlockPolynomial {
  const problem = toMatrixPolynomial(input);
  const count = problem.coefficients.length;
  if (count !== 3) throw new InputError("coefficients", `got ${count}, but ${user} takes 3`);
  requireSquare("coefficients[0]", problem.coefficients[0]);
  requireMonomial(problem.basis, user);
  return BlockPolynomial.load(problem);
}

/** Whether A equals its adjoint up to the rounding of a matrix product. Most other matrices fail in their first column. */
export function isHermitian(a: Block): boolean {
  const tolerance = Math.max(a.rows, 16) * UNIT_ROUNDOFF * frobeniusNorm(a);
  return heap.scoped(() => {
    const difference = Block.allocate(a.rows, 1, a.complex);
    let defect = 0;
    for (let j = 0; j < a.cols && defect <= tolerance; j++) {
      const below = difference.part(j, 0);
      assign(below, a.column(j).part(j, 0));
      addScaled(below, a.adjoint().column(j).part(j, 0), -1);
      defect = hypot(defect, frobeniusNorm(below));
    }
    return defect <= tolerance;
  });
}

/** (A + Aᴴ)/2, in the current scope. */
export function hermitianPart(a: Block, complex: boolean = a.complex): Block {
  const part = Block.allocate(a.rows, a.cols, complex);
  assign(part, a, 0.5);
  addScaled(part, a.adjoint(), 0.5);
  return part;
}

/** The coefficients made exactly Hermitian and of one field, in the current scope. */
export function toHermitianQuadratic(p: BlockPolynomial): Quadratic {
  const [c, b, a] = p.coefficients.map((coefficient) => hermitianPart(coefficient, p.complex));
  return { a, b, c };
}

/** @throws InputError unless the coefficients are Hermitian and the leading one is positive definite. */
export function requireHermitianQuadratic(p: BlockPolynomial, user: string): { q: Quadratic; la: CholeskyFactors } {
  const odd = p.coefficients.findIndex((a) => !isHermitian(a));
  if (odd >= 0) throw new InputError(`coefficients[${odd}]`, `is not Hermitian, which ${user} requires`);
  const q = toHermitianQuadratic(p);
  const la = factorCholesky(clone(q.a));
  if (!la.positiveDefinite) throw new InputError("coefficients[2]", `is not positive definite, which ${user} requires`);
  return { q, la };
}

/** Overwrites `value` with sign·Q(μ), and returns it. */
export function evaluateAt(value: Block, { a, b, c }: Quadratic, mu: number, sign = 1): Block {
  assign(value, a, sign * mu);
  addScaled(value, b, sign);
  assign(value, value, mu);
  addScaled(value, c, sign);
  return value;
}

/** Q(λ + θ), in the current scope. It shares A. */
export function shiftQuadratic(q: Quadratic, theta: number): Quadratic {
  const b = clone(q.b);
  addScaled(b, q.a, 2 * theta);
  return { a: q.a, b, c: evaluateAt(clone(q.c), q, theta) };
}

export function isDefinite(a: Block, sign = 1): boolean {
  return heap.scoped(() => {
    const copy = Block.allocate(a.rows, a.cols, a.complex);
    assign(copy, a, sign);
    return factorCholesky(copy).positiveDefinite;
  });
}

/** Whether Cholesky with complete pivoting leaves only a negligible rest. */
export function isSemidefinite(a: Block): boolean {
  if (isDefinite(a)) return true;
  const tolerance = 4 * a.rows * UNIT_ROUNDOFF * largestPart(a);
  return heap.scoped(() => {
    const { stored, rank } = factorPivotedCholesky(clone(a));
    for (let j = rank; j < a.cols; j++) if (largestPart(stored.column(j).part(j, 0)) > tolerance) return false;
    return true;
  });
}

/** A point between the two halves of the spectrum, with its proof: −Q(ω) = LLᴴ. */
export interface GapPoint {
  readonly omega: number;
  readonly factors: CholeskyFactors;
}

/** Tries ω. The factorization overwrites `value`, by default a new block of the current scope. */
export function certifyGapPoint(q: Quadratic, omega: number, value: Block = clone(q.a)): GapPoint | undefined {
  evaluateAt(value, q, omega, -1);
  if (!Number.isFinite(frobeniusNorm(value))) return undefined;
  const factors = factorCholesky(value);
  return factors.positiveDefinite ? { omega, factors } : undefined;
}

/** The roots of ax² + bx + c for a > 0, ascending and without cancellation. Complex ones give their real part twice. */
export function realRoots(a: number, b: number, c: number): [number, number] {
  const half = Math.abs(b) / 2;
  const mean = Math.sqrt(a) * Math.sqrt(Math.abs(c));
  if (c >= 0 && half <= mean) return [-b / a / 2, -b / a / 2];
  const root = c < 0 ? hypot(half, mean) : Math.sqrt(half - mean) * Math.sqrt(half + mean);
  const far = b < 0 ? half + root : -half - root;
  return b < 0 ? [c / far, far / a] : [far / a, c / far];
}
