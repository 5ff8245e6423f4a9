import {
  type Factorization,
  InputError,
  type LinearOperator,
  type MatrixLike,
  PolyeigError,
  requireChoice,
  requireInteger,
} from "@polyeig/core";
import { assign, clone } from "../../basic/entrywise.js";
import { frobeniusNorm, largestPart, oneNorm } from "../../basic/norms.js";
import { estimateCondition, estimateOneNorm } from "../../estimates/one-norm.js";
import type { BlockOperator } from "../../estimates/operator.js";
import { estimateTwoNorm } from "../../estimates/two-norm.js";
import { leaveHeadroom } from "../../factorizations/equilibration.js";
import { factorLuGuarded } from "../../factorizations/lu.js";
import type { Block } from "../../storage/block.js";
import { heap } from "../../storage/heap.js";
import { copyArgument, copyOut } from "../../storage/transfer.js";
import { decomposeSingular } from "../../svd/decompose.js";

export type NormKind = "frobenius" | "one" | "two" | "infinity";

/**
 * A matrix norm, with no overflow or underflow on the way; Infinity only if the norm itself is out of range. "two"
 * takes O(n³) operations, which {@link normEstimate} avoids.
 * @throws InputError if `a` is not a finite matrix, or the kind is unknown.
 * @example norm([[1, -2], [3, 4]], "one") // 6
 */
export function norm(a: MatrixLike, kind: NormKind = "frobenius"): number {
  requireChoice("kind", kind, ["frobenius", "one", "two", "infinity"]);
  return heap.scoped(() => {
    const block = copyArgument("a", a);
    if (block.rows === 0 || block.cols === 0) return 0;
    if (kind === "frobenius") return frobeniusNorm(block);
    if (kind !== "two") return oneNorm(kind === "one" ? block : block.transpose());
    const { values, converged } = decomposeSingular(block, "none");
    if (!converged) throw new PolyeigError("the singular values did not converge; try normEstimate");
    return values.real(0, 0);
  });
}

/**
 * A lower bound on a norm from a few products with vectors, the same on every call. That on the 2-norm is within 3%
 * for all but about one matrix in a thousand at worst; that on the 1-norm is seldom under a third of it.
 * @param a A matrix, or an operator that has `multiplyAdjoint`.
 * @throws InputError if `a` is neither, or a product has the wrong shape or is not finite.
 * @example normEstimate([[3, 0], [0, 4]]) // 4
 */
export function normEstimate(a: MatrixLike | LinearOperator, kind: "one" | "two" = "two"): number {
  const estimate = requireChoice("kind", kind, ["one", "two"]) === "one" ? estimateOneNorm : estimateTwoNorm;
  return heap.scoped(() => estimate(isOperator(a) ? onBlocks(a) : copyArgument("a", a)));
}

/**
 * A lower bound on the condition number ‖A‖₁‖A⁻¹‖₁, seldom under a third of it; Infinity for a singular matrix.
 * @param factorization One of A that is already at hand, which cuts the cost from O(n³) to O(n²).
 * @throws InputError if `a` is not a finite square matrix, or the factorization has another order or fails to solve.
 * @example conditionEstimate([[1, 0], [0, 1e-3]]) // 1000
 */
export function conditionEstimate(a: MatrixLike, factorization?: Factorization): number {
  return heap.scoped(() => {
    const block = copyArgument("a", a, "square");
    if (factorization === undefined) {
      leaveHeadroom(block);
      return estimateCondition(factorLuGuarded(block), oneNorm(block));
    }
    const order = block.rows;
    if (typeof factorization?.solve !== "function" || typeof factorization.solveAdjoint !== "function") {
      throw new InputError("factorization", "expected solve and solveAdjoint methods, as in the result of lu");
    }
    if (factorization.order !== order) {
      throw new InputError("factorization", `got order ${factorization.order}, but a has order ${order}`);
    }
    const complex = block.complex || factorization.complex;
    const inPlace =
      (method: "solve" | "solveAdjoint") =>
      (b: Block): void =>
        assign(b, copyImage(`factorization.${method}`, factorization[method](copyOut(b)), order, complex));
    const singular = "singular" in factorization && factorization.singular === true;
    const solver = { order, complex, singular, solve: inPlace("solve"), solveAdjoint: inPlace("solveAdjoint") };
    return estimateCondition(solver, oneNorm(block));
  });
}

/** Matrices of other libraries have a `multiply` too. */
function isOperator(a: MatrixLike | LinearOperator): a is LinearOperator {
  return typeof a === "object" && a !== null && "multiply" in a && !("to2DArray" in a || "toArray" in a);
}

function onBlocks(a: LinearOperator): BlockOperator {
  const rows = requireInteger("a.rows", a.rows, 0);
  const cols = requireInteger("a.cols", a.cols, 0);
  const { complex, multiplyAdjoint } = a;
  if (typeof multiplyAdjoint !== "function")
    throw new InputError("a", "an operator needs multiplyAdjoint for a norm estimate");
  return {
    rows,
    cols,
    complex,
    multiply: (x: Block): Block => copyImage("a.multiply", a.multiply(copyOut(x)), rows, complex),
    multiplyAdjoint: (x: Block): Block =>
      copyImage("a.multiplyAdjoint", multiplyAdjoint.call(a, copyOut(x)), cols, complex),
  };
}

/** Checks the column that a caller's method returned, and gives it the field that the caller declared. */
function copyImage(method: string, image: MatrixLike, rows: number, complex: boolean): Block {
  const y = copyArgument(method, image);
  if (y.rows !== rows || y.cols !== 1) throw new InputError(method, `returned ${y.rows}×${y.cols}, expected ${rows}×1`);
  if (complex) return clone(y, true);
  if (y.complex && largestPart(y.imaginaryPart()) > 0) {
    throw new InputError(method, "returned a complex vector for a real one, although `complex` is false");
  }
  return y.realPart();
}
