import { type Complex, modulus, type ProgressListener, requireOptions, timesPowerOfTwo } from "@polyeig/core";
import {
  type CoefficientOrder,
  type CoefficientsLike,
  nonzeroRange,
  toCoefficients,
} from "@polyeig/polynomial/workspace";
import { roots } from "@polyeig/roots";
import { balanced, envelope, meanRootExponent } from "../polynomials/algebra.js";
import { degreeOf, window } from "../polynomials/vector.js";
import { requireDegree, requireTolerance } from "../search/problem.js";
import { type Factor, type Fit, fitRoots, type Target } from "./fixed-multiplicities.js";
import { guessesFromClouds, guessFromGcd } from "./multiplicity-guesses.js";

export interface MultipleRootsOptions {
  /** The relative accuracy of the coefficients, in the measure "coefficientwise"; 1e-10 by default. */
  readonly tolerance?: number;
  readonly order?: CoefficientOrder;
  readonly onProgress?: ProgressListener;
}

export interface MultipleRoot extends Complex {
  readonly multiplicity: number;
  /** The relative change of the root for a relative change of the coefficients, with all multiplicities held. */
  readonly conditionNumber: number;
}

export interface MultipleRootsResult {
  /** False if the roots were taken as simple and their iteration reached its cap. */
  readonly converged: boolean;
  /** Distinct, by increasing modulus. The multiplicities sum to the degree. */
  readonly roots: readonly MultipleRoot[];
  /** The relative change of the coefficients that makes these roots exact: all at once, or each alone if all are simple. */
  readonly backwardError: number;
  readonly tolerance: number;
  readonly warnings?: readonly string[];
}

/** The GCD is asked for up to this many distinct roots, at O(n·count²) each; beyond, the clouds must tell. */
const MOST_FROM_GCD = 48;
const ALWAYS_ASKED = 8;

function fewestRoots(
  target: Target,
  clouds: readonly Factor[][],
  { tolerance, onProgress }: MultipleRootsOptions & { tolerance: number },
): Fit | undefined {
  const n = degreeOf(target.coefficients);
  if (clouds.length === 0) return undefined;
  for (let count = 1; count < n; count++) {
    onProgress?.({ stage: "multiplicities", fraction: count / n });
    // Fewer roots than clouds would take a move that the first-order estimate of their travel rules out.
    const ask = count <= ALWAYS_ASKED || (count >= clouds[0].length && count <= MOST_FROM_GCD);
    const guesses = [
      ask ? guessFromGcd(target, count, tolerance) : undefined,
      ...clouds.filter(({ length }) => length === count),
    ];
    for (const guess of guesses) {
      const fit = guess && fitRoots(target, guess);
      if (fit && fit.error <= tolerance) return fit;
    }
  }
  return undefined;
}

/**
 * The distinct roots and their multiplicities, from inexact coefficients: the fewest roots that can be found for a
 * polynomial within the tolerance, refined with the multiplicities held. Only a zero constant term gives a zero root.
 * @throws InputError for the zero polynomial, a coefficient that is not finite, or a tolerance not between 0 and 1.
 * @example
 * multipleRoots([-2, 5, -4, 1]).roots; // 1 with multiplicity 2, and 2 with multiplicity 1
 */
export function multipleRoots(coefficients: CoefficientsLike, options: MultipleRootsOptions = {}): MultipleRootsResult {
  requireOptions(options, { tolerance: true, order: true, onProgress: true });
  const tolerance = requireTolerance(options.tolerance);
  const whole = requireDegree("coefficients", toCoefficients(coefficients, options.order));
  const { first } = nonzeroRange(whole);
  const atZero = first > 0 ? [{ re: 0, im: 0, multiplicity: first, conditionNumber: 0 }] : [];
  const core = window(whole, first);
  if (degreeOf(core) === 0) return { converged: true, roots: atZero, backwardError: 0, tolerance };
  const simple = roots(core);
  const power = meanRootExponent([core]);
  const { scaled } = balanced(core, power);
  const target = { coefficients: scaled, weights: envelope(scaled).map((size) => 1 / size) };
  const times = <Z extends Complex>(z: Z, k: number): Z => ({
    ...z,
    re: timesPowerOfTwo(z.re, k),
    im: timesPowerOfTwo(z.im, k),
  });
  const inRange = target.weights.every((weight) => weight < 1e290);
  const clouds = guessesFromClouds(
    simple.roots.map((z) => times(z, -power)),
    tolerance,
  );
  const fit = inRange ? fewestRoots(target, clouds, { ...options, tolerance }) : undefined;
  if (fit) {
    const found = fit.factors.map((z, j) => ({ ...times(z, power), conditionNumber: fit.conditions[j] }));
    found.sort((a, b) => modulus(a) - modulus(b) || a.re - b.re || a.im - b.im);
    return { converged: true, roots: [...atZero, ...found], backwardError: fit.error, tolerance };
  }
  const warnings = [...(simple.warnings ?? [])];
  if (simple.clusters.length > 0) {
    warnings.push(
      "Some roots cannot be told apart, yet no multiplicities were found that fit; try a larger tolerance.",
    );
  }
  return {
    converged: simple.converged,
    roots: [
      ...atZero,
      ...simple.roots.map(({ re, im, conditionNumber }) => ({ re, im, multiplicity: 1, conditionNumber })),
    ],
    backwardError: Math.max(...simple.roots.map(({ backwardError }) => backwardError)),
    tolerance,
    ...(warnings.length > 0 && { warnings }),
  };
}
