import { type Complex, complexSubtract, hypot, modulus, UNIT_ROUNDOFF } from "@polyeig/core";
import type { Leading, ScalarForm } from "../forms/form.js";
import { Approximations } from "../iteration/approximations.js";
import { kernels } from "../iteration/kernels.js";
import { COMPENSATED, ERROR, EXPONENT, NEAREST, VALUE, WEIERSTRASS } from "../iteration/record.js";
import { RANGE } from "../iteration/simultaneous.js";
import { Groups } from "./groups.js";

/** Evaluates p at every point that leads. */
export function evaluateAll(points: Approximations, form: ScalarForm): void {
  const length = points.select("all");
  for (let from = 0; from < length; from += RANGE) form.evaluate(points, from, Math.min(length, from + RANGE), false);
}

/** Fills WEIERSTRASS and NEAREST for evaluated points. */
export function boundCorrections(points: Approximations, form: ScalarForm): void {
  const { count, re, im, records, list } = points;
  const leading = form.leading(points);
  const least = Math.max(0, modulus(leading) - leading.error);
  const length = points.select("all");
  for (let from = 0; from < length; from += RANGE) {
    const to = Math.min(length, from + RANGE);
    kernels().weierstrassBounds(count, re, im, records, least, leading.exponent, list, from, to);
  }
}

function isCrowdedAt(points: Approximations, i: number): boolean {
  const leader = points.leader(i);
  return points.read(leader, WEIERSTRASS) > 4 * points.read(leader, NEAREST);
}

/** Whether some points lie much closer together than the roots can be told apart, which makes their discs huge. */
export function isCrowded(points: Approximations): boolean {
  for (let i = 0; i < points.count; i++) if (isCrowdedAt(points, i)) return true;
  return false;
}

/**
 * Any distinct nodes give valid discs, and a ring around a multiple root gives the smallest. Returns a copy of the
 * points with each crowd put on such a ring, evaluated and bounded, or the points themselves if that is no better.
 */
export function spreadCrowdedNodes(points: Approximations, form: ScalarForm): Approximations {
  const n = points.count;
  const leading = form.leading(points);
  const all = Array.from({ length: n }, (_, i) => points.get(i));
  const reaches = new Map<number, number>();
  const crowds = new Groups();
  for (let i = 0; i < n; i++) {
    if (!isCrowdedAt(points, i)) continue;
    const distances = Float64Array.from(all, (z) => modulus(complexSubtract(z, all[i])));
    const reach = reachOfNoise(points, points.leader(i), distances.slice().sort(), leading);
    if (!(reach < 1e300)) continue;
    reaches.set(i, Math.max(reach, 4 * UNIT_ROUNDOFF * modulus(all[i]), 1e-300));
    for (let j = 0; j < n; j++) if (j !== i && distances[j] <= reach) crowds.join(i, j);
  }

  const nodes = new Approximations(n);
  for (let i = 0; i < n; i++) {
    nodes.set(i, all[i].re, all[i].im);
    nodes.write(i, COMPENSATED, points.read(points.leader(i), COMPENSATED));
  }
  for (const crowd of crowds.list()) {
    const centre = mean(crowd.map((i) => all[i]));
    const reach = crowd.reduce((largest, i) => Math.max(largest, reaches.get(i) ?? 0), 0);
    const radius = Math.max(reach, 2 * crowd.length * UNIT_ROUNDOFF * modulus(centre));
    crowd.forEach((i, k) => {
      const angle = (2 * Math.PI * (k + 0.25)) / crowd.length;
      nodes.set(i, centre.re + radius * Math.cos(angle), centre.im + radius * Math.sin(angle));
    });
  }
  evaluateAll(nodes, form);
  boundCorrections(nodes, form);
  return largestCorrection(nodes, reaches) < largestCorrection(points, reaches) ? nodes : points;
}

function largestCorrection(points: Approximations, among: Map<number, number>): number {
  let largest = 0;
  for (const i of among.keys()) largest = Math.max(largest, points.read(points.leader(i), WEIERSTRASS));
  return largest;
}

/** The ρ at which |pₙ|∏max(ρ, distance) reaches the bound on |p| at point i. The distances ascend from 0. */
function reachOfNoise(points: Approximations, i: number, distances: Float64Array, leading: Leading): number {
  const bound = hypot(points.read(i, VALUE), points.read(i, VALUE + 1)) + points.read(i, ERROR);
  let excess = Math.log2(bound) + points.read(i, EXPONENT) - Math.log2(modulus(leading)) - leading.exponent;
  let inside = distances.length;
  while (inside > 1 && distances[inside - 1] > 0 && excess < inside * Math.log2(distances[inside - 1])) {
    excess -= Math.log2(distances[--inside]);
  }
  return 2 ** (excess / inside);
}

export function mean(values: readonly Complex[]): Complex {
  // Summing offsets keeps the mean of equal values exact, and huge ones in range.
  const [first] = values;
  let re = 0;
  let im = 0;
  for (const z of values) {
    re += (z.re - first.re) / values.length;
    im += (z.im - first.im) / values.length;
  }
  return { re: first.re + re, im: first.im + im };
}
