/*
 * The front door in a worker. Each function takes what its twin in "polyeig" takes, except functions (operators,
 * evaluators, `factorize`), and rejects with the errors that the twin throws.
 */
import type { EigenResult, MatrixPolynomialLike } from "@polyeig/core";
import type { GcdOptions, GcdResult } from "@polyeig/gcd";
import type {
  CoefficientsLike,
  ExactPolynomialLike,
  PolynomialInput,
  PreciseOptions,
  PreciseRootsResult,
  RootGoal,
  RootRegion,
  RootsOptions,
  RootsResult,
} from "@polyeig/roots";
import type { GcdMethod } from "../gcd.js";
import type { PolyeigOptions } from "../polyeig.js";
import type { PolyeigsOptions } from "../polyeigs.js";
import { type AsyncOptions, callWorker, withPlainMatrices } from "./call.js";

export { CapacityError, InputError, PolyeigError } from "@polyeig/core";
export type { AsyncOptions };

/**
 * Every eigenvalue of A₀ + λA₁ + … + λᵈA_d, computed in a worker.
 * @throws InputError for malformed coefficients or options; CapacityError; or the reason of an aborted signal.
 * @example await polyeig([K, C, M], { signal: AbortSignal.timeout(5000), onProgress: console.log })
 */
export async function polyeig(
  coefficients: MatrixPolynomialLike,
  options: PolyeigOptions & AsyncOptions = {},
): Promise<EigenResult> {
  return callWorker("polyeig", [withPlainMatrices(coefficients)], options);
}

/**
 * A few eigenvalues of a large problem, computed in a worker.
 * @throws InputError as {@link polyeig} does, and for an operator or `factorize`.
 * @example await polyeigs([K, C, M], { near: { re: 0, im: 300 }, count: 10 })
 */
export async function polyeigs(
  coefficients: MatrixPolynomialLike,
  options: Omit<PolyeigsOptions, "factorize"> & AsyncOptions = {},
): Promise<EigenResult> {
  return callWorker("polyeigs", [withPlainMatrices(coefficients)], options);
}

type WithoutEvaluator<Input> = Exclude<Input, { readonly degree: number }>;

/**
 * All the roots to a guaranteed number of digits, or isolated, or counted in a region, computed in a worker.
 * @throws InputError for a malformed polynomial or an evaluator; or the reason of an aborted signal.
 * @example await roots([-2, 0, 1], { digits: 1000 })
 */
export function roots(
  input: WithoutEvaluator<ExactPolynomialLike>,
  options: PreciseOptions & AsyncOptions & ({ digits: number } | { goal: RootGoal } | { region: RootRegion }),
): Promise<PreciseRootsResult>;
/**
 * All the roots, each with a disc that allows for every rounding error, computed in a worker.
 * @throws InputError for a malformed polynomial or an evaluator; or the reason of an aborted signal.
 * @example await roots([2, -3, 1])
 */
export function roots(
  input: WithoutEvaluator<PolynomialInput | ExactPolynomialLike>,
  options?: RootsOptions & AsyncOptions,
): Promise<RootsResult>;
export function roots(input: unknown, options: AsyncOptions = {}): Promise<RootsResult | PreciseRootsResult> {
  return callWorker("roots", [input], options);
}

/**
 * A common divisor of the highest degree that the tolerance allows, computed in a worker.
 * @throws InputError for malformed polynomials or options; or the reason of an aborted signal.
 * @example await approximateGcd([0, 3, 1], [75, 43, 9, 1], { tolerance: 1e-8 })
 */
export function approximateGcd(
  u: CoefficientsLike,
  v: CoefficientsLike,
  options: GcdOptions<GcdMethod> & AsyncOptions = {},
): Promise<GcdResult> {
  return callWorker("approximateGcd", [u, v], options);
}
