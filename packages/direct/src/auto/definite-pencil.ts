import { clone, scale } from "@polyeig/dense/workspace";
import { BlockPolynomial } from "@polyeig/polynomial/workspace";
import { isHermitian } from "../hyperbolic/hermitian-quadratic.js";
import { definiteModes } from "../methods/proportional.js";
import type { Request, Solution } from "../pipeline/run.js";

/** The real eigenvalues of A₀ + λA₁, if both are Hermitian and one is positive or negative definite. */
export function tryDefinitePencil(p: BlockPolynomial, request: Request): Solution | undefined {
  if (p.degree !== 1 || !p.coefficients.every(isHermitian)) return undefined;
  for (const negated of [1, 0]) {
    const pair = p.coefficients.map((a, k) => (k === negated ? clone(a) : a));
    scale(pair[negated], -1);
    const spectrum = definiteModes(new BlockPolynomial(pair), request);
    if (spectrum) return { method: "hermitian", spectrum };
  }
  return undefined;
}
