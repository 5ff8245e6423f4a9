import { type HomogeneousValue, type Linearization, modulus, type Pencil } from "@polyeig/core";
import { assign, Block, fill } from "@polyeig/dense/workspace";
import type { BlockPolynomial } from "@polyeig/polynomial/workspace";

export const COMPANION_FORMS = ["first", "second", "third", "fourth"] as const;

/**
 * For a quadratic, "first" is [C K; −I 0] − λ[−M 0; 0 −I] and "third", which MATLAB uses, is [K 0; 0 I] − λ[−C −M; I 0].
 * "second" and "fourth" are their block transposes.
 */
export type CompanionForm = (typeof COMPANION_FORMS)[number];

/** A companion pencil of order nd in the current scope, for d ≥ 1. Recovery overwrites its argument and returns a part. */
export function companionLinearization(p: BlockPolynomial, form: CompanionForm): Linearization<Block> {
  const { reversed, transposed } = shapeOf(form);
  return { pencil: companionPencil(p, reversed, transposed), ...companionRecovery(p.size, form) };
}

function shapeOf(form: CompanionForm): { reversed: boolean; transposed: boolean } {
  return { reversed: form === "third" || form === "fourth", transposed: form === "second" || form === "fourth" };
}

/** The way back from the vectors of a companion form whose blocks have order n. */
export function companionRecovery(n: number, form: CompanionForm): Omit<Linearization<Block>, "pencil"> {
  const { reversed, transposed } = shapeOf(form);
  // On one side the vector is x times a column of powers of λ, whose larger end has the smaller relative error.
  const fromPowers = (values: readonly HomogeneousValue[], z: Block): Block => {
    for (const [j, { alpha, beta }] of values.entries()) {
      if (modulus(alpha) < beta !== reversed) assign(z.part(0, j, n, 1), z.part(z.rows - n, j, n, 1));
    }
    return z.part(0, 0, n);
  };
  const fromFirstBlock = (_: readonly HomogeneousValue[], z: Block): Block => z.part(0, 0, n);
  return {
    recoverRight: transposed ? fromFirstBlock : fromPowers,
    recoverLeft: transposed ? fromPowers : fromFirstBlock,
  };
}

function companionPencil(p: BlockPolynomial, reversed: boolean, transposed: boolean): Pencil<Block> {
  const { size: n, degree } = p;
  const [leading, ...others] = reversed ? p.coefficients : [...p.coefficients].reverse();
  const sign = reversed ? -1 : 1;
  const full = Block.zeros(n * degree, n * degree, p.complex);
  const diagonal = Block.zeros(n * degree, n * degree, p.complex);
  for (const [k, a] of others.entries())
    assign(transposed ? full.part(k * n, 0, n, n) : full.part(0, k * n, n, n), a, sign);
  fill((transposed ? full.part(0, n) : full.part(n, 0)).diagonal(), -sign);
  assign(diagonal.part(0, 0, n, n), leading, -sign);
  fill(diagonal.part(n, n).diagonal(), -sign);
  return reversed ? { a: diagonal, b: full } : { a: full, b: diagonal };
}
