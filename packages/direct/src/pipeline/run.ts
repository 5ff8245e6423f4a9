import {
  type EigenOptions,
  type EigenResult,
  InputError,
  type MatrixPolynomialLike,
  requireSquare,
  toMatrixPolynomial,
} from "@polyeig/core";
import { heap } from "@polyeig/dense/workspace";
import {
  BlockPolynomial,
  grade,
  requireMonomial,
  type Sides,
  type SolverReport,
  type Spectrum,
  sidesToCompute,
} from "@polyeig/polynomial/workspace";

/** What a method is to compute. It can be passed to QZ as it is. */
export interface Request extends Sides, Pick<EigenOptions, "onProgress"> {}

/** A method's outcome, in the caller's variable and still in the workspace. */
export interface Solution extends SolverReport {
  readonly spectrum: Spectrum;
}

export interface Method {
  readonly name: string;
  /** The one degree that it is defined for, if there is one. */
  readonly degree?: number;
  /** Whether it takes every basis. Otherwise any but the monomials is refused. */
  readonly anyBasis?: boolean;
  solve(p: BlockPolynomial, request: Request): Solution;
}

/** The frame of every direct solver: check the input, copy it in, run the method, grade the outcome. */
export function runMethod(method: Method, input: MatrixPolynomialLike, options: EigenOptions): EigenResult {
  const problem = toMatrixPolynomial(input);
  const request = { ...sidesToCompute(options), onProgress: options.onProgress };
  if (!method.anyBasis) requireMonomial(problem.basis, method.name);
  const { coefficients } = problem;
  const degree = coefficients.length - 1;
  if (degree !== (method.degree ?? Math.max(1, degree))) {
    const expected = method.degree === undefined ? "at least 2" : method.degree + 1;
    throw new InputError("coefficients", `got ${coefficients.length}, but ${method.name} takes ${expected}`);
  }
  requireSquare("coefficients[0]", coefficients[0]);
  const n = coefficients[0].rows;
  const copies = (2 + (request.right ? 3 : 0) + (request.left ? 3 : 0)) * (n * degree) ** 2 + 4 * (degree + 1) * n * n;
  const advice = "ask for a few near a target instead, with polyeigs and `near`, or with --near";
  heap.requireRoom(
    copies * (coefficients.some(({ im }) => im) ? 2 : 1),
    `finding all ${n * degree} eigenvalues`,
    advice,
  );

  return heap.scoped(() => {
    const p = BlockPolynomial.load(problem);
    const { spectrum, ...report } = method.solve(p, request);
    return grade(p, spectrum, report, options);
  });
}
