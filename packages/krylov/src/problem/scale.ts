// A factor common to all coefficients changes no eigenvalue, vector, backward error or condition number. Far from 1 it
// makes norms overflow and pivots underflow, so it is divided out, by a power of two to keep every digit.
import type { DenseMatrix, Factorization, Matrix } from "@polyeig/core";
import { logSize, timesPower } from "@polyeig/direct/workspace";
import { type CheckedProblem, type Coefficient, isOperator } from "./input.js";
import type { Factorize } from "./load.js";

/** In powers of two. Within this no copy is made. */
const HARMLESS = 64;

type Apply = (x: DenseMatrix) => DenseMatrix;

/** The power of two that centres the coefficients' sizes on 1. It is 0 if an operator does not state its norm. */
function centringPower(coefficients: readonly Coefficient[]): number {
  const logs = coefficients.map((a) => (isOperator(a) ? Math.log2(a.norm ?? Number.NaN) : logSize(a)));
  const sizes = logs.filter((log) => log !== -Infinity);
  const middle = (Math.max(...sizes) + Math.min(...sizes)) / 2;
  return Math.abs(middle) > HARMLESS && Number.isFinite(middle) ? -2 * Math.round(middle / 2) : 0;
}

/** The problem times 2^power, for an even power, with a `factorize` that fits it. */
export function atUnitScale(
  problem: CheckedProblem,
  factorize?: Factorize,
): { readonly problem: CheckedProblem; readonly factorize?: Factorize; readonly power: number } {
  const power = centringPower(problem.coefficients);
  if (power === 0) return { problem, factorize, power };
  const coefficients = problem.coefficients.map((a): Coefficient => {
    if (!isOperator(a)) return timesPower<Matrix>(a, power);
    return {
      rows: a.rows,
      cols: a.cols,
      complex: a.complex,
      norm: (a.norm as number) * 2 ** (power / 2) * 2 ** (power / 2),
      multiply: scaledMap(a.multiply.bind(a), power),
      multiplyAdjoint: a.multiplyAdjoint && scaledMap(a.multiplyAdjoint.bind(a), power),
    };
  });
  const fitting: Factorize | undefined =
    typeof factorize === "function" ? (shift, weights) => scaledFactors(factorize(shift, weights), power) : factorize;
  return { problem: { ...problem, coefficients }, factorize: fitting, power };
}

/** Malformed factors pass through, to be named where they are loaded. */
function scaledFactors(factors: Factorization, power: number): Factorization {
  if (typeof factors?.solve !== "function") return factors;
  return {
    order: factors.order,
    complex: factors.complex,
    solve: scaledMap(factors.solve.bind(factors), -power),
    solveAdjoint: factors.solveAdjoint && scaledMap(factors.solveAdjoint.bind(factors), -power),
  };
}

/** Half of the factor goes before the caller's map and half after, so that its arithmetic stays in range too. */
function scaledMap(apply: Apply, power: number): Apply {
  return (x) => {
    const y = apply(timesPower(x, power / 2));
    return y?.re ? timesPower(y, power / 2) : y;
  };
}
