// COPRIME (Beckermann and Labahn, 1998): Euclid's algorithm in steps that jump over ill-conditioned remainders.
// Usually O(n²), and O(n³) at worst.
import {
  type Complex,
  complexDivide,
  complexMultiply,
  complexScale,
  complexSubtract,
  modulus,
  type Vector,
} from "@polyeig/core";
import { Block, factorLu, heap } from "@polyeig/dense/workspace";
import { convolve } from "@polyeig/polynomial/workspace";
import { putColumn, putConvolution, toVector } from "../../matrices/blocks.js";
import { unitVector } from "../../matrices/toeplitz-like.js";
import {
  add,
  anyComplex,
  constant,
  degreeOf,
  entry,
  leading,
  over,
  split,
  sumOfModuli,
  times,
  window,
} from "../../polynomials/vector.js";
import { reach } from "../../search/bounds.js";
import type { Finding } from "../../search/degrees.js";
import type { Problem } from "../../search/problem.js";
import { searchStops } from "./euclid.js";

/** Multipliers of the two polynomials. */
type Column = readonly [Vector, Vector];

/** A unimodular reduction [u, v]·U = [a, b] with columns of 1-norm 1, and its associated vector. */
export interface Reduction {
  readonly a: Vector;
  /** One coefficient shorter than a. */
  readonly b: Vector;
  readonly columns: readonly [Column, Column];
  readonly determinant: number;
  readonly associated: Column;
  /** What [u, v]·associated has beside the one power of x that it should be. */
  readonly excess: Vector;
}

/** Longer steps grow by a quarter, which keeps a run of failed ones within O(n³). */
const SINGLE_STEPS = 8;

export function columnNorm([x, y]: Column): number {
  return sumOfModuli(x) + sumOfModuli(y);
}

function combine(first: Vector, second: Vector, [x, y]: Column): Vector {
  return add(convolve(first, x), convolve(second, y));
}

/** The multipliers, of degree under s, that give ax + by each of these top 2s coefficients. */
function solveStep({ a, b }: Reduction, s: number, sides: readonly Vector[]): Column[] {
  const lowest = degreeOf(a) - s;
  return heap.scoped(() => {
    const complex = anyComplex([a, b, ...sides]);
    const [system, x] = [Block.zeros(2 * s, 2 * s, complex), Block.zeros(2 * s, sides.length, complex)];
    putConvolution(system.part(0, 0, 2 * s, s), a, -lowest);
    putConvolution(system.part(0, s), b, -lowest);
    for (const [j, side] of sides.entries()) putColumn(x, j, side, -lowest);
    factorLu(system).solve(x);
    return sides.map((_, j) => split(toVector(x.column(j)), [s, s]) as unknown as Column);
  });
}

/** The reduction whose order is s higher. A singular step gives numbers that are not finite. */
function advance(from: Reduction, s: number): Reduction {
  const { a, b, columns, associated } = from;
  const degree = degreeOf(a) - s;
  const excess = window(from.excess, -s);
  const [first, partial, correction] = solveStep(from, s, [
    unitVector(degree + 1, degree),
    times(window(b, -s), -1),
    excess,
  ]);
  const second: Column = [partial[0], add(partial[1], unitVector(s + 1, s))];
  const through = (step: Column): Column => [
    combine(columns[0][0], columns[1][0], step),
    combine(columns[0][1], columns[1][1], step),
  ];
  const [left, right] = [first, second].map((step, j) => {
    const column = through(step);
    const size = columnNorm(column);
    const remainder = over(window(combine(a, b, step), 0, degree + 1 - j), size);
    return { remainder, column: [over(column[0], size), over(column[1], size)] as const };
  });
  const cross = (x: Column, y: Column): Complex => complexMultiply(entry(x[0], 0), entry(y[1], 0));
  const [dx, dy] = through(correction);
  return {
    a: left.remainder,
    b: right.remainder,
    columns: [left.column, right.column],
    determinant: modulus(complexSubtract(cross(left.column, right.column), cross(right.column, left.column))),
    associated: [add(window(associated[0], -s), dx, -1), add(window(associated[1], -s), dy, -1)],
    excess: window(add(excess, combine(a, b, correction), -1), 0, degree),
  };
}

/**
 * The well-conditioned reductions of a pair with deg u ≥ deg v ≥ 1 and norms near 1, until a is constant, b is
 * negligible or no step passes.
 */
export function lookAhead(u: Vector, v: Vector, threshold: number): Reduction[] {
  const [n, m] = [degreeOf(u), degreeOf(v)];
  const [zero, one] = [constant(0), constant(1)];
  const ratio = n === m ? complexScale(complexDivide(leading(v), leading(u)), -1) : { re: 0, im: 0 };
  const reductions: Reduction[] = [
    {
      a: u,
      b: window(add(v, u, ratio), 0, n),
      columns: [
        [one, zero],
        [times(one, ratio), one],
      ],
      determinant: 1,
      associated: [zero, zero],
      excess: times(unitVector(m, m - 1), -1),
    },
  ];
  for (let s = Math.max(1, n - m); ; ) {
    const current = reductions[reductions.length - 1];
    const rest = degreeOf(current.a);
    if (s > rest || sumOfModuli(current.b) <= threshold * current.determinant) return reductions;
    const next = advance(current, s);
    if (next.determinant > threshold && columnNorm(next.associated) < 1 / threshold) {
      reductions.push(next);
      s = 1;
    } else {
      s = s < SINGLE_STEPS || s === rest ? s + 1 : Math.min(rest, Math.ceil(1.25 * s));
    }
  }
}

/** The last reduction gives a divisor if ‖b‖ is small beside det U. Its residuals are then measured, not bounded. */
export function coprime(problem: Problem): Finding {
  const [u, v] = problem.units;
  const reductions = lookAhead(u, v, Math.min(reach(problem), 1e-10));
  return searchStops(
    problem,
    reductions.map(({ a, b, determinant }) => ({ divisor: a, size: sumOfModuli(b) / determinant })),
  );
}
