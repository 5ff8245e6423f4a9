import type { Complex } from "./complex.js";
import type { ComplexVector } from "./matrix.js";

export const VECTOR_CHOICES = ["none", "right", "left", "both"] as const;

/** Which eigenvectors to return. */
export type VectorChoice = (typeof VECTOR_CHOICES)[number];

/** An eigenvalue with its own error. An infinite one has `re: Infinity` and `im: 0`. */
export interface Eigenvalue extends Complex {
  readonly infinite: boolean;
  /** False for a value that an iteration gave up on. */
  readonly converged: boolean;
  /** ‖P(λ)x‖ / (‖x‖ Σ|φₖ(λ)|‖Aₖ‖) on the caller's data. May be absent only under `vectors: "none"`. */
  readonly backwardError?: number;
  /** The same for yᴴP(λ), when left vectors are asked for. */
  readonly leftBackwardError?: number;
  /** Under `vectors: "both"`. Times the backward error, it estimates the error of λ as an angle. */
  readonly conditionNumber?: number;
}

/** The Jordan structure of one eigenvalue, as far as deflation followed it. */
export interface JordanStructure {
  /** How many eigenvalues each staircase step removed. The first is the number of independent eigenvectors. */
  readonly steps: readonly number[];
  /** The sizes of the Jordan blocks, largest first. */
  readonly blockSizes: readonly number[];
}

/** What every eigensolver returns. */
export interface EigenResult {
  /** The method that ran. */
  readonly method: string;
  /** False if an iteration reached its cap; each eigenvalue then says whether it is good. */
  readonly converged: boolean;
  /** Whether det P(λ) vanishes identically, or P is not square. */
  readonly singular: boolean;
  /** For a singular problem, the rank of P(λ) at almost every λ. */
  readonly normalRank?: number;
  /** By increasing modulus with infinite ones last, or by distance when there is a target. */
  readonly eigenvalues: readonly Eigenvalue[];
  /** Unit vectors with P(λ)x = 0, one for each eigenvalue. A defective eigenvalue repeats its vectors. */
  readonly rightVectors?: readonly ComplexVector[];
  /** Unit vectors with yᴴP(λ) = 0. */
  readonly leftVectors?: readonly ComplexVector[];
  /** Present where a staircase ran to its end. */
  readonly jordan?: { readonly zero?: JordanStructure; readonly infinite?: JordanStructure };
  /** Counts of the work done, such as the order given to QZ or the number of solves. The names depend on the method. */
  readonly statistics?: Readonly<Record<string, number>>;
  /** What the caller should know before trusting the result, in whole sentences. */
  readonly warnings?: readonly string[];
}

export interface Progress {
  /** The current step, such as "QZ iteration". */
  readonly stage: string;
  /** How much of this step is done, from 0 to 1. */
  readonly fraction: number;
}

/** Called between steps of a long computation. Throwing from it abandons the computation cleanly. */
export type ProgressListener = (progress: Progress) => void;

/** The options that every eigensolver takes. */
export interface EigenOptions {
  /** When absent, right vectors are computed for the backward errors but not returned. "none" skips that too. */
  readonly vectors?: VectorChoice;
  readonly onProgress?: ProgressListener;
  /** The most threads to use, this one included; by default the available cores. Results do not depend on it. */
  readonly threads?: number;
}
