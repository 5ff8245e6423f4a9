import { Block, heap } from "@polyeig/dense/workspace";
import { polygonCircles } from "../starts/circles.js";
import type { WideComplex } from "./form.js";
import { log2Modulus, wideQuotient } from "./jet.js";

/** A zero matrix for a form's companion, refused at once if it is too large. */
export function allocateCompanion(order: number, real: boolean): Block {
  heap.requireRoom(order * order * (real ? 1 : 2), `a companion matrix of order ${order}`, "use the default method");
  return Block.zeros(order, order, !real);
}

/**
 * The Frobenius companion matrix of ascending coefficients, of which the first and last are not zero. A diagonal
 * similarity puts the Newton polygon's radii on the subdiagonal, so that no entry exceeds the largest root by much.
 */
export function frobeniusMatrix(coefficients: readonly WideComplex[], real: boolean): Block {
  const n = coefficients.length - 1;
  const matrix = allocateCompanion(n, real);
  const radii = polygonCircles(coefficients.map(log2Modulus)).flatMap(({ log2, count }) => Array(count).fill(log2));
  let height = 0;
  for (let j = 0; j < n; j++) {
    const entry = wideQuotient(coefficients[n - 1 - j], coefficients[n], -Math.round(height));
    matrix.set(0, j, -entry.re, -entry.im);
    const next = height + radii[n - 1 - j];
    if (j + 1 < n) matrix.set(j + 1, j, 2 ** (Math.round(next) - Math.round(height)));
    height = next;
  }
  return matrix;
}
