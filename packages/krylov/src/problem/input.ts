import {
  type Basis,
  type DenseMatrix,
  describeValue,
  type Factorization,
  InputError,
  type LinearOperator,
  type Matrix,
  type MatrixLike,
  requireInteger,
  requireSquare,
  type SparseMatrix,
  toColumn,
  toMatrix,
  type VectorLike,
} from "@polyeig/core";
import {
  assign,
  Block,
  type BlockOperator,
  type BlockSolver,
  copyIn,
  copyOut,
  frobeniusNorm,
  heap,
} from "@polyeig/dense/workspace";
import { checkBasis } from "@polyeig/polynomial/workspace";
import { copyInSparse } from "@polyeig/sparse/workspace";
import { wrapSolver } from "./operator-polynomial.js";

/** A matrix, or an operator known by its products. */
export type OperatorLike = MatrixLike | LinearOperator;

/** The coefficients of a large matrix polynomial, ascending, with their basis if it is not the monomials. */
export type LargeProblem =
  readonly OperatorLike[] | { readonly coefficients: readonly OperatorLike[]; readonly basis?: Basis | Basis["kind"] };

export type Coefficient = Matrix | LinearOperator;

export interface CheckedProblem {
  readonly coefficients: readonly Coefficient[];
  readonly basis: Basis;
}

/** Other libraries' matrices have a `multiply` too, so they are told by their own methods first. */
export function isOperator(a: OperatorLike): a is LinearOperator {
  if (typeof a !== "object" || a === null || "to2DArray" in a || "toArray" in a) return false;
  return "multiply" in a && typeof a.multiply === "function";
}

/** @throws InputError unless the argument is a square matrix or operator, of the given order if there is one. */
export function checkCoefficient(argument: string, input: OperatorLike, order?: number): Coefficient {
  const a = isOperator(input) ? input : toMatrix(input, argument);
  requireInteger(`${argument}.rows`, a.rows, 0);
  requireSquare(argument, a);
  if (order === undefined || a.rows === order) return a;
  throw new InputError(argument, `got a ${a.rows}×${a.cols} matrix, expected ${order}×${order} like the first`);
}

/** One coefficient alone means Ax = λx. @throws InputError for malformed coefficients or a malformed basis. */
export function checkProblem(input: LargeProblem): CheckedProblem {
  const given = (Array.isArray(input) ? { coefficients: input } : input) as Exclude<LargeProblem, readonly unknown[]>;
  const list = given?.coefficients;
  if (!Array.isArray(list) || list.length === 0) {
    throw new InputError("coefficients", `got ${describeValue(list ?? input)}, expected matrices such as [K, C, M]`);
  }
  const coefficients: Coefficient[] = [];
  for (const [k, a] of list.entries())
    coefficients.push(checkCoefficient(`coefficients[${k}]`, a, coefficients[0]?.rows));
  if (coefficients.length === 1) coefficients.push(scaledIdentity(coefficients[0].rows, -1));
  return { coefficients, basis: checkBasis(given.basis, coefficients.length - 1) };
}

export function scaledIdentity(order: number, value: number): SparseMatrix {
  const columnStarts = new Int32Array(order + 1).map((_, j) => j);
  return {
    rows: order,
    cols: order,
    columnStarts,
    rowIndices: columnStarts.slice(0, order),
    re: new Float64Array(order).fill(value),
  };
}

/** Copies a matrix into the current scope, or wraps a caller's operator. */
export function loadOperator(argument: string, a: Coefficient): BlockOperator {
  if (!isOperator(a)) return copyInSparse(a);
  const { rows, cols } = a;
  const complex = Boolean(a.complex);
  const through = (name: "multiply" | "multiplyAdjoint", x: Block): Block => {
    const apply = a[name];
    if (!apply) throw new InputError(argument, `the operator has no ${name}, which this computation needs`);
    const y = Block.allocate(rows, x.cols, complex || x.complex);
    receive(`${argument}.${name}`, y, apply.call(a, copyOut(x)));
    if (Number.isFinite(frobeniusNorm(y)) || !Number.isFinite(frobeniusNorm(x))) return y;
    throw new InputError(`${argument}.${name}`, "returned numbers that are not finite");
  };
  return {
    rows,
    cols,
    complex,
    multiply: (x) => through("multiply", x),
    multiplyAdjoint: (x) => through("multiplyAdjoint", x),
  };
}

/** Wraps a caller's factorization. If it is singular, its solves show that by numbers that are not finite. */
export function loadFactorization(factors: Factorization, order: number): BlockSolver {
  if (typeof factors?.solve !== "function" || factors.order !== order) {
    throw new InputError("factorize", `returned ${describeValue(factors)}, expected a factorization of order ${order}`);
  }
  return wrapSolver({ order, complex: Boolean(factors.complex), singular: false }, (b, adjoint) => {
    const name = adjoint ? "solveAdjoint" : "solve";
    if (!factors[name])
      throw new InputError("factorize", `the factorization has no ${name}, which this computation needs`);
    receive(`factorize().${name}`, b, factors[name](copyOut(b)));
  });
}

function receive(argument: string, target: Block, { re, im }: DenseMatrix = {} as DenseMatrix): void {
  const { rows, cols } = target;
  if (re?.length !== rows * cols || (im && im.length !== re.length)) {
    throw new InputError(argument, `returned ${re?.length ?? "no"} numbers, expected a dense ${rows}×${cols} matrix`);
  }
  if (!target.complex && im?.some((part) => part !== 0)) {
    throw new InputError(argument, "returned complex numbers for real ones; set `complex: true`");
  }
  heap.scoped(() => assign(target, copyIn({ rows, cols, re, im: target.complex ? im : undefined })));
}

export type { VectorLike };

/** @throws InputError unless the vector is finite and of one of the lengths. */
export function checkLength(argument: string, input: VectorLike, lengths: readonly number[]): DenseMatrix {
  const vector = toColumn(input, argument);
  if (lengths.includes(vector.rows)) return vector;
  throw new InputError(argument, `got length ${vector.rows}, expected ${[...new Set(lengths)].join(" or ")} numbers`);
}

/** @throws InputError unless the vector is finite, not zero, and of one of the lengths. */
export function checkVector(argument: string, input: VectorLike, lengths: readonly number[]): DenseMatrix {
  const vector = checkLength(argument, input, lengths);
  if ([vector.re, vector.im].some((part) => part?.some((x) => x !== 0))) return vector;
  throw new InputError(argument, "got a zero vector");
}
