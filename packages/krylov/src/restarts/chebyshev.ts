import { type Complex, complexAdd, complexMultiply, complexSqrt, complexSubtract, modulus } from "@polyeig/core";
import { addScaled, Block, clone, divide, frobeniusNorm, scale } from "@polyeig/dense/workspace";
import type { KrylovOperator } from "../decompositions/decomposition.js";

/** The filter may favour one wanted eigenvalue over another by this much; more would lose the weaker one. */
const LARGEST_BIAS = 1e4;

/** An ellipse with axes along the real and imaginary ones. Its foci are centre ± √focusSquared. */
export interface Ellipse {
  readonly centre: Complex;
  readonly focusSquared: number;
}

/** The ellipse that has the centre and the proportions of the box around the points. */
export function enclosingEllipse(points: readonly Complex[]): Ellipse {
  const span = (parts: number[]): [number, number] => {
    const [least, most] = [Math.min(...parts), Math.max(...parts)];
    return [(least + most) / 2, (most - least) / 2];
  };
  const [re, width] = span(points.map((z) => z.re));
  const [im, height] = span(points.map((z) => z.im));
  const reach = Math.max(...points.map((z) => ((z.re - re) / (width || 1)) ** 2 + ((z.im - im) / (height || 1)) ** 2));
  return { centre: { re, im }, focusSquared: reach * (width * width - height * height) };
}

/** The sum of the semi-axes of the confocal ellipse through z. The filter grows by this factor with each degree. */
export function growthAt({ centre, focusSquared }: Ellipse, z: Complex): number {
  const offset = complexSubtract(z, centre);
  const root = complexSqrt(complexSubtract(complexMultiply(offset, offset), { re: focusSquared, im: 0 }));
  return Math.max(modulus(complexAdd(offset, root)), modulus(complexSubtract(offset, root)));
}

/** The largest degree up to `most` that keeps all the wanted values in sight. */
export function filterDegree(ellipse: Ellipse, wanted: readonly Complex[], most: number): number {
  const rates = wanted.map((z) => growthAt(ellipse, z));
  const bias = Math.log(Math.max(...rates) / Math.min(...rates));
  return Math.max(1, Math.min(most, Math.floor(Math.log(LARGEST_BIAS) / bias) || 1));
}

/**
 * A multiple of T((S − centre)/focus)·v for the Chebyshev polynomial T of the given degree (Saad, 1984), in a new
 * block. The recurrence needs only the square of the focus, so it is real for an upright ellipse too. It is
 * normalized by the lengths of its vectors, where Saad uses the value at a wanted eigenvalue.
 */
export function applyChebyshevFilter(operator: KrylovOperator, ellipse: Ellipse, degree: number, v: Block): Block {
  let current = clone(v, operator.complex);
  let previous = Block.zeros(v.rows, v.cols, current.complex);
  let next = Block.allocate(v.rows, v.cols, current.complex);
  for (let j = 0; j < degree; j++) {
    operator.apply(next, current);
    addScaled(next, current, { re: -ellipse.centre.re, im: -ellipse.centre.im });
    if (j > 0) scale(next, 2);
    addScaled(next, previous, -ellipse.focusSquared);
    const length = frobeniusNorm(next);
    if (length === 0) break;
    for (const block of [next, current]) divide(block, length);
    [previous, current, next] = [current, next, previous];
  }
  return current;
}
