import {
  type Complex,
  complexDivide,
  complexMultiply,
  describeValue,
  InputError,
  modulus,
  requireNumber,
  type Scalar,
  toComplex,
  UNIT_ROUNDOFF,
} from "@polyeig/core";
import { toScalars } from "@polyeig/polynomial/workspace";
import type { Evaluation, PolynomialEvaluator } from "../input.js";
import type { Approximations } from "../iteration/approximations.js";
import { type Correction, pointwise } from "../iteration/corrections.js";
import { placeByContours } from "../starts/contour.js";
import type { Leading, ScalarForm } from "./form.js";
import { Jet, ONE } from "./jet.js";

/** Without a bound on the error of a value, a point stops when its relative step is below this and stalls. */
const ASSUMED_NOISE = 1e-7;

/** A polynomial known only by the caller's function. */
export function evaluatorForm(input: PolynomialEvaluator): ScalarForm {
  const warnings: string[] = [];
  const assume = (warning: string): void => {
    if (!warnings.includes(warning)) warnings.push(warning);
  };
  const correct = (z: Complex, second: boolean): Correction => {
    const answer = input.evaluate(z);
    const value = field(answer, "value");
    const derivative = field(answer, "derivative");
    const newton = complexDivide(value, derivative);
    const change = modulus(z) * modulus(derivative);
    const size = (answer.size ?? 0) + change;
    const error = answer.error ?? 4 * UNIT_ROUNDOFF * size;
    if (typeof error !== "number" || error < 0) requireNumber("evaluate(z).error", error, 0);
    if (answer.error === undefined) assume("The evaluator gives no error bound, so the radii are estimates.");
    const exponent = requireNumber("evaluate(z).exponent", answer.exponent ?? 0);
    const correction = {
      newton,
      residual: modulus(value) === 0 ? 0 : size < Infinity ? modulus(value) / size : NaN,
      noise: answer.error === undefined ? ASSUMED_NOISE : error / size,
      condition: answer.size === undefined ? 1 : answer.size / change,
      value: { ...value, error, exponent },
    };
    if (!second) return correction;
    return {
      ...correction,
      curvature: complexMultiply(newton, complexDivide(field(answer, "secondDerivative"), derivative)),
    };
  };
  const corrections = pointwise(input.real === true, correct);
  const given = input.leading === undefined ? undefined : toScalars([input.leading], "leading");
  const known = given && Jet.constant({ re: given.re[0], im: given.im?.[0] ?? 0 });
  if (known?.size === 0)
    throw new InputError("leading", "got 0, expected the nonzero coefficient of the highest power");
  return {
    ...corrections,
    degree: input.degree,
    warnings,
    leading(roots?: Approximations): Leading {
      if (known) return known;
      if (!roots) throw new InputError("leading", "got undefined, but this method needs the leading coefficient");
      assume("The leading coefficient is not given, so the radii are estimates.");
      const all = Array.from({ length: roots.count }, (_, i) => roots.get(i));
      const reach = all.reduce((most, z) => Math.max(most, modulus(z)), 0) * (1 + 4 / all.length) || 1;
      const far = { re: 0.6 * reach, im: 0.8 * reach };
      const value = correct(far, false).value as Leading;
      const product = all.reduce<Jet>(
        (total, z) => total.multiply(new Jet().setDifference(far, z, 0)),
        Jet.constant(ONE),
      );
      return Jet.constant(value, value.exponent, 0.1).multiply(product.inverse());
    },
    start(points: Approximations): void {
      placeByContours(points, corrections);
      if (correct({ re: 0, im: 0 }, false).residual === 0) points.set(0, 0, 0);
    },
  };
}

/** Values that are not finite pass, since they only mean that the point is too far out. */
function field(answer: Evaluation, name: "value" | "derivative" | "secondDerivative"): Complex {
  const z = toComplex(answer?.[name] as Scalar);
  if (typeof z?.re === "number" && typeof z.im === "number") return { re: z.re, im: z.im };
  throw new InputError(`evaluate(z).${name}`, `got ${describeValue(answer?.[name])}, expected a number or { re, im }`);
}
