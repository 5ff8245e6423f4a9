import type { Complex } from "@polyeig/core";

/** A root with its own error. */
export interface Root extends Complex {
  /**
   * The discs of these radii together hold every true root, rounding errors included, and a connected group of k
   * discs holds exactly k.
   */
  readonly radius: number;
  /** |p(z)| / Σ|cₖφₖ(z)|: the least relative change of the coefficients that makes this value an exact root. */
  readonly backwardError: number;
  /** Σ|cₖφₖ(z)| / |z p′(z)|: the relative change of the root for a relative change of the coefficients. */
  readonly conditionNumber: number;
  /** Whether the true root in this disc is proved to be real; `im` is then 0. False means only "not proved". */
  readonly real: boolean;
  /** False for a value that the iteration gave up on. Its disc still counts. */
  readonly converged: boolean;
}

/** Two or more roots that the working precision cannot tell apart, such as a multiple root. */
export interface RootCluster extends Complex {
  /** The disc of this radius around `re + i·im` holds all the roots of the cluster. */
  readonly radius: number;
  /** How many true roots the cluster has, with multiplicity. */
  readonly count: number;
  /** The positions of its members in `roots`. */
  readonly indices: readonly number[];
}

/** What every root finder returns. */
export interface RootsResult<R = Root, C = RootCluster> {
  /** The method that ran. */
  readonly method: string;
  /** False if the iteration reached its cap; each root then says whether it is good. */
  readonly converged: boolean;
  /** By increasing modulus, a multiple root repeated. */
  readonly roots: readonly R[];
  /** The groups of roots that the discs cannot separate. A root that is in none is proved to be simple. */
  readonly clusters: readonly C[];
  /** Counts of the work done. The names depend on the method. */
  readonly statistics: Readonly<Record<string, number>>;
  /** What the caller should know before trusting the result, in whole sentences. */
  readonly warnings?: readonly string[];
}
