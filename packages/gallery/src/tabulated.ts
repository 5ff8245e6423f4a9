import { type DenseMatrix, InputError, zeroMatrix } from "@polyeig/core";

/** A dense matrix from a formula for its real parts and, if it is complex, one for its imaginary parts. */
export function tabulated(
  order: number,
  re: (i: number, j: number) => number,
  im?: (i: number, j: number) => number,
): DenseMatrix {
  const matrix = zeroMatrix(order, order, im !== undefined);
  for (let j = 0; j < order; j++) {
    for (let i = 0; i < order; i++) {
      matrix.re[i + j * order] = re(i, j);
      if (matrix.im && im) matrix.im[i + j * order] = im(i, j);
    }
  }
  return matrix;
}

/** The catalog's `build` for a model that has one size only. */
export function ofFixedSize(build: () => DenseMatrix[]): (options?: { readonly size?: number }) => DenseMatrix[] {
  return ({ size } = {}) => {
    const coefficients = build();
    const { rows } = coefficients[0];
    if (size === undefined || size === rows) return coefficients;
    throw new InputError("size", `got ${size}, but this problem has the one size ${rows}`);
  };
}
