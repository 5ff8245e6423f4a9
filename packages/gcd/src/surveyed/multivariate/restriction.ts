import { type Complex, createRandom } from "@polyeig/core";
import { heap } from "@polyeig/dense/workspace";
import { SubresultantSweep } from "../../matrices/subresultant-sweep.js";
import { degreeOf, norm } from "../../polynomials/vector.js";
import { subresultantBound } from "../../search/bounds.js";
import { setUp } from "../../search/problem.js";
import { type MultivariatePolynomial, restrict } from "./tensor.js";

const POINTS = 2;

/**
 * A bound on the divisor's degree in one variable, for inputs of norm 1. Fixing the others on the unit circle keeps
 * every common factor, and lengthens a change by at most the root of the number of terms that it gathers.
 */
export function restrictedBound(
  inputs: readonly MultivariatePolynomial[],
  variable: number,
  tolerance: number,
): number {
  const random = createRandom(variable);
  let bound = Math.min(...inputs.map(({ degrees }) => degrees[variable]));
  for (let point = 0; point < POINTS && bound > 0; point++) {
    const angles = inputs[0].degrees.map(() => 2 * Math.PI * random.uniform());
    const monomialValue = (exponents: readonly number[]): Complex => {
      const angle = exponents.reduce((sum, exponent, i) => sum + exponent * angles[i], 0);
      return { re: Math.cos(angle), im: Math.sin(angle) };
    };
    const lines = inputs.map((a) => restrict(a, variable, monomialValue));
    const growth = Math.max(
      ...lines.map((line, i) => Math.sqrt(inputs[i].re.length / (degreeOf(line) + 1)) / norm(line)),
    );
    if (!(growth * tolerance < 0.5)) continue;
    const { problem } = setUp(lines, { tolerance: growth * (tolerance + 2 ** -50) }, "none", false);
    bound = Math.min(
      bound,
      heap.scoped(() => subresultantBound(problem, new SubresultantSweep(problem.units))),
    );
  }
  return bound;
}
