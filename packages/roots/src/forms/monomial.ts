import { type Complex, hypot, InputError, UNIT_ROUNDOFF, type Vector } from "@polyeig/core";
import { type Block, heap } from "@polyeig/dense/workspace";
import type { Approximations } from "../iteration/approximations.js";
import { pointwise } from "../iteration/corrections.js";
import { kernels } from "../iteration/kernels.js";
import { COMPENSATED } from "../iteration/record.js";
import { type Circle, placeOnCircles, polygonCircles } from "../starts/circles.js";
import { frobeniusMatrix } from "./companion.js";
import type { Leading, ScalarForm } from "./form.js";
import { Jet, ONE } from "./jet.js";

/** Σcₖxᵏ, with its roots at zero divided out. */
export class MonomialForm implements ScalarForm {
  readonly degree: number;
  readonly real: boolean;
  readonly compensates = true;
  readonly exactRoots: Complex[];
  readonly shift: number;
  private readonly circles: readonly Circle[];
  private readonly table: number;
  private readonly exponent: number;
  private readonly reversalLimit: number;
  /** The powers with nonzero coefficients, if they are so few that taking each by squaring is quicker. */
  private readonly powers: readonly number[] | undefined;

  /** @param first The lowest power with a nonzero coefficient, and `last` the highest. */
  constructor({ re, im }: Vector, first: number, last: number) {
    const n = last - first;
    this.degree = n;
    this.real = im === undefined;
    this.exactRoots = first === 0 ? [] : Array(first).fill({ re: 0, im: 0 });
    const logs: number[] = [];
    let terms = 0;
    for (let k = first; k <= last; k++) {
      const size = im ? Math.min(hypot(re[k], im[k]), Number.MAX_VALUE) : Math.abs(re[k]);
      logs.push(Math.log2(size));
      if (size > 0) terms++;
    }
    const circles = polygonCircles(logs);
    const shift = n > 0 ? centringShift(circles[0].log2, circles[circles.length - 1].log2) : 0;
    this.shift = shift;
    this.circles = shift === 0 ? circles : circles.map(({ log2, count }) => ({ log2: log2 - shift, count }));
    this.reversalLimit = Math.exp(138 / Math.max(1, n));
    this.powers = 600 * terms < n ? logs.flatMap((log, k) => (log > -Infinity ? [k] : [])) : undefined;

    const length = 12 * (n + 7);
    this.table = heap.allocate(length + 2 * (n + 1));
    const copy = this.table + length;
    const { f64 } = heap;
    f64.fill(0, this.table, copy);
    for (let k = 0; k <= n; k++) f64[copy + k] = re[first + k];
    if (im) for (let k = 0; k <= n; k++) f64[copy + n + 1 + k] = im[first + k];
    this.exponent = kernels().tabulate(this.table, n, copy, im ? copy + n + 1 : 0, shift);
  }

  /** Fujiwara's bound, with room for the rounding of the logarithms. */
  get rootBound(): number {
    return 3 * 2 ** this.circles[this.circles.length - 1].log2;
  }

  get taskCost(): number {
    return this.powers ? 0 : 20 * this.degree;
  }

  leading(): Leading {
    return this.coefficient(this.degree);
  }

  start(points: Approximations, paired: boolean): void {
    placeOnCircles(points, this.circles, paired && this.real);
  }

  evaluate(points: Approximations, from: number, to: number, second: boolean): void {
    const { powers } = this;
    if (!powers) {
      this.evaluateDense(points, from, to, second);
      return;
    }
    const sparse = pointwise(this.real, (z) => this.sumTerms(powers, z).toCorrection(z, hypot(z.re, z.im), false));
    for (let k = from; k < to; k++) {
      if (points.read(points.listed(k), COMPENSATED)) this.evaluateDense(points, k, k + 1, second);
      else sparse.evaluate(points, k, k + 1, second);
    }
  }

  companion(): Block {
    return frobeniusMatrix(
      Array.from({ length: this.degree + 1 }, (_, k) => this.coefficient(k)),
      this.real,
    );
  }

  private coefficient(k: number): Leading {
    const at = this.table + 8 * (this.degree + 7) + 4 * k;
    return { re: heap.f64[at], im: heap.f64[at + 1], exponent: heap.f64[at + 3], error: 0 };
  }

  private evaluateDense({ re, im, records, list }: Approximations, from: number, to: number, second: boolean): void {
    const { table, degree, exponent, reversalLimit: limit } = this;
    const complex = this.real ? 0 : 1;
    kernels().evaluateMonomial(
      table,
      degree,
      complex,
      exponent,
      limit,
      second ? 1 : 0,
      re,
      im,
      records,
      list,
      from,
      to,
    );
  }

  /** Horner's rule over the nonzero terms. */
  private sumTerms(powers: readonly number[], z: Complex): Jet {
    const x = new Jet().setLinear(z.re, z.im, hypot(z.re, z.im), 0);
    const sum = new Jet();
    for (let t = powers.length - 1; t >= 0; t--) {
      const c = this.coefficient(powers[t]);
      sum.add(Jet.constant(c, c.exponent));
      if (t === 0) break;
      const gap = powers[t] - powers[t - 1];
      const power = Jet.constant(ONE);
      for (let bit = 31 - Math.clz32(gap); bit >= 0; bit--) {
        power.multiply(power);
        if ((gap >> bit) & 1) power.multiply(x);
      }
      // The running bound is loose after squarings; a power has at most the error of its gap − 1 products.
      power.error = 2.3 * gap * UNIT_ROUNDOFF * power.size;
      sum.multiply(power);
    }
    return sum;
  }
}

/** The exponent by which to scale the variable, so that roots between 2^least and 2^most are well within range. */
function centringShift(least: number, most: number): number {
  if (least > -200 && most < 200) return 0;
  if (most - least < 2036) return Math.round((least + most) / 2);
  const [small, large] = [least, most].map((log2) => `1e${Math.round(log2 * Math.log10(2))}`);
  throw new InputError(
    "coefficients",
    `the roots run from near ${small} to ${large}, too wide for doubles; ask for digits`,
  );
}
