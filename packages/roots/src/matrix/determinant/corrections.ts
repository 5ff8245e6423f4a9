import { type Complex, complexDivide, modulus, UNIT_ROUNDOFF } from "@polyeig/core";
import { heap } from "@polyeig/dense/workspace";
import type { Approximations } from "../../iteration/approximations.js";
import type { Corrections } from "../../iteration/corrections.js";
import { CONDITION, CURVATURE, NEWTON, NOISE, RESIDUAL } from "../../iteration/record.js";
import { kernels } from "../kernels.js";
import { factoredSums, type Sums } from "./factored.js";
import type { PackedPolynomial, Range } from "./packed.js";

/** Up to this order, elimination at two points in the lanes beats the blocked factorization at one. */
const LARGEST_IN_LANES = 48;

/** The determinant of a diagonal block of a matrix polynomial, divided by λ to the power `zeros`. */
export class Determinant implements Corrections {
  readonly real: boolean;
  /** The residual that rounding alone can cause. */
  readonly noise: number;

  constructor(
    private readonly p: PackedPolynomial,
    private readonly range: Range,
    private readonly zeros: number,
    private readonly factorization: "qr" | "lu",
  ) {
    this.real = !p.complex;
    this.noise = (8 + 2 * p.degree + (p.structure === "general" ? p.size : 0)) * UNIT_ROUNDOFF;
  }

  evaluate(points: Approximations, from: number, to: number, second: boolean): void {
    for (let k = from; k < to; k += 2) {
      const i = points.listed(k);
      const j = k + 1 < to ? points.listed(k + 1) : i;
      this.prepare(points.get(i), points.get(j), second);
      this.record(points, i, this.sums(0, second));
      if (j !== i) this.record(points, j, this.sums(1, second));
    }
  }

  /** zS₁ and the backward error at one point. */
  at(z: Complex): Sums {
    this.prepare(z, z, false);
    return this.sums(0, false);
  }

  private get inLanes(): boolean {
    return this.p.structure !== "general" || (this.factorization === "lu" && this.p.size <= LARGEST_IN_LANES);
  }

  private prepare(z: Complex, w: Complex, second: boolean): void {
    const { structure, out } = this.p;
    this.p.evaluate(this.range, z, w, second);
    if (!this.inLanes) return;
    const { tridiagonalSums, generalSums, hessenbergSums } = kernels();
    const sums = structure === "tridiagonal" ? tridiagonalSums : structure === "general" ? generalSums : hessenbergSums;
    sums(second, out);
  }

  private sums(lane: number, needsSecond: boolean): Sums {
    const { p, zeros } = this;
    const { f64 } = heap;
    const at = p.out + lane;
    const { first, second, residual } = this.inLanes
      ? { first: { re: f64[at], im: f64[at + 2] }, second: { re: f64[at + 4], im: f64[at + 6] }, residual: f64[at + 8] }
      : factoredSums(p, lane, this.factorization, needsSecond);
    return {
      first: { re: first.re - zeros, im: first.im },
      second: { re: second.re - zeros, im: second.im },
      residual: p.structure === "tridiagonal" ? residual : residual / p.sizes[lane],
    };
  }

  private record(points: Approximations, i: number, { first, second, residual }: Sums): void {
    const newton = complexDivide(points.get(i), first);
    const ratio = complexDivide(complexDivide(second, first), first);
    points.write(i, NEWTON, newton.re);
    points.write(i, NEWTON + 1, newton.im);
    points.write(i, CURVATURE, 1 - ratio.re);
    points.write(i, CURVATURE + 1, -ratio.im);
    // No step can improve on a backward error below the unit roundoff.
    points.write(i, RESIDUAL, residual < UNIT_ROUNDOFF ? 0 : residual);
    points.write(i, NOISE, this.noise);
    points.write(i, CONDITION, residual > 0 ? 1 / (modulus(first) * residual) || 1 : 1);
  }
}
