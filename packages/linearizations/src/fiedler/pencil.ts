import { type HomogeneousValue, type Linearization, modulus } from "@polyeig/core";
import { assign, Block, fill } from "@polyeig/dense/workspace";
import type { BlockPolynomial } from "@polyeig/polynomial/workspace";

/** (d − 1, …, 2, 0, 1), whose pencil has P₀ where it can be made triangular (Karlsson and Tisseur, 2015). */
export function bandedPermutation(degree: number): number[] {
  return degree === 1 ? [0] : [...Array.from({ length: degree - 2 }, (_, k) => degree - 1 - k), 0, 1];
}

/** A block row of a product of Fiedler factors: at most one identity, and −Pₖ in some other block columns. */
interface BlockRow {
  readonly identity?: number;
  readonly coefficients: readonly { readonly column: number; readonly power: number }[];
}

/** The product of the factors, taken from the right. The row that a factor multiplies by Pₖ is always a lone identity. */
function productOfFactors(permutation: readonly number[]): BlockRow[] {
  const degree = permutation.length;
  const rows: BlockRow[] = permutation.map((_, identity) => ({ identity, coefficients: [] }));
  for (const power of permutation.toReversed()) {
    const i = degree - 1 - power;
    const entry = { column: rows[i].identity as number, power };
    if (power === 0) rows[i] = { coefficients: [entry] };
    else [rows[i], rows[i + 1]] = [{ ...rows[i + 1], coefficients: [entry, ...rows[i + 1].coefficients] }, rows[i]];
  }
  return rows;
}

/**
 * The Fiedler pencil M_σ(0)⋯M_σ(d−1) − λ·diag(P_d, I), in the current scope, placed block by block with no arithmetic.
 * Recovery overwrites its argument and returns a part.
 */
export function fiedlerLinearization(p: BlockPolynomial, permutation: readonly number[]): Linearization<Block> {
  const { size: n, degree } = p;
  const a = Block.zeros(n * degree, n * degree, p.complex);
  const b = Block.identity(n * degree, p.complex);
  assign(b.part(0, 0, n, n), p.coefficients[degree]);
  for (const [i, { identity, coefficients }] of productOfFactors(permutation).entries()) {
    if (identity !== undefined) fill(a.part(i * n, identity * n, n, n).diagonal(), 1);
    for (const { column, power } of coefficients) assign(a.part(i * n, column * n, n, n), p.coefficients[power], -1);
  }
  // The first block of either vector is a power of λ times the wanted one, and so fails at 0. The block with no power
  // is found from how many of 0, 1, 2, … come in that order in σ, or for a left vector in the opposite order.
  const recovery = (direction: number) => {
    let steps = 0;
    while (steps < degree - 1 && direction * (permutation.indexOf(steps + 1) - permutation.indexOf(steps)) > 0) steps++;
    return (values: readonly HomogeneousValue[], z: Block): Block => {
      for (const [j, { alpha, beta }] of values.entries()) {
        if (modulus(alpha) <= beta) assign(z.part(0, j, n, 1), z.part((degree - 1 - steps) * n, j, n, 1));
      }
      return z.part(0, 0, n);
    };
  };
  return { pencil: { a, b }, recoverRight: recovery(1), recoverLeft: recovery(-1) };
}
