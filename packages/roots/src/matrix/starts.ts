import { type Complex, createRandom, modulus } from "@polyeig/core";
import { assign, Block, dot, heap, product } from "@polyeig/dense/workspace";
import type { MeasuredPolynomial } from "@polyeig/polynomial/workspace";
import { Approximations } from "../iteration/approximations.js";
import { roots } from "../roots.js";
import { placeOnCircles, polygonCircles } from "../starts/circles.js";
import type { Range } from "./determinant/packed.js";

/** How many eigenvalues are known to be zero and infinite. */
export interface Ends {
  readonly zero: number;
  readonly infinite: number;
}

/** An estimate this many octaves beyond the circles of the Newton polygon may be a blurred 0 or ∞. */
const OCTAVES_TO_END = 8;

/** The circles of the Newton polygon with `order` points for each degree, less the innermost and outermost `ends`. */
export function polygonStarts(logs: readonly number[], order: number, ends: Ends, paired: boolean): Approximations {
  const last = order * (logs.length - 1) - ends.infinite;
  let passed = 0;
  const circles = polygonCircles(logs).map(({ log2, count }) => {
    const from = Math.max(passed, ends.zero);
    passed += order * count;
    return { log2, count: Math.max(0, Math.min(passed, last) - from) };
  });
  const points = new Approximations(last - ends.zero);
  placeOnCircles(points, circles, paired);
  return points;
}

/** The nonzero finite roots of qᴴP(λ)q for each column q, which stands for the rows `range` of a longer vector. */
export function numericalRangePoints(p: MeasuredPolynomial, q: Block, { from }: Range): Complex[] {
  const forms: Complex[][] = Array.from({ length: q.cols }, () => []);
  heap.scoped(() => {
    const padded = Block.zeros(p.coefficients[0].rows, q.cols, q.complex);
    assign(padded.part(from, 0, q.rows), q);
    for (const a of p.coefficients) {
      heap.scoped(() => {
        const image = a instanceof Block ? product(a, padded) : a.multiply(padded);
        for (const [j, form] of forms.entries()) form.push(dot(padded.column(j), image.column(j)));
      });
    }
  });
  return forms
    .filter((form) => form.filter((c) => modulus(c) > 0).length > 1)
    .flatMap((form) => roots(form, { method: "laguerre" }).roots.map(({ re, im }) => ({ re, im })))
    .filter((z) => modulus(z) > 0 && modulus(z) < Infinity);
}

export function randomColumns(order: number): Block {
  const random = createRandom(order);
  const q = Block.allocate(order, order, false);
  for (let j = 0; j < order; j++) for (let i = 0; i < order; i++) q.set(i, j, random.normal());
  return q;
}

/** Drops estimates that stand for known zero or infinite eigenvalues, where a start would pass for a root at once. */
export function clearOfEnds(estimates: Complex[], logs: readonly number[], ends: Ends): Complex[] {
  const circles = polygonCircles(logs);
  if (circles.length === 0) return [];
  const least = ends.zero > 0 ? circles[0].log2 - OCTAVES_TO_END : -Infinity;
  const most = ends.infinite > 0 ? circles[circles.length - 1].log2 + OCTAVES_TO_END : Infinity;
  return estimates.filter((z) => Math.log2(modulus(z)) > least && Math.log2(modulus(z)) < most);
}

/**
 * Replaces starts by estimates. Of too many, those nearest 0 and ∞ stand for the known eigenvalues there and are
 * dropped; with too few, some of the old starts stay.
 * @param apart Whether to move each a little, since Aberth's iteration needs distinct starts that are not all real.
 */
export function adoptEstimates(
  points: Approximations,
  estimates: readonly Complex[],
  ends: Ends,
  apart: boolean,
): void {
  const excess = Math.max(0, estimates.length - points.count);
  const skipped = Math.round((excess * ends.zero) / (ends.zero + ends.infinite || 1));
  const chosen = estimates.toSorted((x, y) => modulus(x) - modulus(y)).slice(skipped, skipped + points.count);
  const re = Float64Array.from(chosen, (z) => z.re);
  const im = Float64Array.from(chosen, (z) => z.im);
  for (const [k, z] of chosen.entries()) {
    const size = modulus(z);
    const shift = apart ? Math.max(0.03 * Math.min(secondNearest(re, im, k), size), 1e-13 * size) : 0;
    const angle = 0.7 + 2.4 * k;
    const i = Math.floor((k * points.count) / chosen.length);
    points.set(i, z.re + shift * Math.cos(angle), z.im + shift * Math.sin(angle));
  }
}

/** The nearest may be a copy, from the other half of a symmetric problem. */
function secondNearest(re: Float64Array, im: Float64Array, k: number): number {
  let nearest = Infinity;
  let second = Infinity;
  for (let j = 0; j < re.length; j++) {
    const distance = Math.abs(re[j] - re[k]) + Math.abs(im[j] - im[k]);
    if (distance >= second || j === k) continue;
    second = Math.max(nearest, distance);
    nearest = Math.min(nearest, distance);
  }
  return second;
}

/** Shuffles unpaired starts. Taken in order, each would find the roots around it used up by its neighbours. */
export function scatter(points: Approximations): void {
  const starts = Array.from({ length: points.count }, (_, i) => ({ z: points.get(i), key: (i * 0.6180339887) % 1 }));
  for (const [i, { z }] of starts.sort((x, y) => x.key - y.key).entries()) points.set(i, z.re, z.im);
}
