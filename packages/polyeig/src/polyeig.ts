import {
  type Basis,
  type EigenOptions,
  type EigenResult,
  type Matrix,
  type MatrixPolynomial,
  type MatrixPolynomialLike,
  requireChoice,
  requireOptions,
  requireSquare,
  sparseFromTriplets,
  toMatrixPolynomial,
} from "@polyeig/core";
import { companion, fiedler, hyperbolic, kvadeig, kvarteig, quadeig, secular, tropical } from "@polyeig/direct";
import { aberth, laguerre } from "@polyeig/roots/matrix";
import { solveAutomatically } from "./automatic.js";
import { withBasis } from "./basis-option.js";

export const DENSE_METHODS = [
  "auto",
  "companion",
  "quadeig",
  "kvadeig",
  "kvarteig",
  "tropical",
  "hyperbolic",
  "fiedler",
  "secular",
  "laguerre",
  "aberth",
] as const;

export type DenseMethod = (typeof DENSE_METHODS)[number];

export interface PolyeigOptions extends EigenOptions {
  /** "auto" by default. A named method runs with its own defaults; `@polyeig/direct` has its further options. */
  readonly method?: DenseMethod;
  /** "descending" if the first coefficient multiplies the highest power. The nodes of a basis keep their order. */
  readonly order?: "ascending" | "descending";
  /** The functions that the coefficients multiply, by name or with their nodes; monomials by default. */
  readonly basis?: Basis | Exclude<Basis["kind"], "three-term" | "newton" | "lagrange">;
}

type Solver = (problem: MatrixPolynomial, options: EigenOptions) => EigenResult;

const SOLVERS: Record<DenseMethod, Solver> = {
  auto: solveAutomatically,
  companion,
  quadeig,
  kvadeig,
  kvarteig,
  tropical,
  hyperbolic,
  fiedler,
  secular,
  laguerre,
  aberth,
};

/**
 * Every eigenvalue of A₀ + λA₁ + … + λᵈA_d, each with its backward error. A list of one matrix means Ax = λx.
 * @throws InputError for malformed coefficients or options; CapacityError if the problem cannot fit the workspace.
 * @example polyeig([[[2]], [[-3]], [[1]]]).eigenvalues.map(({ re }) => re) // [1, 2]
 */
export function polyeig(coefficients: MatrixPolynomialLike, options: PolyeigOptions = {}): EigenResult {
  requireOptions(options, { method: true, vectors: true, order: true, basis: true, threads: true, onProgress: true });
  const method = requireChoice("method", options.method ?? "auto", DENSE_METHODS);
  const order = requireChoice("order", options.order ?? "ascending", ["ascending", "descending"]);
  const given = withBasis(toMatrixPolynomial(coefficients), options.basis);
  const list = order === "ascending" ? given.coefficients : given.coefficients.toReversed();
  const problem =
    list.length === 1 ? { coefficients: [list[0], minusIdentityLike(list[0])] } : { ...given, coefficients: list };
  return SOLVERS[method](problem, {
    vectors: options.vectors,
    onProgress: options.onProgress,
    threads: options.threads,
  });
}

/** The second coefficient of Ax = λx. */
export function minusIdentityLike(a: Matrix): Matrix {
  requireSquare("coefficients[0]", a);
  const indices = Int32Array.from({ length: a.rows }, (_, i) => i);
  return sparseFromTriplets(a.rows, a.rows, {
    rowIndices: indices,
    columnIndices: indices,
    re: new Float64Array(a.rows).fill(-1),
  });
}
