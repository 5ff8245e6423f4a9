import {
  type Complex,
  complexDivide,
  complexMultiply,
  conjugate,
  type EigenResult,
  type Matrix,
  modulus,
} from "@polyeig/core";
import { apply, euclideanNorm, spectralNorm } from "./products.js";

const ONE: Complex = { re: 1, im: 0 };

/** The largest ‖P(λ)x‖ / (‖x‖ Σ|λ|ᵏ‖Aₖ‖) of a result, or the same for yᴴP(λ), measured afresh. */
export function largestBackwardError(
  coefficients: readonly Matrix[],
  result: EigenResult,
  side: "right" | "left" = "right",
  norm: (a: Matrix) => number = spectralNorm,
): number {
  const vectors = side === "right" ? result.rightVectors : result.leftVectors;
  if (!vectors) throw new Error(`the result has no ${side} vectors`);
  const norms = coefficients.map(norm);
  const errors = result.eigenvalues.map((value, j) => {
    // Outside the unit disc the reversed polynomial is used at 1/λ, which covers infinity too.
    const reversed = modulus(value) > 1;
    const point = value.infinite ? { re: 0, im: 0 } : reversed ? complexDivide(ONE, value) : value;
    const residual = { re: new Float64Array(vectors[j].re.length), im: new Float64Array(vectors[j].re.length) };
    let weight = ONE;
    let scale = 0;
    for (let step = 0; step < coefficients.length; step++) {
      const k = reversed ? coefficients.length - 1 - step : step;
      const { re, im } = apply(coefficients[k], vectors[j], side === "left");
      for (let i = 0; i < re.length; i++) {
        residual.re[i] += weight.re * re[i] - weight.im * im[i];
        residual.im[i] += weight.re * im[i] + weight.im * re[i];
      }
      scale += modulus(weight) * norms[k];
      weight = complexMultiply(weight, side === "left" ? conjugate(point) : point);
    }
    return euclideanNorm(residual) / ((scale || 1) * euclideanNorm(vectors[j]));
  });
  return errors.reduce((largest, error) => Math.max(largest, error), 0);
}
