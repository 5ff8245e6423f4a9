// Inertia counts eigenvalues only if P is definite somewhere: from there on, each eigenvalue turns one more sign.
import { createRandom, type Inertia, InputError, type SparseMatrix } from "@polyeig/core";
import { assign, Block, clone, decomposeHermitian, heap, product } from "@polyeig/dense/workspace";
import { middleOf, realRoots } from "@polyeig/direct/workspace";
import type { SparseBlock } from "@polyeig/sparse/workspace";
import { orthonormalize, randomBlock } from "../basis/gram-schmidt.js";
import { leading } from "../basis/tall.js";
import { type HermitianPolynomial, quadraticForm } from "./hermitian-polynomial.js";

/** A point at which sign·P is positive definite. For a pencil it may be ∞, where P stands for A₁. */
export interface DefinitePoint {
  readonly point: number;
  readonly sign: 1 | -1;
}

/** Enough to halve the exponent range and then every bit. */
const MOST_BISECTIONS = 130;
const SUBSPACE = 16;

/** The number of eigenvalues under σ, less a constant, from the inertia of P(σ). */
export function countBelow({ point, sign }: DefinitePoint, sigma: number, inertia: Inertia): number {
  const turned = sign > 0 ? inertia.negative : inertia.positive;
  return sigma > point ? turned : -turned - inertia.zero;
}

function signOf({ positive, negative, zero }: Inertia): 1 | -1 | undefined {
  return negative + zero === 0 ? 1 : positive + zero === 0 ? -1 : undefined;
}

/** The proof that the polynomial is a definite pencil or a hyperbolic quadratic, or the error that says what it lacks. */
export function findDefinitePoint(h: HermitianPolynomial): DefinitePoint | InputError {
  const sign = signOf(h.inertia(h.matrices.map((_, k) => Number(k === h.degree))));
  const consequence = "so inertia cannot count its eigenvalues";
  if (h.degree === 1) {
    if (sign) return { point: Infinity, sign };
    return (
      searchPencil(h) ??
      new InputError("coefficients", `no definite combination of the pencil was found, ${consequence}`)
    );
  }
  if (!sign)
    return new InputError("coefficients[2]", `is not definite: the quadratic is not hyperbolic, ${consequence}`);
  const point = heap.scoped(() => searchGap(h, sign));
  if (point !== undefined) return { point, sign: sign > 0 ? -1 : 1 };
  return new InputError(
    "coefficients",
    `the quadratic is not hyperbolic: no real point separates two halves of its spectrum, ${consequence}`,
  );
}

/** Stiffness and a singular mass or an indefinite load: definite at 0, or just beside it for a free structure. */
function searchPencil(h: HermitianPolynomial): DefinitePoint | undefined {
  const [a, b] = h.matrices.map(({ re }) => re.reduce((most, x) => Math.max(most, Math.abs(x)), 0));
  for (const share of b > 0 ? [-1e-3, 1e-3, -1e-7, 1e-7, 0, -1, 1] : [0]) {
    const point = share && (share * a) / b;
    const sign = signOf(h.inertia(h.at(point)));
    if (sign) return { point, sign };
  }
  return undefined;
}

function diagonalOf({ cols, columnStarts, rowIndices, re }: SparseMatrix): Float64Array {
  const diagonal = new Float64Array(cols);
  for (let j = 0; j < cols; j++) {
    for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) if (rowIndices[k] === j) diagonal[j] = re[k];
  }
  return diagonal;
}

/**
 * Bisection for a point where Q = sign·P is negative definite. For every x the gap lies between the roots of xᴴQ(λ)x,
 * so an x with xᴴQ(μ)x > 0 cuts μ and all beyond it from the bracket.
 */
function searchGap(h: HermitianPolynomial, sign: number): number | undefined {
  let [low, high] = [-Infinity, Infinity];
  const narrow = ([c, b, a]: readonly number[]): void => {
    const [first, second] = realRoots(a, b, c);
    [low, high] = [Math.max(low, first), Math.min(high, second)];
  };
  const diagonals = h.matrices.map(diagonalOf);
  for (let i = 0; i < h.size; i++) narrow(diagonals.map((diagonal) => sign * diagonal[i]));
  const terms = [0, 1, 2].map((k) => h.load([0, 1, 2].map((j) => (j === k ? sign : 0))));
  for (let step = 0; step < MOST_BISECTIONS; step++) {
    const mu = middleOf(low, high);
    if (!(low < mu && mu < high)) break;
    const lowered = (s: number): number[] => [sign, sign * mu, sign * (mu * mu - s)];
    const isNegative = (s: number): boolean => h.inertia(lowered(s)).negative === h.size;
    if (isNegative(0)) return mu;
    const cuts = (s: number): boolean =>
      heap.scoped(() => {
        const x = highestDirection(h, lowered(s), h.load(lowered(0)), terms[2]);
        if (x) narrow(terms.map((a) => quadraticForm(a, x)));
        return !(low < mu && mu < high);
      });
    // The positive eigenvalues of (Q(μ), M) may all be far from 0. A shift just over the largest finds that one.
    if (!cuts(0) && !cuts(leastPassing(isNegative, (high - low) ** 2))) break;
  }
  return undefined;
}

/** Within a factor of 2, the least s > 0 that passes a monotone test. */
function leastPassing(passes: (s: number) => boolean, guess: number): number {
  let [under, over] = [guess, guess];
  for (let k = 0; k < 12 && !passes(over); k++) over *= 1024;
  for (let k = 0; k < 12 && passes(under); k++) under /= 1024;
  while (over > 2 * under && under > 0) {
    const s = middleOf(under, over);
    if (passes(s)) over = s;
    else under = s;
  }
  return over;
}

/** The unit x with the largest xᴴQx in a Krylov space of F⁻¹M, where F is the weighted sum. */
function highestDirection(
  h: HermitianPolynomial,
  weights: readonly number[],
  q: SparseBlock,
  m: SparseBlock,
): Block | undefined {
  const factors = h.factor(weights);
  if (factors.singular) return undefined;
  const room = Block.allocate(h.size, Math.min(SUBSPACE, h.size), h.complex);
  let x = randomBlock(h.size, 1, h.complex, createRandom(1));
  let order = 0;
  for (; order < room.cols; order++) {
    assign(room.column(order), m.multiply(x));
    x = room.column(order);
    factors.solve(x);
    h.work.solves++;
    if (orthonormalize(leading(room, order), x) === 0) break;
  }
  if (order === 0) return undefined;
  const v = leading(room, order);
  const { vectors } = decomposeHermitian(clone(product(v.adjoint(), q.multiply(v))), true);
  return product(v, (vectors as Block).column(order - 1));
}
