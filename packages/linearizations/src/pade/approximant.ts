import {
  type Complex,
  complexAdd,
  complexDivide,
  complexMultiply,
  complexScale,
  complexSqrt,
  requireInteger,
  type Scalar,
  toComplex,
} from "@polyeig/core";

/** The diagonal Padé approximant of √(1 + μ) at 0, as r(μ) = constant − Σ weights[j]² / (1 + nodes[j]·μ). */
export interface PadeApproximant {
  /** m, the degree of the numerator and of the denominator. */
  readonly order: number;
  /** 2m + 1. */
  readonly constant: number;
  readonly weights: readonly number[];
  readonly nodes: readonly number[];
  /** Real, and below −1. */
  readonly poles: readonly number[];
  value(mu: Scalar): Complex;
  /** √(1 + μ) − r(μ), in a closed form that does not cancel. */
  error(mu: Scalar): Complex;
}

const ONE: Complex = { re: 1, im: 0 };
export const LARGEST_PADE_ORDER = 64;

/**
 * The (m, m) Padé approximant of √(1 + μ), in the form of Lu, Huang, Bai and Su (2015).
 * @throws InputError unless the order is an integer from 1 to 64.
 * @example padeSquareRoot(5).error(2).re // 1.77e-6
 */
export function padeSquareRoot(order: number): PadeApproximant {
  const constant = 2 * requireInteger("padeOrder", order, 1, LARGEST_PADE_ORDER) + 1;
  const angles = Array.from({ length: order }, (_, j) => ((j + 1) * Math.PI) / constant);
  const nodes = angles.map((angle) => Math.cos(angle) ** 2);
  const weights = angles.map((angle) => Math.sqrt(2 / constant) * Math.tan(angle));
  return {
    order,
    constant,
    weights,
    nodes,
    poles: nodes.map((node) => -1 / node),
    value(mu: Scalar): Complex {
      // Summed about r(0) = 1, since the constant and the weights grow with the order and cancel.
      return nodes.reduce((sum, node, j) => {
        const z = complexScale(toComplex(mu), node);
        return complexAdd(sum, complexScale(complexDivide(z, complexAdd(ONE, z)), weights[j] ** 2));
      }, ONE);
    },
    error(mu: Scalar): Complex {
      const root = complexSqrt(complexAdd(ONE, toComplex(mu)));
      const sum = complexAdd(ONE, root);
      const ratio = complexDivide(toComplex(mu), complexMultiply(sum, sum));
      let power = ratio;
      for (let k = 1; k < constant; k++) power = complexMultiply(power, ratio);
      return complexDivide(complexMultiply(complexScale(root, 2), power), complexAdd(ONE, power));
    },
  };
}
