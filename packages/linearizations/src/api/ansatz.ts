import {
  type Complex,
  InputError,
  type Linearization,
  type MatrixLike,
  type MatrixPolynomialLike,
  type Scalar,
} from "@polyeig/core";
import { type Block, copyArgument, heap } from "@polyeig/dense/workspace";
import { toScalars } from "@polyeig/polynomial/workspace";
import {
  type AnsatzPencil,
  doubleAnsatzPencil,
  leftAnsatzPencil,
  palindromicPencil,
  rightAnsatzPencil,
} from "../pencils/ansatz.js";
import { loadUnscaled, onArrays } from "./on-arrays.js";

export interface AnsatzForm extends Linearization {
  /** False if the pencil is singular to working precision, so that its eigenvalues say nothing of the polynomial's. */
  readonly isLinearization: boolean;
}

function checkAnsatz(ansatz: readonly Scalar[], degree: number): Complex[] {
  const { re, im } = toScalars(ansatz, "ansatz");
  if (re.length !== degree) throw new InputError("ansatz", `got ${re.length} numbers, expected the degree, ${degree}`);
  if (!im && re.every((x) => x === 0)) throw new InputError("ansatz", "got the zero vector, expected any other");
  return Array.from(re, (x, i) => ({ re: x, im: im?.[i] ?? 0 }));
}

function checkFree(free: MatrixLike | undefined, rows: number, cols: number): Block | undefined {
  const w = free === undefined ? undefined : copyArgument("free", free);
  if (!w || (w.rows === rows && w.cols === cols)) return w;
  throw new InputError("free", `got a ${w.rows}×${w.cols} matrix, expected ${rows}×${cols}`);
}

function publish(built: AnsatzPencil): AnsatzForm {
  return { ...onArrays(built), isLinearization: built.isLinearization };
}

/**
 * A pencil of 𝕃₁: (A − λB)(Λ ⊗ I) = v ⊗ P(λ), with Λ = (λᵈ⁻¹, …, 1)ᵀ.
 * @param ansatz v, of d numbers.
 * @param free The last n(d − 1) columns of B, which may be anything. The default always gives a linearization.
 * @throws InputError unless the shapes fit, v ≠ 0 and the basis is monomial.
 * @example l1Form([K, C, M], [1, 0]).pencil // the first companion form
 */
export function l1Form(problem: MatrixPolynomialLike, ansatz: readonly Scalar[], free?: MatrixLike): AnsatzForm {
  return heap.scoped(() => {
    const p = loadUnscaled(problem, "l1Form");
    const order = p.size * p.degree;
    return publish(rightAnsatzPencil(p, checkAnsatz(ansatz, p.degree), checkFree(free, order, order - p.size)));
  });
}

/**
 * A pencil of 𝕃₂: (Λᵀ ⊗ I)(A − λB) = vᵀ ⊗ P(λ).
 * @param free The last n(d − 1) rows of B. The default always gives a linearization.
 * @throws InputError unless the shapes fit, v ≠ 0 and the basis is monomial.
 * @example l2Form([K, C, M], [1, 0]).pencil // the second companion form
 */
export function l2Form(problem: MatrixPolynomialLike, ansatz: readonly Scalar[], free?: MatrixLike): AnsatzForm {
  return heap.scoped(() => {
    const p = loadUnscaled(problem, "l2Form");
    const order = p.size * p.degree;
    return publish(leftAnsatzPencil(p, checkAnsatz(ansatz, p.degree), checkFree(free, order - p.size, order)));
  });
}

/**
 * The pencil of 𝔻𝕃 = 𝕃₁ ∩ 𝕃₂, which is symmetric if P is, and Hermitian if P is and v is real. It is a linearization
 * unless a root of v₁xᵈ⁻¹ + … + v_d is an eigenvalue, where v₁ = 0 counts as a root at ∞.
 * @throws InputError unless v has d numbers, not all zero, and the basis is monomial.
 * @example dlForm([K, C, M], [0, 1]).pencil // [M 0; 0 −K] and [0 M; M C], up to sign
 */
export function dlForm(problem: MatrixPolynomialLike, ansatz: readonly Scalar[]): AnsatzForm {
  return heap.scoped(() => {
    const p = loadUnscaled(problem, "dlForm");
    return publish(doubleAnsatzPencil(p, checkAnsatz(ansatz, p.degree)));
  });
}

/**
 * The pencil A + λAᵀ of a T-palindromic quadratic, one with K = Mᵀ and C = Cᵀ. Any other quadratic gets the same
 * pencil of 𝕃₁ without the symmetry. It is a linearization unless −1 is an eigenvalue.
 * @throws InputError unless there are three square coefficients in the monomial basis.
 * @example palindromicForm([Mᵀ, C, M]).pencil
 */
export function palindromicForm(problem: MatrixPolynomialLike): AnsatzForm {
  return heap.scoped(() => {
    const p = loadUnscaled(problem, "palindromicForm");
    if (p.degree !== 2) throw new InputError("coefficients", `got ${p.degree + 1}, but palindromicForm takes 3`);
    return publish(palindromicPencil(p));
  });
}
