import { type Basis, InputError, type MatrixPolynomial } from "@polyeig/core";
import { checkBasis } from "@polyeig/polynomial/workspace";

/**
 * The problem with its checked basis, which is left out for monomials.
 * @throws InputError if the basis is given twice, is malformed, or comes with one matrix alone.
 */
export function withBasis(problem: MatrixPolynomial, option?: Basis | Basis["kind"]): MatrixPolynomial {
  const { coefficients } = problem;
  if (problem.basis && option) throw new InputError("basis", "got one with the coefficients too, expected only one");
  const basis = checkBasis(option ?? problem.basis, coefficients.length - 1);
  if (basis.kind === "monomial") return { coefficients };
  if (coefficients.length > 1) return { coefficients, basis };
  throw new InputError("basis", `got ${basis.kind} with one matrix, which alone means Ax = λx; expected at least two`);
}
