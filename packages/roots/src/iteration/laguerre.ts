import {
  type Complex,
  complexDivide,
  complexMultiply,
  complexScale,
  complexSqrt,
  hypot,
  modulus,
  UNIT_ROUNDOFF,
} from "@polyeig/core";
import { heap } from "@polyeig/dense/workspace";
import type { Approximations } from "./approximations.js";
import type { Corrections, IterationOptions } from "./corrections.js";
import { kernels } from "./kernels.js";
import { CONDITION, CURVATURE, DONE, NEWTON, NOISE, RECORD_LENGTH, RESIDUAL } from "./record.js";

/** Every so many steps one is shortened, which breaks the cycles that the method has in the complex plane. */
const CYCLE_LENGTH = 8;

/** The roots found so far, which are taken out of p without changing its coefficients. */
class AcceptedRoots {
  count = 0;
  private readonly re: number;
  private readonly im: number;
  private readonly sums = heap.allocate(4);

  constructor(readonly degree: number) {
    this.re = heap.allocate(degree);
    this.im = heap.allocate(degree);
  }

  add({ re, im }: Complex): void {
    heap.f64[this.re + this.count] = re;
    heap.f64[this.im + this.count++] = im;
  }

  /** Whether a root that looks simple at point i was accepted before. A small residual does not prove it new. */
  repeats(points: Approximations, i: number): boolean {
    // The curvature is (m − 1)/m near a root of multiplicity m, and means nothing where the value is noise or zero.
    const curvature = hypot(points.read(i, CURVATURE), points.read(i, CURVATURE + 1));
    const blur = points.read(i, CONDITION) * (points.read(i, RESIDUAL) === 0 ? UNIT_ROUNDOFF : points.read(i, NOISE));
    if (!(curvature < 0.01 && blur < 1e-10)) return false;
    const { f64 } = heap;
    const { re, im } = points.get(i);
    const reach = 4 * uncertainty(points, i, 4 * UNIT_ROUNDOFF);
    for (let j = 0; j < this.count; j++) {
      if (Math.abs(f64[this.re + j] - re) <= reach && Math.abs(f64[this.im + j] - im) <= reach) return true;
    }
    return false;
  }

  /** m / (S₁ ± √((m − 1)(mS₂ − S₁²))), with S₁ and S₂ taken times N and N², so that neither can overflow. */
  step(z: Complex, newton: Complex, curvature: Complex): Complex {
    kernels().deflationSums(this.re, this.im, this.count, z.re, z.im, newton.re, newton.im, this.sums);
    const { f64 } = heap;
    const m = this.degree - this.count;
    const s1 = { re: 1 - f64[this.sums], im: -f64[this.sums + 1] };
    const square = complexMultiply(s1, s1);
    const root = complexSqrt({
      re: (m - 1) * (m * (1 - curvature.re - f64[this.sums + 2]) - square.re),
      im: (m - 1) * (m * (-curvature.im - f64[this.sums + 3]) - square.im),
    });
    const sign = s1.re * root.re + s1.im * root.im < 0 ? -1 : 1;
    return complexDivide(newton, { re: (s1.re + sign * root.re) / m, im: (s1.im + sign * root.im) / m });
  }
}

/**
 * Laguerre's method (Cameron and Steckley, 2017): the points that are not done converge one at a time, each with the
 * accepted ones removed. On a real problem, a root that is clearly not real brings its conjugate with it.
 * @returns The number of evaluations. `points.isDone` tells which points converged.
 */
export function iterateLaguerre(points: Approximations, corrections: Corrections, options: IterationOptions): number {
  return heap.scoped(() => {
    const n = points.count;
    const accepted = new AcceptedRoots(n);
    for (let i = 0; i < n; i++) {
      if (points.isDone(i)) accepted.add(points.get(i));
      else points.unpair(i);
    }
    let evaluations = 0;
    for (let i = 0; i < n; i++) {
      if (points.isDone(i)) continue;
      options.onProgress?.({ stage: "Laguerre iteration", fraction: accepted.count / n });
      evaluations += converge(points, i, corrections, accepted, options.maxIterations);
      if (!points.isDone(i)) continue;
      accepted.add(points.get(i));
      const partner = corrections.real && isClearlyComplex(points, i) ? nearestToConjugate(points, i) : -1;
      if (partner < 0) continue;
      points.pair(i, partner);
      accepted.add(points.get(partner));
    }
    return evaluations;
  });
}

function converge(
  points: Approximations,
  i: number,
  corrections: Corrections,
  accepted: AcceptedRoots,
  cap: number,
): number {
  const record = points.records + RECORD_LENGTH * i;
  points.enlist(0, i);
  let steps = 0;
  // A point that comes back to an accepted root from afar, although that is divided out, has found a multiple one.
  let sentAway = false;
  while (steps < cap && points.read(i, DONE) === 0) {
    steps++;
    corrections.evaluate(points, 0, 1, true);
    if (!kernels().stopsInNoise(record)) {
      const newton = { re: points.read(i, NEWTON), im: points.read(i, NEWTON + 1) };
      const curvature = { re: points.read(i, CURVATURE), im: points.read(i, CURVATURE + 1) };
      let step = accepted.step(points.get(i), newton, curvature);
      if (steps % CYCLE_LENGTH === 0) step = complexScale(step, 0.25 + ((0.618 * steps) % 1) / 2);
      kernels().takeStep(points.re, points.im, i, record, step.re, step.im);
    }
    if (points.read(i, DONE) !== 0 && !sentAway && accepted.repeats(points, i)) {
      sentAway = true;
      const { re, im } = points.get(i);
      points.resume(i);
      points.set(i, re - 0.01 * im + (re === 0 && im === 0 ? 0.01 : 0), im + 0.01 * re);
    }
  }
  return steps;
}

/** Newton's correction at point i and the move that noise could cause, which counts as `least`·|z| at least. */
function uncertainty(points: Approximations, i: number, least: number): number {
  const error = Math.max(least, points.read(i, NOISE) * points.read(i, CONDITION)) * modulus(points.get(i));
  return hypot(points.read(i, NEWTON), points.read(i, NEWTON + 1)) + error;
}

/** Whether a disc that holds a root, of n times Newton's correction and its error, misses the real axis. */
function isClearlyComplex(points: Approximations, i: number): boolean {
  return Math.abs(points.get(i).im) > points.count * uncertainty(points, i, 1e-12);
}

/** The unused start that the conjugate of point i makes needless, or −1 if that conjugate was accepted before. */
function nearestToConjugate(points: Approximations, i: number): number {
  const { f64 } = heap;
  const { re, im } = points.get(i);
  let nearest = -1;
  let least = Infinity;
  for (let j = 0; j < points.count; j++) {
    const distance = Math.abs(f64[points.re + j] - re) + Math.abs(f64[points.im + j] + im);
    if (j === i || (distance >= least && distance > 1e-6 * Math.abs(im))) continue;
    if (!points.isDone(j)) {
      if (distance < least) nearest = j;
      least = Math.min(least, distance);
    } else if (distance <= 1e-6 * Math.abs(im)) {
      return -1;
    }
  }
  return nearest;
}
