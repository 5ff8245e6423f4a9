import { type EigenResult, type Eigenvalue, modulus, UNIT_ROUNDOFF, type VectorChoice } from "@polyeig/core";

/** The motion exp(λt), for time in seconds. */
export interface ModalValues {
  /** |λ| / 2π, in Hz. */
  readonly frequency: number;
  /** |Im λ| / 2π, in Hz. */
  readonly dampedFrequency: number;
  /** −Re λ / |λ|, and 0 for λ = 0. */
  readonly dampingRatio: number;
}

export interface Stability {
  readonly verdict: "stable" | "marginal" | "unstable" | "undecided";
  /** Whether every eigenvalue was computed. Otherwise the verdict covers only those found. */
  readonly complete: boolean;
  /** The positions of the eigenvalues whose real part is positive by more than its error. */
  readonly growing: readonly number[];
  /** The positions of those whose error hides the sign of the real part. */
  readonly onAxis: readonly number[];
}

/** A first-order estimate is no bound. */
const SAFETY = 10;

export function modalValues(value: Eigenvalue): ModalValues | undefined {
  if (value.infinite) return undefined;
  const size = modulus(value);
  const [frequency, dampedFrequency] = [size, Math.abs(value.im)].map((omega) => omega / (2 * Math.PI));
  return { frequency, dampedFrequency, dampingRatio: size === 0 ? 0 : 0 - value.re / size };
}

/** Drops the vectors that were computed only for the condition numbers. */
export function withAskedVectors(
  { rightVectors, leftVectors, ...rest }: EigenResult,
  asked?: VectorChoice,
): EigenResult {
  return {
    ...rest,
    ...((asked === "right" || asked === "both") && { rightVectors }),
    ...((asked === "left" || asked === "both") && { leftVectors }),
  };
}

/** Judges each real part against its own error, so that rounding cannot make an undamped mode unstable. */
export function judgeStability({ eigenvalues, converged, singular }: EigenResult, complete: boolean): Stability {
  const largest = eigenvalues.reduce((most, value) => (value.infinite ? most : Math.max(most, modulus(value))), 0);
  const growing: number[] = [];
  const onAxis: number[] = [];
  for (const [k, value] of eigenvalues.entries()) {
    if (value.infinite || !value.converged) continue;
    const backward = Math.max(value.backwardError ?? 0, UNIT_ROUNDOFF);
    const size = modulus(value);
    const asAngle = backward * (value.conditionNumber ?? Infinity);
    // A defective eigenvalue has no finite condition number, and moves by about the square root of the error.
    const error = SAFETY * Math.min(asAngle + asAngle * size * size || Infinity, Math.sqrt(backward) * largest);
    if (Math.abs(value.re) <= Math.max(error, UNIT_ROUNDOFF * size)) onAxis.push(k);
    else if (value.re > 0) growing.push(k);
  }
  const decided = converged && !singular && eigenvalues.some((value) => !value.infinite);
  const verdict = growing.length ? "unstable" : !decided ? "undecided" : onAxis.length ? "marginal" : "stable";
  return { verdict, complete, growing, onAxis };
}
