import type { Complex } from "./complex.js";
import type { DenseMatrix } from "./matrix.js";

/** A − λB. Every package uses this sign. */
export interface Pencil<M = DenseMatrix> {
  readonly a: M;
  readonly b: M;
}

/** λ = α/β, with β real and nonnegative; β = 0 is infinity. */
export interface HomogeneousValue {
  readonly alpha: Complex;
  readonly beta: number;
}

/** A pencil with the eigenvalues of a matrix polynomial, and the way from its vectors to the polynomial's. */
export interface Linearization<M = DenseMatrix> {
  readonly pencil: Pencil<M>;
  /** Column j of `z` solves (A − λB)z = 0 for `values[j]`; column j of the result solves P(λ)x = 0. */
  recoverRight(values: readonly HomogeneousValue[], z: M): M;
  /** The same for wᴴ(A − λB) = 0 and yᴴP(λ) = 0. */
  recoverLeft(values: readonly HomogeneousValue[], w: M): M;
}
