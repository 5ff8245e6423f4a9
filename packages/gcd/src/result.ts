import type { Vector } from "@polyeig/core";

/** A divisor with the cofactors that prove it. Polynomials are in the order that the inputs had. */
export interface DivisorResult {
  /** The method that ran. */
  readonly method: string;
  /** False if the method gave up, or reached a cap, where more work might have given a better answer. */
  readonly converged: boolean;
  readonly degree: number;
  /** Monic, unless that would lose accuracy or leave the range of doubles. Real for real inputs. */
  readonly gcd: Vector;
  /** One for each input: gcd × cofactor is near that input, at its own scale, and has its length. */
  readonly cofactors: readonly Vector[];
  /** The size of input − gcd × cofactor for each input, from the returned numbers, in twice the precision. */
  readonly residuals: readonly number[];
  /** The largest of `residuals`. */
  readonly residual: number;
  /**
   * An estimate of how much the divisor changes, relative to its norm, for a change of the inputs as the residuals
   * measure it. It is 0 when nothing had to be computed.
   */
  readonly conditionNumber: number;
  /** Counts of the work done. The names depend on the method. */
  readonly statistics: Readonly<Record<string, number>>;
  /** What the caller should know before trusting the result, in whole sentences. */
  readonly warnings?: readonly string[];
}

export interface GcdResult extends DivisorResult {
  readonly tolerance: number;
  /** No divisor within the tolerance has a higher degree than this. */
  readonly upperBound: number;
  /** Whether `degree` equals `upperBound`, and so is certainly the highest. */
  readonly certified: boolean;
}
