// The choices that a target alone must settle: where exactly to factor, and how to scale the linearization.
import { type Complex, complexSubtract, createRandom, modulus } from "@polyeig/core";
import { Block, type BlockSolver, clone, divide, frobeniusNorm, heap } from "@polyeig/dense/workspace";
import { tropicalRootsFromLogs, weightedSize } from "@polyeig/polynomial/workspace";
import { randomBlock } from "../basis/gram-schmidt.js";
import type { OperatorPolynomial } from "../problem/operator-polynomial.js";
import { blockScales, type Form, type Substitution, Transformation } from "../problem/transformation.js";
import type { RitzValue } from "../restarts/ritz.js";

/** Blocks whose scales are wrong by more than this are worth a new start. */
const LARGEST_IMBALANCE = 30;

/** The first or last tropical root that is neither 0 nor ∞: the rough size of the small or the large eigenvalues. */
export function typicalModulus(p: OperatorPolynomial, end: "small" | "large"): number {
  const roots = tropicalRootsFromLogs(p.norms().map(Math.log2)).filter(({ value }) => value > 0 && value < Infinity);
  return roots.at(end === "small" ? 0 : -1)?.value ?? 1;
}

/**
 * By what factor the terms of P(σ)x exceed their sum, for one random solve; not finite for a singular matrix. Unlike a
 * condition number it ignores how the rows are scaled, so stiff supports and mixed units raise no alarm.
 */
export function measureCancellation(p: OperatorPolynomial, solver: BlockSolver, pole: Complex | undefined): number {
  if (solver.singular) return Infinity;
  return heap.scoped(() => {
    const x = clone(randomBlock(p.size, 1, false, createRandom(2)), solver.complex);
    const given = frobeniusNorm(x);
    solver.solve(x);
    const terms = p.coefficients.map((a) => heap.scoped(() => frobeniusNorm(a.multiply(x))));
    return weightedSize(p.weightsOf(pole), terms) / given;
  });
}

/** The least step from a target at which P is singular, made larger with each failure. It is real, as the problem may be. */
export function stepAside(p: OperatorPolynomial, target: Complex, failures: number): Complex {
  const size = modulus(target);
  const least = size > 0 ? 1e-8 * size : (p.degree === 1 ? 1e-12 : 1e-6) * typicalModulus(p, "small");
  return { re: target.re + 0.83 * least * 100 ** failures, im: target.im };
}

/** About how far the dominant eigenvalues lie from the pole, or from 0, by a few steps of the power method. */
export function estimateRadius(
  p: OperatorPolynomial,
  solver: BlockSolver,
  pole: Complex | undefined,
  form: Form,
): number {
  const size = pole ? modulus(pole) : 0;
  const guess = size > 0 ? size / 8 : typicalModulus(p, pole ? "small" : "large");
  // One block needs no scaling, and in a shifted pencil the pole itself sets the scale.
  if (p.degree === 1 || (form === "pencil" && size > 0 && p.basis.kind === "monomial")) return guess;
  return heap.scoped(() => {
    const operator = new Transformation(p, solver, { pole, radius: guess }, "power");
    let v = randomBlock(p.size, p.degree, operator.complex, createRandom(3));
    let image = Block.allocate(p.size, p.degree, operator.complex);
    let rate = 1;
    // Over d steps every block is replaced, so the growth does not depend on how well the guess scaled them.
    for (let step = 0; step < 2 * p.degree; step++) {
      operator.apply(image, v);
      const length = frobeniusNorm(image);
      if (!(length > 0 && length < Infinity)) return guess;
      divide(image, length);
      if (step >= p.degree) rate *= length ** (1 / p.degree);
      [v, image] = [image, v];
    }
    return pole ? guess / rate : guess * rate;
  });
}

/** What the Ritz values say of the eigenvalues' distances from the pole, or from 0. */
export interface Reach {
  /** Of the one that dominates the operator. */
  readonly dominant: number;
  /** Of the wanted one that the operator favours least. */
  readonly weakest: number;
  /** Of the one that it favours least of all. */
  readonly farthest: number;
}

export function measureReach(
  { pole, radius }: Substitution,
  all: readonly Pick<RitzValue, "theta">[],
  wanted: readonly Pick<RitzValue, "theta">[],
): Reach {
  const largest = Math.max(...all.map(({ theta }) => modulus(theta)));
  // A wanted θ that is exactly 0 is an infinite eigenvalue, or without a pole a zero one, and sets no scale.
  const least = Math.min(largest, ...wanted.map(({ theta }) => modulus(theta) || Infinity));
  const distance = (size: number): number => (pole ? radius / size : radius * size);
  return {
    dominant: distance(largest),
    weakest: distance(least),
    farthest: distance(Math.min(...all.map(({ theta }) => modulus(theta)))),
  };
}

/** A better radius, if the present one scales the blocks badly for eigenvalues at these distances. */
export function betterRadius(
  { p, substitution, form }: Transformation,
  { dominant, weakest }: Reach,
): number | undefined {
  const radius = Math.sqrt(dominant) * Math.sqrt(weakest);
  if (p.degree === 1 || !(radius > 0 && radius < Infinity)) return undefined;
  const d = p.degree - 1;
  const ratio =
    form === "power"
      ? (radius / substitution.radius) ** d
      : blockScales(p, { ...substitution, radius })[d] / blockScales(p, substitution)[d];
  return Math.max(ratio, 1 / ratio) > LARGEST_IMBALANCE ? radius : undefined;
}

/**
 * A pole a little off the target. Rounding errors grow with the ratio of the largest θ to the wanted ones, so an
 * eigenvalue almost at the pole spoils all the others. The odd factors keep clear of evenly spaced spectra.
 */
export function poleBeside(target: Complex, pole: Complex, { weakest }: Reach, moves: number): Complex {
  const offset = 0.047 * (1 + 0.37 * moves) * Math.max(weakest, modulus(complexSubtract(pole, target)));
  return { re: target.re + offset, im: target.im };
}
