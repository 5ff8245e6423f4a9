import { assign, Block, fill } from "@polyeig/dense/workspace";
import { BlockPolynomial } from "@polyeig/polynomial/workspace";

export const QUADRATIFICATION_FORMS = ["first", "second"] as const;

/**
 * With B₁ = A₀ + λA₁ + λ²A₂ and B₂ = λA₃ + λ²A₄, "first" is [B₂ B₁; −I λ²I] and "second" is its block transpose
 * (De Terán, Dopico and Mackey's companion forms of grade 2, as in Drmač and Šain Glibić's kvarteig).
 */
export type QuadratificationForm = (typeof QUADRATIFICATION_FORMS)[number];

/** A quadratic of order 2n with the eigenvalues and Jordan structure of a quartic, in the current scope. */
export function quadratify(p: BlockPolynomial, form: QuadratificationForm): BlockPolynomial {
  const n = p.size;
  const coefficients = [0, 1, 2].map((k) => {
    const whole = Block.zeros(2 * n, 2 * n, p.complex);
    const block = (i: number, j: number): Block => (form === "first" ? whole.part(i, j, n, n) : whole.part(j, i, n, n));
    assign(block(0, n), p.coefficients[k]);
    if (k > 0) assign(block(0, 0), p.coefficients[k + 2]);
    if (k === 0) fill(block(n, 0).diagonal(), -1);
    if (k === 2) fill(block(n, n).diagonal(), 1);
    return whole;
  });
  return new BlockPolynomial(coefficients);
}
