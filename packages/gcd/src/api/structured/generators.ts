// Matrices known by the generators of their displacement.
import {
  type DenseMatrix,
  describeValue,
  InputError,
  type MatrixLike,
  requireChoice,
  requireInteger,
  type Scalar,
  toMatrix,
  type Vector,
} from "@polyeig/core";
import { addScaled, Block, copyArgument, copyIn, copyOut, heap, multiply, product } from "@polyeig/dense/workspace";
import { type CoefficientsLike, toScalars } from "@polyeig/polynomial/workspace";
import { compress, type ToeplitzLike, unitVector } from "../../matrices/toeplitz-like.js";
import { add, concatenate, entry, put, reversed, times, window, zeros } from "../../polynomials/vector.js";
import { applyDiagonals, checkVector, diagonalsOf } from "./convolutions.js";

/** @throws InputError unless both generators have the same number of columns, of the given lengths. */
export function checkGenerators(
  argument: string,
  matrix: { left: readonly Vector[]; right: readonly Vector[] },
  rows: number,
  cols: number,
): { left: Vector[]; right: Vector[] } {
  const { left, right } = matrix;
  if (!Array.isArray(left) || !Array.isArray(right) || left.length !== right.length) {
    throw new InputError(
      argument,
      `got ${describeValue(left)} and ${describeValue(right)}, expected left and right lists of one length`,
    );
  }
  return {
    left: left.map((column, a) => checkVector(`${argument}.left[${a}]`, column, rows)),
    right: right.map((column, a) => checkVector(`${argument}.right[${a}]`, column, cols)),
  };
}

export function checkToeplitzLike(argument: string, matrix: ToeplitzLike, shape?: "square"): ToeplitzLike {
  const rows = requireInteger(`${argument}.rows`, matrix?.rows, 1);
  const cols = requireInteger(`${argument}.cols`, matrix.cols, shape ? rows : 1, shape ? rows : Infinity);
  return { rows, cols, ...checkGenerators(argument, matrix, rows, cols) };
}

/**
 * The displacement FA − AG ("sylvester", the default) or A − FAG ("stein").
 * @throws InputError unless F and G are square and fit A.
 * @example
 * displacement([[1, 2], [3, 1]], shiftMatrix(2, 1), shiftMatrix(2, -1));
 */
export function displacement(
  a: MatrixLike,
  f: MatrixLike,
  g: MatrixLike,
  kind: "sylvester" | "stein" = "sylvester",
): DenseMatrix {
  requireChoice("kind", kind, ["sylvester", "stein"]);
  return heap.scoped(() => {
    const [matrix, left, right] = [
      copyArgument("a", a),
      copyArgument("f", f, "square"),
      copyArgument("g", g, "square"),
    ];
    if (left.rows !== matrix.rows || right.rows !== matrix.cols) {
      throw new InputError(
        "a",
        `got ${matrix.rows}×${matrix.cols}, expected ${left.rows}×${right.rows} to fit f and g`,
      );
    }
    const d = Block.zeros(matrix.rows, matrix.cols, matrix.complex || left.complex || right.complex);
    const shifted = product(left, matrix);
    addScaled(d, kind === "stein" ? matrix : shifted);
    multiply(d, kind === "stein" ? shifted : matrix, right, -1, 1);
    return copyOut(d);
  });
}

/**
 * Z_φ: ones under the diagonal, and φ in the top right corner.
 * @throws InputError unless the order is positive.
 * @example
 * shiftMatrix(3, 1); // the cyclic shift
 */
export function shiftMatrix(order: number, corner: Scalar = 0): DenseMatrix {
  const phi = toScalars([corner], "corner");
  const z = zeros(requireInteger("order", order, 1) ** 2, phi.im !== undefined);
  for (let j = 0; j + 1 < order; j++) z.re[j * (order + 1) + 1] = 1;
  put(z, order * (order - 1), entry(phi, 0));
  return { ...z, rows: order, cols: order };
}

/**
 * Generators of a dense matrix, as few as rounding allows, in O(αrc) for displacement rank α.
 * @throws InputError if the matrix is empty or not finite.
 * @example
 * toToeplitzLike(sylvesterMatrix([1, 2, 3], [4, 5, 6])).left.length; // 2
 */
export function toToeplitzLike(matrix: MatrixLike): ToeplitzLike {
  const checked = toMatrix(matrix, "matrix");
  if (checked.rows * checked.cols === 0) throw new InputError("matrix", "got an empty one, expected entries");
  return heap.scoped(() => compress(copyIn(checked)));
}

/**
 * Generators of the square Toeplitz matrix with this first column and first row, in O(n). The column gives the corner.
 * @throws InputError if the lengths differ.
 * @example
 * toeplitzGenerators([2, 1], [2, 3]);
 */
export function toeplitzGenerators(column: CoefficientsLike, row: CoefficientsLike): ToeplitzLike {
  const first = checkVector("column", column);
  const n = first.re.length;
  const diagonals = diagonalsOf(first, checkVector("row", row, n));
  const top = add(reversed(window(diagonals, n - 1)), reversed(window(diagonals, -1, n - 1)), -1);
  const last = add(first, window(diagonals, -1, n - 1));
  return { rows: n, cols: n, left: [unitVector(n, 0), last], right: [top, unitVector(n, n - 1)] };
}

/** Z_φ(c)·x, for the φ-circulant with the first column c. */
function applyCirculant(c: Vector, corner: number, x: Vector): Vector {
  return applyDiagonals(concatenate([times(window(c, 1), corner), c]), x);
}

/** A = ½Σ Z₁(left)·Z₋₁(J·right). */
export function applyGenerators({ rows, left, right }: ToeplitzLike, x: Vector): Vector {
  return left.reduce(
    (sum, g, a) => add(sum, applyCirculant(g, 1, applyCirculant(reversed(right[a]), -1, x)), 0.5),
    zeros(rows, false),
  );
}

/** Each circulant factor is persymmetric: its transpose is itself with rows and columns reversed. */
function applyTranspose({ rows, left, right }: ToeplitzLike, x: Vector): Vector {
  const sum = left.reduce(
    (y, g, a) => add(y, applyCirculant(reversed(right[a]), -1, applyCirculant(g, 1, reversed(x))), 0.5),
    zeros(rows, false),
  );
  return reversed(sum);
}

/**
 * Ax in O(αn log n), for a square matrix.
 * @throws InputError if the shapes disagree.
 * @example
 * multiplyToeplitzLike(toeplitzGenerators([2, 1], [2, 3]), [1, 1]).re; // [5, 3]
 */
export function multiplyToeplitzLike(matrix: ToeplitzLike, x: CoefficientsLike): Vector {
  const a = checkToeplitzLike("matrix", matrix, "square");
  return applyGenerators(a, checkVector("x", x, a.cols));
}

function checkOperands(a: ToeplitzLike, b: ToeplitzLike, shape?: "square"): ToeplitzLike[] {
  const [x, y] = [checkToeplitzLike("a", a, shape), checkToeplitzLike("b", b, shape)];
  if (x.rows === y.rows && x.cols === y.cols) return [x, y];
  throw new InputError("b", `got ${y.rows}×${y.cols}, expected ${x.rows}×${x.cols}, as a is`);
}

/**
 * Generators of A + B, of rank α + β.
 * @throws InputError if the shapes differ.
 * @example
 * toeplitzLikeSum(toeplitzGenerators([2, 1], [2, 3]), toeplitzGenerators([1, 0], [1, 0]));
 */
export function toeplitzLikeSum(a: ToeplitzLike, b: ToeplitzLike): ToeplitzLike {
  const [x, y] = checkOperands(a, b);
  return { ...x, left: [...x.left, ...y.left], right: [...x.right, ...y.right] };
}

/**
 * Generators of AB for square matrices, of rank α + β + 1, in O(αβn log n).
 * @throws InputError if the orders differ.
 * @example
 * toeplitzLikeProduct(toeplitzGenerators([2, 1], [2, 3]), toeplitzGenerators([1, 1], [1, 0]));
 */
export function toeplitzLikeProduct(a: ToeplitzLike, b: ToeplitzLike): ToeplitzLike {
  const [x, y] = checkOperands(a, b, "square");
  // The last pair makes up for Z₋₁ − Z₁ between the two factors.
  const left = [...y.left, times(unitVector(x.rows, 0), -2)].map((column) => applyGenerators(x, column));
  const right = [...x.right, unitVector(x.rows, x.rows - 1)].map((column) => applyTranspose(y, column));
  return { ...x, left: [...x.left, ...left], right: [...right.slice(0, -1), ...y.right, right[right.length - 1]] };
}
