import type { DenseMatrix } from "./matrix.js";

/**
 * A matrix known by its products. The argument holds one vector in each column, is not changed, and may be
 * complex even when the operator is real.
 */
export interface LinearOperator<M = DenseMatrix> {
  readonly rows: number;
  readonly cols: number;
  /** Whether a real vector can have a complex image. */
  readonly complex: boolean;
  /** AX. */
  multiply(x: M): M;
  /** AᴴX. Left vectors and two-sided methods need it. */
  multiplyAdjoint?(x: M): M;
  /** The size of A, for backward errors; estimated from products when absent. */
  readonly norm?: number;
}

/** A square matrix known by its solves. Right-hand sides follow the rules of {@link LinearOperator}. */
export interface Factorization<M = DenseMatrix> {
  readonly order: number;
  readonly complex: boolean;
  /** A⁻¹B. */
  solve(b: M): M;
  /** A⁻ᴴB. */
  solveAdjoint(b: M): M;
}

/** How many eigenvalues of a Hermitian matrix have each sign. */
export interface Inertia {
  readonly positive: number;
  readonly negative: number;
  readonly zero: number;
}
