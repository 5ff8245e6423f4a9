// The eigenpairs of one slice. With the shift in its middle they are the dominant ones, and inertia says how many.
import { type Random, UNIT_ROUNDOFF } from "@polyeig/core";
import { assign, Block, clone, dot, heap, multiply, normalizeColumns } from "@polyeig/dense/workspace";
import { applyWeighted, backwardErrors, toHomogeneous } from "@polyeig/polynomial/workspace";
import type { SparseFactors } from "@polyeig/sparse/workspace";
import type { KrylovOperator } from "../decompositions/decomposition.js";
import { LanczosDecomposition } from "../decompositions/lanczos.js";
import type { OperatorPolynomial } from "../problem/operator-polynomial.js";
import { findRitzPairs, type RitzValue } from "../restarts/ritz.js";
import { schurRestart } from "../restarts/schur.js";
import type { DefiniteLinearization } from "./definite-operator.js";

export interface Slice {
  readonly center: number;
  readonly radius: number;
  /** How many eigenvalues it holds. */
  readonly count: number;
  /** Of P(center). */
  readonly factors: SparseFactors;
}

export interface SliceSettings {
  readonly tolerance: number;
  /** The most restarts in a row that may pass without a new eigenvalue. */
  readonly maxRestarts: number;
  readonly random: Random;
}

export interface SlicePairs {
  readonly values: number[];
  readonly vectors: Block;
  readonly errors: Float64Array;
}

const STRIDE = 6;
const POLISHING_STEPS = 2;

/** The pairs that were found in the slice, in the current scope. They are orthogonal in the linearization, so none is doubled. */
export function solveSlice(
  p: OperatorPolynomial,
  form: DefiniteLinearization,
  slice: Slice,
  settings: SliceSettings,
): SlicePairs {
  const { center, radius, count, factors } = slice;
  const operator = form.invertedAt(center, radius, factors);
  const capacity = Math.min(operator.size, count + Math.min(2 * count, 100) + 30);
  heap.requireRoom(
    operator.size * (capacity + count) * (operator.complex ? 2 : 1),
    `a slice with ${count} eigenvalues`,
  );
  const lanczos = new LanczosDecomposition(operator, capacity, { weigh: (v) => form.weigh(v) });
  lanczos.random = settings.random;
  // In a narrow slice the operator itself is known only to this relative accuracy.
  const noise = (4 * UNIT_ROUNDOFF * Math.abs(center)) / radius;
  const found = iterate(lanczos, count, Math.max(settings.tolerance / 10, noise, UNIT_ROUNDOFF), settings.maxRestarts);

  // SVy costs nothing, and is free of the stiff components that weigh most in a backward error.
  const h = lanczos.invariant ? lanczos.h.part(0, 0, lanczos.order) : lanczos.h;
  const y = Block.allocate(h.rows, found.length, operator.complex);
  for (const [j, { vector, theta }] of found.entries()) multiply(y.column(j), h, vector, 1 / theta.re);
  const z = lanczos.vectors(y);
  const values = found.map(({ theta }) => center + radius / theta.re);
  const vectors = clone(form.block(z, 0));
  const errors = measure(p, values, vectors);
  const pairs = { values, vectors, errors };
  for (let j = 0; j < values.length; j++) {
    for (let step = 0; step < POLISHING_STEPS && errors[j] > settings.tolerance / 10; step++) {
      heap.scoped(() => polishPair(p, form, operator, z.column(j), pairs, j));
    }
  }
  return pairs;
}

function measure(p: OperatorPolynomial, values: readonly number[], vectors: Block): Float64Array {
  return backwardErrors(
    p,
    values.map((re) => toHomogeneous({ re, im: 0 })),
    vectors,
    "right",
  );
}

/** Thick-restart Lanczos until `count` Ritz values with |θ| > 1 have settled, or no more do. Returns the settled ones. */
function iterate(lanczos: LanczosDecomposition, count: number, level: number, maxRestarts: number): RitzValue[] {
  const { capacity, operator } = lanczos;
  const look = (): { ritz: ReturnType<typeof findRitzPairs>; inside: RitzValue[]; settled: RitzValue[] } => {
    const ritz = findRitzPairs(lanczos.h, ({ re }) => -Math.abs(re), true);
    const inside = ritz.values.filter(({ score }) => score < -1);
    return { ritz, inside, settled: inside.filter(({ residual, score }) => residual <= -level * score) };
  };
  // `idle` is reset only when `most` grows, which it cannot do beyond `count`.
  for (let most = 0, idle = 0, done = false; !done; ) {
    const stop = Math.min(capacity, Math.max(count, lanczos.order) + STRIDE + (count >> 3));
    const ended = !(lanczos.order > 0 || lanczos.renew()) || !lanczos.extend(stop) || lanczos.order === operator.size;
    done = heap.scoped(() => {
      const { ritz, inside, settled } = look();
      if (ended || settled.length >= count) return true;
      if (settled.length > most) [most, idle] = [settled.length, 0];
      const next = ritz.values.slice(inside.length).find(({ residual }) => residual > 0);
      // A Krylov space holds one vector of each eigenvalue. Once it has moved on beyond the slice, copies need a new one.
      const exhausted = settled.length === inside.length && (!next || next.residual < 0.01 * (1 + next.score));
      if (!exhausted && lanczos.order < capacity) return false;
      if (idle++ >= maxRestarts) return true;
      const keep = exhausted ? inside.length : Math.min(capacity - 1, (count + capacity) >> 1);
      if (keep === 0) lanczos.truncate(0);
      else lanczos.restart(schurRestart(ritz, ritz.values.slice(0, keep)));
      return exhausted && !lanczos.renew();
    });
  }
  return lanczos.order > 0 ? look().settled : [];
}

/** A step of inverse iteration on z, then for each of its blocks a Newton step on xᴴP(λ)x. The best pair is kept. */
function polishPair(
  p: OperatorPolynomial,
  form: DefiniteLinearization,
  operator: KrylovOperator,
  z: Block,
  pairs: SlicePairs,
  j: number,
): void {
  operator.apply(z, clone(z));
  normalizeColumns(z);
  for (let k = 0; k < p.degree; k++) {
    const x = form.block(z, k);
    const lambda = { re: pairs.values[j], im: 0 };
    const [height, slope] = [0, 1].map((order) => dot(x, applyWeighted(p, [p.taylor(lambda, order)], x, "right")).re);
    const value = lambda.re - height / slope;
    const [error] = Number.isFinite(value) ? measure(p, [value], x) : [1];
    if (!(error < pairs.errors[j])) continue;
    [pairs.values[j], pairs.errors[j]] = [value, error];
    assign(pairs.vectors.column(j), x);
  }
}
