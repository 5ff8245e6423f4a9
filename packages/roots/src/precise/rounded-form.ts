import { hypot, modulus, UNIT_ROUNDOFF, type Vector } from "@polyeig/core";
import type { Leading } from "../forms/form.js";
import { MonomialForm } from "../forms/monomial.js";
import type { Approximations } from "../iteration/approximations.js";
import { ERROR, EXPONENT, RESIDUAL, VALUE } from "../iteration/record.js";

/** One rounding, and room for the errors of the sum that it multiplies. */
const RELATIVE_ERROR = 1.01 * UNIT_ROUNDOFF;

/** Coefficients that were rounded to doubles. Its error bounds, and so the discs, hold for those before rounding. */
export class RoundedMonomialForm extends MonomialForm {
  /** log₂ of each coefficient's modulus over the leading one's, in the shifted variable. */
  private readonly logs: Float64Array;
  /** The largest of them, and the moduli in units of that one. */
  private readonly top: number;
  private readonly moduli: Float64Array;

  constructor(coefficients: Vector, first: number, last: number) {
    super(coefficients, first, last);
    const log = (k: number): number => Math.log2(hypot(coefficients.re[k], coefficients.im?.[k] ?? 0)) + k * this.shift;
    this.logs = new Float64Array(this.degree + 1).map((_, k) => log(first + k) - log(last));
    this.top = this.logs.reduce((most, value) => Math.max(most, value));
    this.moduli = this.logs.map((value) => 2 ** (value - this.top));
  }

  override leading(): Leading {
    const leading = super.leading();
    return { ...leading, error: leading.error + RELATIVE_ERROR * modulus(leading) };
  }

  override evaluate(points: Approximations, from: number, to: number, second: boolean): void {
    super.evaluate(points, from, to, second);
    for (let k = from; k < to; k++) {
      const i = points.listed(k);
      const value = hypot(points.read(i, VALUE), points.read(i, VALUE + 1));
      const residual = points.read(i, RESIDUAL);
      // The residual is |p(z)| / Σ|cₖzᵏ|, so the sum comes free unless p(z) is zero.
      const sum = Math.min(value, residual) > 1e-290 ? value / residual : this.sumOfModuli(points, i);
      points.write(i, ERROR, points.read(i, ERROR) + RELATIVE_ERROR * sum);
    }
  }

  private sumOfModuli(points: Approximations, i: number): number {
    const leading = super.leading();
    const scale = Math.log2(modulus(leading)) + leading.exponent - points.read(i, EXPONENT);
    const logZ = Math.log2(modulus(points.get(i)));
    const { moduli, degree } = this;
    const step = 2 ** -Math.abs(logZ);
    let plain = 0;
    for (let k = 0; k <= degree; k++) plain = plain * step + moduli[logZ > 0 ? k : degree - k];
    // Horner's rule is far cheaper than a power for each term, and right unless terms that matter have underflowed.
    if (plain > 1e-250) return 2 ** (scale + this.top + Math.log2(plain) + (logZ > 0 ? degree * logZ : 0));
    return this.logs.reduce((sum, log, k) => sum + 2 ** (scale + log + (k && k * logZ)), 0);
  }
}
