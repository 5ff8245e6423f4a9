import { type EigenOptions, type ProgressListener, requireChoice, requireInteger } from "@polyeig/core";

export interface MatrixRootOptions extends EigenOptions {
  /**
   * "numerical-range" takes the roots of qᴴP(λ)q for the columns q of the Q of A₀, and "random-range" for random q.
   * "newton-polygon" takes circles. "halves" takes the eigenvalues of the two diagonal halves, recursively. Laguerre's
   * default is the first; Aberth's is "halves" for a tridiagonal problem and "newton-polygon" for any other.
   */
  readonly starts?: "numerical-range" | "random-range" | "newton-polygon" | "halves";
  /** How a full P(λ) is factored: by pivoted QR, Laguerre's default, or by the cheaper LU, Aberth's. */
  readonly factorization?: "qr" | "lu";
  /** "general" ignores zeros in the coefficients, and "hessenberg" treats a tridiagonal problem as Hessenberg. */
  readonly structure?: "auto" | "hessenberg" | "general";
  /** The most steps for one eigenvalue: by default 100 for Laguerre's method, and 500 for Aberth's. */
  readonly maxIterations?: number;
}

export type Iteration = "laguerre" | "aberth";

export interface Settings extends Required<Pick<MatrixRootOptions, "factorization" | "structure" | "maxIterations">> {
  readonly method: Iteration;
  readonly starts: MatrixRootOptions["starts"];
  readonly onProgress: ProgressListener | undefined;
}

export function readSettings(method: Iteration, options: MatrixRootOptions): Settings {
  const laguerre = method === "laguerre";
  const starts = ["numerical-range", "random-range", "newton-polygon", "halves"] as const;
  return {
    method,
    starts: options.starts === undefined ? undefined : requireChoice("starts", options.starts, starts),
    factorization: requireChoice("factorization", options.factorization ?? (laguerre ? "qr" : "lu"), ["qr", "lu"]),
    structure: requireChoice("structure", options.structure ?? "auto", ["auto", "hessenberg", "general"]),
    maxIterations: requireInteger("maxIterations", options.maxIterations ?? (laguerre ? 100 : 500), 1),
    onProgress: options.onProgress,
  };
}
