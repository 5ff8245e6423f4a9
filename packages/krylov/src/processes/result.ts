import { type Complex, type ComplexVector, conjugate, type DenseMatrix, modulus, requireInteger } from "@polyeig/core";
import {
  assign,
  type Block,
  type BlockOperator,
  copyIn,
  copyOut,
  frobeniusNorm,
  heap,
  normalizeColumns,
} from "@polyeig/dense/workspace";
import type { KrylovDecomposition } from "../decompositions/decomposition.js";
import type { TwoSidedOperator } from "../decompositions/two-sided.js";
import { checkCoefficient, checkVector, loadOperator, type OperatorLike, type VectorLike } from "../problem/input.js";
import { findRitzPairs } from "../restarts/ritz.js";
import { schurRestart } from "../restarts/schur.js";

export interface ProcessOptions {
  /** k, the number of products. Fewer are taken if the process breaks down. */
  readonly steps: number;
  /** All ones by default. */
  readonly start?: VectorLike;
}

export interface RitzPair extends Complex {
  /** Of length 1. */
  readonly vector: ComplexVector;
  /** ‖Ax − θx‖. A process reads it from its recurrence, without a product. */
  readonly residual: number;
}

/** A·Vₖ = Vₖ₊₁·H. After a breakdown V has only k columns, and H is square. */
export interface ProcessResult {
  readonly basis: DenseMatrix;
  readonly h: DenseMatrix;
  /** Whether it stopped at an invariant subspace. */
  readonly breakdown: boolean;
  /** By decreasing modulus. */
  readonly ritzPairs: readonly RitzPair[];
  /** VₖZ and ZᴴHₖZ, for the Schur vectors Z of Hₖ in the order of `ritzPairs`. */
  readonly schur: { readonly vectors: DenseMatrix; readonly form: DenseMatrix };
}

/** Checks a caller's matrix or operator, and brings it into the current scope. */
export function loadArgument(argument: string, a: OperatorLike, order?: number): BlockOperator {
  return loadOperator(argument, checkCoefficient(argument, a, order));
}

export function loadStart(start: VectorLike | undefined, size: number, argument = "start"): Block {
  return copyIn(checkVector(argument, start ?? new Float64Array(size).fill(1), [size]));
}

export function readSteps(options: ProcessOptions, dimension: number): number {
  return Math.min(requireInteger("steps", options?.steps, 1), dimension);
}

export function asKrylovOperator(a: BlockOperator, complex: boolean): TwoSidedOperator {
  return {
    size: a.rows,
    blocks: 1,
    complex: complex || a.complex,
    apply: (target, v) => heap.scoped(() => assign(target, a.multiply(v))),
    applyAdjoint: (target, u) => heap.scoped(() => assign(target, a.multiplyAdjoint(u))),
  };
}

export function copyOutVector(x: Block): ComplexVector {
  const { re, im } = copyOut(x);
  return { re, im: im ?? new Float64Array(re.length) };
}

/** One pair, or both members of a conjugate one. The vector is overwritten with a unit one. */
export function listPairs(theta: Complex, paired: boolean, x: Block, residual: number): RitzPair[] {
  const relative = residual / frobeniusNorm(x);
  normalizeColumns(x);
  const first = { re: theta.re, im: theta.im, vector: copyOutVector(x), residual: relative };
  return paired ? [first, { ...conjugate(theta), vector: copyOutVector(x.conjugate()), residual: relative }] : [first];
}

/**
 * Runs a decomposition to its capacity or first breakdown, and copies it out.
 * @param recover Turns vectors of the operator into those of the caller's problem, in place.
 */
export function runProcess(
  decomposition: KrylovDecomposition,
  start: Block,
  recover?: (x: Block) => void,
): ProcessResult {
  decomposition.renew(start);
  while (decomposition.order < decomposition.capacity && decomposition.step());
  const { order: k, invariant, h } = decomposition;
  const vectors = (y?: Block): Block => {
    const x = decomposition.vectors(y);
    recover?.(x);
    return x;
  };
  const basis = vectors();
  const tail = invariant ? 0 : frobeniusNorm(basis.column(k));
  const ritz = findRitzPairs(h, (theta) => -modulus(theta), decomposition.hermitian);
  const ordered = schurRestart(ritz, ritz.values);
  return {
    basis: copyOut(basis),
    h: copyOut(invariant ? h.part(0, 0, k) : h),
    breakdown: invariant,
    ritzPairs: ritz.values.flatMap(({ theta, paired, vector, residual }) =>
      heap.scoped(() => listPairs(theta, paired, vectors(vector), residual * tail)),
    ),
    schur: { vectors: copyOut(vectors(ordered.z.part(0, 0, k, k))), form: copyOut(ordered.h.part(0, 0, k)) },
  };
}
