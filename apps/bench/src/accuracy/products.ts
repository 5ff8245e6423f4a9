// Plain loops, so that the code that judges an answer shares nothing with the code that gave it.
import { type ComplexVector, createRandom, isSparse, type Matrix, type Vector } from "@polyeig/core";

/** Ax, or Aᴴx. */
export function apply(a: Matrix, x: ComplexVector, adjoint = false): ComplexVector {
  const re = new Float64Array(adjoint ? a.cols : a.rows);
  const im = new Float64Array(re.length);
  const sparse = isSparse(a) ? a : undefined;
  for (let j = 0; j < a.cols; j++) {
    const start = sparse ? sparse.columnStarts[j] : j * a.rows;
    const end = sparse ? sparse.columnStarts[j + 1] : start + a.rows;
    for (let k = start; k < end; k++) {
      const i = sparse ? sparse.rowIndices[k] : k - start;
      const from = adjoint ? i : j;
      const to = adjoint ? j : i;
      const imaginary = a.im ? (adjoint ? -a.im[k] : a.im[k]) : 0;
      re[to] += a.re[k] * x.re[from] - imaginary * x.im[from];
      im[to] += a.re[k] * x.im[from] + imaginary * x.re[from];
    }
  }
  return { re, im };
}

/** The 2-norm of a vector, or the Frobenius norm of a matrix, for data of moderate size. */
export function euclideanNorm({ re, im }: Vector): number {
  return Math.sqrt(re.reduce((sum, x, k) => sum + x * x + (im ? im[k] ** 2 : 0), 0));
}

export function randomVector(length: number): ComplexVector {
  const { normal } = createRandom(1);
  return { re: new Float64Array(length).map(normal), im: new Float64Array(length).map(normal) };
}

/** The 2-norm by power iteration. It is never too large, so a backward error made with it is never too small. */
export function spectralNorm(a: Matrix): number {
  let x = randomVector(a.cols);
  for (let step = 0; step < 100; step++) {
    const { re, im } = apply(a, apply(a, x), true);
    const length = euclideanNorm({ re, im });
    if (length === 0) return 0;
    x = { re: re.map((part) => part / length), im: im.map((part) => part / length) };
  }
  return euclideanNorm(apply(a, x));
}
