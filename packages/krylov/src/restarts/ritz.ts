import { type Complex, complexSubtract, conjugate, modulus } from "@polyeig/core";
import {
  addScaled,
  assign,
  Block,
  clone,
  decomposeHermitian,
  decomposeSchur,
  frobeniusNorm,
  product,
  type SchurForm,
  type SchurValue,
  schurEigenvectors,
} from "@polyeig/dense/workspace";
import { orthonormalize } from "../basis/gram-schmidt.js";
import { leading } from "../basis/tall.js";

/** How much an eigenvalue of the operator is wanted; the least score comes first. */
export type Score = (theta: Complex) => number;

export interface RitzValue {
  readonly theta: Complex;
  /** Whether it stands for its conjugate too, as the 2×2 block of a real Schur form. */
  readonly paired: boolean;
  /** Its first row in the Schur form. */
  readonly position: number;
  /** The better score of a pair. */
  readonly score: number;
  /** The unit eigenvector y of H. */
  readonly vector: Block;
  /** ‖SVy − θVy‖. */
  readonly residual: number;
}

export interface RitzPairs {
  /** The (k + 1)×k matrix that they come from. */
  readonly h: Block;
  readonly form: SchurForm & { readonly z: Block };
  /** The best first. */
  readonly values: readonly RitzValue[];
}

/** The Ritz pairs of a decomposition, in the current scope. */
export function findRitzPairs(h: Block, score: Score, hermitian = false): RitzPairs {
  const k = h.cols;
  const square = clone(h.part(0, 0, k));
  const { values: found, ...form } = hermitian ? diagonalForm(square) : schurForm(square);
  const vectors = hermitian ? clone(form.z) : schurEigenvectors(form, found, "right");
  const residuals = product(h.row(k), vectors);
  const values = found.map(({ alpha: theta, paired, position }, j) => ({
    theta,
    paired,
    position,
    score: paired ? Math.min(score(theta), score(conjugate(theta))) : score(theta),
    vector: vectors.column(j),
    residual: modulus(residuals.get(0, j)),
  }));
  return { h, form, values: values.sort(byScore) };
}

/** Also orders infinite scores, whose difference is not a number. */
export function byScore(first: { readonly score: number }, second: { readonly score: number }): number {
  return Number(first.score > second.score) - Number(first.score < second.score);
}

type Form = RitzPairs["form"] & { readonly values: readonly SchurValue[] };

function schurForm(a: Block): Form {
  const { z, values } = decomposeSchur({ a }, { right: true });
  return { a, z: z as Block, values };
}

function diagonalForm(a: Block): Form {
  const { values, vectors } = decomposeHermitian(a, true);
  const diagonal = Block.zeros(a.rows, a.rows, a.complex);
  assign(diagonal.diagonal(), values);
  const listed = Array.from({ length: a.rows }, (_, position) => ({
    alpha: values.get(position, 0),
    beta: 1,
    position,
    paired: false,
    converged: true,
  }));
  return { a: diagonal, z: vectors as Block, values: listed };
}

type Scored = Pick<RitzValue, "theta" | "paired" | "score">;

/** The fewest leading values that hold the `count` best eigenvalues, a conjugate counting by its own score. */
export function bestValues<Value extends Scored>(values: readonly Value[], count: number, score: Score): Value[] {
  const partners: number[] = [];
  const best: Value[] = [];
  for (const value of values) {
    if (best.length + partners.filter((partner) => partner <= value.score).length >= count) break;
    best.push(value);
    if (value.paired) partners.push(Math.max(score(value.theta), score(conjugate(value.theta))));
  }
  return best;
}

/** How many rows of the Schur form the values fill. */
export function rowsOf(values: readonly Pick<RitzValue, "paired">[]): number {
  return values.reduce((sum, { paired }) => sum + (paired ? 2 : 1), 0);
}

/** The leading values that fill `rows` rows. A pair at the cut is kept if that stays within `most` rows. */
export function leadingValues<Value extends Scored>(values: readonly Value[], rows: number, most: number): Value[] {
  let count = 0;
  for (let filled = 0; count < values.length && filled < rows; count++) {
    filled += values[count].paired ? 2 : 1;
    if (filled > most) break;
  }
  return values.slice(0, count);
}

/**
 * The eigenvectors of H for the values, side by side. Those of a repeated eigenvalue come out of the back substitution
 * at an angle that rounding decides, so they are made orthonormal if they remain eigenvectors to a relative `tolerance`.
 */
export function independentVectors({ h }: RitzPairs, values: readonly RitzValue[], tolerance: number): Block {
  const k = h.cols;
  const y = Block.allocate(k, values.length, h.complex || values.some(({ paired }) => paired));
  for (const [j, { theta, vector }] of values.entries()) {
    assign(y.column(j), y.complex ? vector : vector.realPart());
    const limit = tolerance * modulus(theta);
    const twins = Block.allocate(k, j, y.complex);
    let count = 0;
    for (let i = 0; i < j; i++) {
      if (modulus(complexSubtract(values[i].theta, theta)) > limit) continue;
      assign(twins.column(count), y.column(i));
      if (orthonormalize(leading(twins, count), twins.column(count)) > 0) count++;
    }
    const candidate = clone(y.column(j));
    if (count === 0 || orthonormalize(leading(twins, count), candidate) === 0) continue;
    const defect = product(h.part(0, 0, k), candidate);
    addScaled(defect, candidate, { re: -theta.re, im: -theta.im });
    if (frobeniusNorm(defect) <= limit) assign(y.column(j), candidate);
  }
  return y;
}
