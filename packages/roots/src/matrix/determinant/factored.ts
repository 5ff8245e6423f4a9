import { type Complex, complexAdd, complexScale, createRandom, UNIT_ROUNDOFF } from "@polyeig/core";
import {
  Block,
  clone,
  dot,
  factorLu,
  factorQr,
  frobeniusNorm,
  heap,
  solveTriangular,
  unpermuteRows,
} from "@polyeig/dense/workspace";
import type { PackedPolynomial } from "./packed.js";

/** zS₁, z²S₂, and a bound on the least singular value of P(z). */
export interface Sums {
  readonly first: Complex;
  readonly second: Complex;
  readonly residual: number;
}

/** The sums of one lane of a general polynomial, from one blocked factorization (Cameron and Steckley, section 2.1). */
export function factoredSums(p: PackedPolynomial, lane: number, factorization: "qr" | "lu", second: boolean): Sums {
  return heap.scoped(() => {
    const n = p.size;
    const { solve, pivot } = factor(clone(p.matrix(0, lane)), factorization);
    const random = createRandom(1);
    const b = Block.allocate(n, 3, true);
    for (let j = 0; j < 3; j++) for (let i = 0; i < n; i++) b.set(i, j, random.normal(), random.normal());
    const x = solve(b);
    const bounds = [0, 1, 2].map((j) => frobeniusNorm(b.column(j)) / frobeniusNorm(x.column(j)) || 0);
    const slope = solve(p.matrix(1, lane));
    let squares = { re: 0, im: 0 };
    if (second) {
      squares = complexScale(trace(solve(p.matrix(2, lane))), -2);
      const adjoint = clone(slope.adjoint());
      for (let j = 0; j < n; j++) squares = complexAdd(squares, dot(adjoint.column(j), slope.column(j)));
    }
    return { first: trace(slope), second: squares, residual: Math.min(pivot, ...bounds) };
  });
}

/** A solver that keeps its argument, and the last pivot. Zero pivots are raised, so that the solves stay finite. */
function factor(a: Block, factorization: "qr" | "lu"): { solve(b: Block): Block; pivot: number } {
  const factors = factorization === "qr" ? factorQr(a, "columns") : factorLu(a);
  const { stored } = factors;
  const pivot = stored.magnitude(a.rows - 1, a.rows - 1);
  for (let i = 0; i < a.rows; i++) if (stored.magnitude(i, i) === 0) stored.set(i, i, UNIT_ROUNDOFF ** 2);
  const solve = (b: Block): Block => {
    const x = clone(b);
    if ("solve" in factors) {
      factors.solve(x);
    } else {
      factors.applyQAdjoint(x);
      solveTriangular(stored, "upper", x);
      unpermuteRows(x, factors.columnOrder as Int32Array);
    }
    return x;
  };
  return { solve, pivot };
}

function trace(a: Block): Complex {
  let sum = { re: 0, im: 0 };
  for (let i = 0; i < a.rows; i++) sum = complexAdd(sum, a.get(i, i));
  return sum;
}
