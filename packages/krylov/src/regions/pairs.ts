// Eigenpairs outside the workspace, where the findings of many shifts are gathered.
import { type ComplexVector, type EigenOptions, type EigenResult, type Eigenvalue, modulus } from "@polyeig/core";
import { sidesToCompute } from "@polyeig/polynomial/workspace";

export interface Pair {
  readonly value: Eigenvalue;
  readonly right?: ComplexVector;
  readonly left?: ComplexVector;
}

/** What to ask of each partial solve. The boundary needs right vectors even if the caller does not. */
export function withRightVectors(options: EigenOptions): EigenOptions {
  return { vectors: sidesToCompute(options).left ? "both" : "right" };
}

export function pairsOf({ eigenvalues, rightVectors, leftVectors }: EigenResult): Pair[] {
  return eigenvalues.map((value, k) => ({ value, right: rightVectors?.[k], left: leftVectors?.[k] }));
}

function wantsRight({ vectors }: EigenOptions): boolean {
  return vectors === "right" || vectors === "both";
}

/** Lets go of a right vector that the caller did not ask for, so that memory does not grow with the count. */
export function asAsked(pair: Pair, options: EigenOptions): Pair {
  return wantsRight(options) ? pair : { value: pair.value, left: pair.left };
}

export function conjugatePair({ value, right, left }: Pair): Pair {
  const flip = (x?: ComplexVector): ComplexVector | undefined => x && { re: x.re.slice(), im: x.im.map((y) => 0 - y) };
  return { value: { ...value, im: 0 - value.im }, right: flip(right), left: flip(left) };
}

/** One result, by increasing modulus. `about.converged` says whether the list is complete. */
export function gather(
  pairs: readonly Pair[],
  { warnings, ...about }: Pick<EigenResult, "method" | "converged" | "statistics" | "warnings">,
  options: EigenOptions,
): EigenResult {
  const sorted = pairs.toSorted(({ value: a }, { value: b }) => modulus(a) - modulus(b) || a.re - b.re || a.im - b.im);
  return {
    singular: false,
    ...about,
    ...(warnings?.length && { warnings }),
    converged: about.converged && pairs.every(({ value }) => value.converged),
    eigenvalues: sorted.map(({ value }) => value),
    ...(wantsRight(options) && { rightVectors: sorted.map(({ right }) => right as ComplexVector) }),
    ...(sidesToCompute(options).left && { leftVectors: sorted.map(({ left }) => left as ComplexVector) }),
  };
}
