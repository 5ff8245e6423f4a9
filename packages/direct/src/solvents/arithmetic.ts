import { type DenseMatrix, type Matrix, UNIT_ROUNDOFF } from "@polyeig/core";
import { HierarchicalMatrix, type HierarchicalOptions, type LowRank } from "@polyeig/dense/quasiseparable";
import {
  addScaled,
  assign,
  type Block,
  clone,
  copyIn,
  copyOut,
  factorLu,
  heap,
  largestPart,
  multiply,
  product,
} from "@polyeig/dense/workspace";
import { CyclicReduction } from "./cyclic-reduction.js";
import { HierarchicalReduction } from "./hierarchical-reduction.js";

/** What the driver needs of a running cyclic reduction. */
export interface Iteration<M> {
  /** The size of the last change of B, relative to B. */
  readonly change: number;
  /** False at a breakdown. */
  step(): boolean;
  /** −(B + G)⁻¹C with the original B and C, or undefined if there is no inverse. */
  solvent(): M | undefined;
  statistics(): Record<string, number>;
}

/** The matrices that cyclic reduction runs on. All is called within one scope. */
export interface Arithmetic<M, Result> {
  /** A change of B under this is noise. */
  readonly precision: number;
  load(matrix: Matrix): M;
  plusLowRank(a: M, term: LowRank<DenseMatrix>): M;
  apply(a: M, x: Block): Block;
  start(c: M, b: M, a: M): Iteration<M>;
  finish(a: M): Result;
}

/** Entries under this fraction of the largest change nothing, and their products would be slow subnormal numbers. */
const NEGLIGIBLE = 1e-100;

export function denseArithmetic(complex: boolean): Arithmetic<Block, DenseMatrix> {
  return {
    precision: UNIT_ROUNDOFF,
    load: (matrix) => copyIn(matrix, complex),
    plusLowRank(a, { u, v }) {
      const sum = clone(a);
      multiply(sum, copyIn(u), copyIn(v).adjoint(), 1, 1);
      return sum;
    },
    apply: product,
    start(c, b, a) {
      const reduction = new CyclicReduction({ a, b, c }, false);
      return {
        get change() {
          return reduction.change;
        },
        step() {
          for (const block of [reduction.a, reduction.b, reduction.c]) flushTinyEntries(block);
          return reduction.step();
        },
        solvent() {
          const [x, pivot] = [reduction.c, reduction.g];
          addScaled(pivot, b);
          assign(x, c, -1);
          const lu = factorLu(pivot);
          lu.solve(x);
          return lu.singular ? undefined : x;
        },
        statistics: () => ({}),
      };
    },
    finish: copyOut,
  };
}

function flushTinyEntries(a: Block): void {
  const least = NEGLIGIBLE * largestPart(a);
  const { f64 } = heap;
  for (const part of a.complex ? [a.realPart(), a.imaginaryPart()] : [a]) {
    for (let j = 0; j < a.cols; j++)
      for (let at = part.position(0, j), end = at + a.rows; at < end; at++) if (Math.abs(f64[at]) < least) f64[at] = 0;
  }
}

export function hierarchicalArithmetic(
  options: HierarchicalOptions,
): Arithmetic<HierarchicalMatrix, HierarchicalMatrix> {
  return {
    precision: Math.max(UNIT_ROUNDOFF, options.tolerance ?? 0),
    load: (matrix) => HierarchicalMatrix.from(matrix, options),
    plusLowRank: (a, term) => a.plusLowRank(term),
    apply: (a, x) => copyIn(a.multiply(copyOut(x))),
    start: (c, b, a) => new HierarchicalReduction(c, b, a),
    finish: (a) => a,
  };
}
