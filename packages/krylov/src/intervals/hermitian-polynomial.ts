import { type Inertia, InputError, type SparseMatrix, UNIT_ROUNDOFF } from "@polyeig/core";
import { type Block, dot, heap } from "@polyeig/dense/workspace";
import { requireMonomial } from "@polyeig/polynomial/workspace";
import {
  analyze,
  compress,
  copyInSparse,
  factorSparse,
  findSymmetry,
  type SparseAnalysis,
  type SparseBlock,
  SparseCombination,
  type SparseFactors,
  transposeMatrix,
} from "@polyeig/sparse/workspace";
import { type CheckedProblem, isOperator } from "../problem/input.js";

/** Assembly in floating point leaves about this much asymmetry, beside the largest entry. */
const ASYMMETRY = 64 * UNIT_ROUNDOFF;

/** A sparse pencil or quadratic with exactly Hermitian coefficients, and one symbolic analysis for all their real sums. */
export class HermitianPolynomial {
  readonly size: number;
  readonly degree: number;
  readonly complex: boolean;
  readonly matrices: readonly SparseMatrix[];
  readonly work = { factorizations: 0, solves: 0 };
  private readonly combination: SparseCombination;
  private readonly analysis: SparseAnalysis;

  /**
   * @param user The method's name, for errors.
   * @param workload The factorizations and solves to expect, which decide how much an ordering may cost.
   * @throws InputError unless the coefficients are matrices, Hermitian up to rounding, in the monomial basis.
   */
  constructor(
    { coefficients, basis }: CheckedProblem,
    user: string,
    workload: { factorizations: number; solves: number },
  ) {
    requireMonomial(basis, user);
    this.matrices = coefficients.map((a, k) => {
      const part = isOperator(a) ? undefined : hermitianPart(compress(a));
      if (part) return part;
      const fault = isOperator(a)
        ? `is an operator, but ${user} needs its entries`
        : `is not Hermitian, which ${user} requires`;
      throw new InputError(`coefficients[${k}]`, fault);
    });
    this.size = coefficients[0].rows;
    this.degree = coefficients.length - 1;
    this.complex = this.matrices.some(({ im }) => im !== undefined);
    this.combination = new SparseCombination(this.matrices);
    this.analysis = analyze(this.combination.pattern, { ...workload, matchRows: false });
  }

  /** The weights of the coefficients in P(σ). */
  at(sigma: number): number[] {
    return this.matrices.map((_, k) => sigma ** k);
  }

  /** Σ weights[k]·Aₖ in the current scope, without the entries of unused terms. */
  load(weights: readonly number[]): SparseBlock {
    const used = (_: unknown, k: number): boolean => weights[k] !== 0;
    const matrices = this.matrices.filter(used);
    return copyInSparse(
      matrices.length > 0
        ? new SparseCombination(matrices).combine(weights.filter(used))
        : this.combination.combine(weights),
    );
  }

  /** LDL of Σ weights[k]·Aₖ in the current scope. @throws InputError if the sum overflows. */
  factor(weights: readonly number[], refine: "auto" | "never" = "auto"): SparseFactors {
    const sum = this.combination.combine(weights);
    if (!sum.re.every(Number.isFinite)) throw new InputError("interval", "reaches so far that P(λ) overflows");
    this.work.factorizations++;
    return factorSparse(sum, this.analysis, { method: "ldl", refine });
  }

  inertia(weights: readonly number[]): Inertia {
    return heap.scoped(() => this.factor(weights, "never").inertia as Inertia);
  }
}

/** xᴴAx for a Hermitian A. */
export function quadraticForm(a: SparseBlock, x: Block): number {
  return heap.scoped(() => dot(x, a.multiply(x)).re);
}

/** (A + Aᴴ)/2, unless that differs from A by more than rounding. */
function hermitianPart(a: SparseMatrix): SparseMatrix | undefined {
  if (["real-symmetric", "hermitian"].includes(findSymmetry(a))) return a;
  const transposed = transposeMatrix(a);
  const both = new SparseCombination([a, { ...transposed, im: transposed.im?.map((y) => -y) }]);
  const largest = ({ re, im }: SparseMatrix): number =>
    re.reduce((most, x, k) => Math.max(most, Math.abs(x), Math.abs(im?.[k] ?? 0)), 0);
  return largest(both.combine([0.5, -0.5])) <= ASYMMETRY * largest(a) ? both.combine([0.5, 0.5]) : undefined;
}
