import {
  type Complex,
  complexSubtract,
  describeValue,
  type EigenResult,
  InputError,
  modulus,
  requireChoice,
  requireInteger,
  type Scalar,
  toComplex,
} from "@polyeig/core";
import { byScore } from "../restarts/ritz.js";

export const SELECTIONS = [
  "smallest-modulus",
  "largest-modulus",
  "smallest-real",
  "largest-real",
  "smallest-imaginary",
  "largest-imaginary",
] as const;

/** An end of the spectrum. Real and imaginary parts count with their signs. */
export type Which = (typeof SELECTIONS)[number];

export interface SelectionOptions {
  /** The eigenvalues nearest this point are wanted. */
  readonly near?: Scalar;
  /** In place of `near`. */
  readonly which?: Which;
  /** How many, with multiplicity; by default 6, or all if there are fewer. */
  readonly count?: number;
}

export interface Selection {
  readonly count: number;
  /** Absent when the wanted eigenvalues lie at the rim of the spectrum. */
  readonly target?: Complex;
  /** The least comes first. */
  score(lambda: Complex): number;
}

const DEFAULT_COUNT = 6;

/** @throws InputError unless the value is a finite real or complex number. */
export function requireScalar(argument: string, value: Scalar): Complex {
  const z = toComplex(value);
  if (Number.isFinite(z?.re) && Number.isFinite(z.im)) return { re: z.re, im: z.im };
  throw new InputError(argument, `got ${describeValue(value)}, expected a finite number or { re, im }`);
}

/**
 * @param total How many eigenvalues the problem has.
 * @throws InputError for a count over `total`, a malformed target, or both a target and an end.
 */
export function readSelection(options: SelectionOptions, total: number, fallback: Which): Selection {
  const { near } = options;
  if (near !== undefined && options.which !== undefined) {
    throw new InputError("which", "give either a target or an end of the spectrum, not both");
  }
  const which = requireChoice("which", options.which ?? fallback, SELECTIONS);
  const count = requireInteger("count", options.count ?? Math.min(DEFAULT_COUNT, total), 0, total);
  if (near !== undefined || which === "smallest-modulus") {
    const target = requireScalar("near", near === undefined ? 0 : near);
    return { count, target, score: (lambda) => modulus(complexSubtract(lambda, target)) };
  }
  if (which === "largest-modulus") return { count, score: (lambda) => -modulus(lambda) };
  const part = which.endsWith("real") ? "re" : "im";
  const sign = which.startsWith("largest") ? -1 : 1;
  return { count, score: (lambda) => (lambda.re === Infinity ? Infinity : sign * lambda[part]) };
}

/** The wanted eigenvalues of a result, the best first, with their vectors. */
export function selectFrom(result: EigenResult, { count, score }: Selection): EigenResult {
  const { rightVectors, leftVectors } = result;
  const chosen = result.eigenvalues
    .map((value, index) => ({ index, score: score(value) }))
    .sort(byScore)
    .slice(0, count);
  const pick = <T>(list: readonly T[]): T[] => chosen.map(({ index }) => list[index]);
  return {
    ...result,
    eigenvalues: pick(result.eigenvalues),
    ...(rightVectors && { rightVectors: pick(rightVectors) }),
    ...(leftVectors && { leftVectors: pick(leftVectors) }),
  };
}
