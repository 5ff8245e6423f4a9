import { type Basis, type Complex, type HomogeneousValue, InputError } from "@polyeig/core";
import { type Block, type BlockOperator, type BlockSolver, clone, scale } from "@polyeig/dense/workspace";
import {
  BasisFunctions,
  type BasisWeights,
  basisRecurrence,
  basisWeights,
  isRealBasis,
  type MeasuredPolynomial,
  type Recurrence,
  shiftExponent,
  toQuotient,
} from "@polyeig/polynomial/workspace";

export interface FactorRequest {
  /** The matrix is Σ weights[k]·Aₖ. */
  readonly weights: readonly Complex[];
  /** Where that is P; (∞, 0) for the leading coefficient. */
  readonly shift: Complex;
  /** How many doubles must still fit beside the factors. */
  readonly reserve: number;
}

/** Where the products and solves of a large problem come from. */
export interface CoefficientSource {
  readonly coefficients: readonly BlockOperator[];
  /** Lower bounds on the 2-norms. */
  norms(): readonly number[];
  /** Whether every coefficient is known to equal its transpose. */
  isSymmetric(): boolean;
  /** Factors in the current scope. */
  factor(request: FactorRequest): BlockSolver;
}

/** A square matrix polynomial in a three-term basis, known by products with its coefficients and solves with their sums. */
export class OperatorPolynomial implements MeasuredPolynomial {
  readonly coefficients: readonly BlockOperator[];
  readonly recurrence: Recurrence;
  private knownNorms: readonly number[] | undefined;
  private readonly functions: BasisFunctions;

  /**
   * @param work Counts of what was done, which a transpose adds to.
   * @throws InputError for a basis that is not graded by degree.
   */
  constructor(
    readonly source: CoefficientSource,
    readonly basis: Basis = { kind: "monomial" },
    readonly work: { factorizations: number; solves: number } = { factorizations: 0, solves: 0 },
  ) {
    this.coefficients = source.coefficients;
    const recurrence = basisRecurrence(basis, this.degree);
    if (!recurrence) {
      throw new InputError("basis", `got ${basis.kind}, but Krylov methods need a basis with a three-term recurrence`);
    }
    this.recurrence = recurrence;
    this.functions = new BasisFunctions(basis, this.degree);
  }

  get degree(): number {
    return this.coefficients.length - 1;
  }

  get size(): number {
    return this.coefficients[0].rows;
  }

  get complex(): boolean {
    return this.coefficients.some((a) => a.complex) || !isRealBasis(this.basis);
  }

  norms(): readonly number[] {
    this.knownNorms ??= this.source.norms();
    return this.knownNorms;
  }

  weightsAt(value: HomogeneousValue): BasisWeights {
    return this.basis.kind === "monomial"
      ? basisWeights(this.degree, value)
      : this.functions.weightsAt(toQuotient(value));
  }

  /** The coefficient of hʲ in each φₖ(point + h). */
  taylor(point: Complex, j: number): Complex[] {
    return this.functions.taylorAt(point, j + 1).map((series) => shiftExponent(series[j], series[j].exponent));
  }

  /** The weights of the coefficients in P(shift), or without a shift those that pick the leading one. */
  weightsOf(shift: Complex | undefined): Complex[] {
    return shift ? this.taylor(shift, 0) : this.coefficients.map((_, k) => ({ re: Number(k === this.degree), im: 0 }));
  }

  /** Factors P(shift) in the current scope, or without a shift the leading coefficient. */
  factor(shift: Complex | undefined, reserve = 0): BlockSolver {
    const solver = this.source.factor({
      weights: this.weightsOf(shift),
      shift: shift ?? { re: Infinity, im: 0 },
      reserve,
    });
    const { work } = this;
    work.factorizations++;
    return wrapSolver(solver, (b, adjoint) => {
      work.solves += b.cols;
      if (adjoint) solver.solveAdjoint(b);
      else solver.solve(b);
    });
  }

  /** Pᵀ has the same eigenvalues, and its right vectors are the conjugates of P's left ones. */
  transpose(): OperatorPolynomial {
    const { source } = this;
    const transposed: CoefficientSource = {
      coefficients: this.coefficients.map((a) => ({
        rows: a.cols,
        cols: a.rows,
        complex: a.complex,
        multiply: (x) => conjugateInPlace(a.multiplyAdjoint(clone(x.conjugate()))),
        multiplyAdjoint: (x) => conjugateInPlace(a.multiply(clone(x.conjugate()))),
      })),
      norms: () => this.norms(),
      isSymmetric: () => source.isSymmetric(),
      factor: (request) => {
        const solver = source.factor(request);
        return wrapSolver(solver, (b, adjoint) => {
          conjugateInPlace(b);
          if (adjoint) solver.solve(b);
          else solver.solveAdjoint(b);
          conjugateInPlace(b);
        });
      },
    };
    return new OperatorPolynomial(transposed, this.basis, this.work);
  }
}

/** A solver with the given description, whose two kinds of solve go through one function. */
export function wrapSolver(
  { order, complex, singular }: Pick<BlockSolver, "order" | "complex" | "singular">,
  solve: (b: Block, adjoint: boolean) => void,
): BlockSolver {
  return { order, complex, singular, solve: (b) => solve(b, false), solveAdjoint: (b) => solve(b, true) };
}

function conjugateInPlace(x: Block): Block {
  if (x.complex) scale(x.imaginaryPart(), -1);
  return x;
}
