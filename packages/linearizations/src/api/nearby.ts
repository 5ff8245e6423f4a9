import {
  type Complex,
  complexMultiply,
  type DenseMatrix,
  type HomogeneousValue,
  InputError,
  type Linearization,
  type MatrixLike,
  type MatrixPolynomialLike,
  modulus,
  requireNumber,
  UNIT_ROUNDOFF,
} from "@polyeig/core";
import {
  addScaled,
  assign,
  Block,
  clone,
  copyArgument,
  copyIn,
  copyOut,
  factorLu,
  frobeniusNorm,
  heap,
  multiply,
  normalizeColumns,
  product,
  scale,
} from "@polyeig/dense/workspace";
import { type BlockPolynomial, toQuotient } from "@polyeig/polynomial/workspace";
import { longestBlocks } from "../pencils/recovery.js";
import { loadUnscaled, recoveryOnArrays } from "./on-arrays.js";

export interface NearbyForm extends Linearization {
  /** A is diagonal plus UVᴴ, and B is diagonal. V holds the residuals of the given pairs. */
  readonly u: DenseMatrix;
  readonly v: DenseMatrix;
  /**
   * If all given values are finite, the radius of a disc about each. Rounding aside, a connected group of k discs
   * holds k eigenvalues of P.
   */
  readonly radii?: Float64Array;
}

/**
 * The linearization of P relative to dn approximate eigenpairs, which are the exact ones of a nearby polynomial with
 * the same leading coefficient (Robol, 2015, section 2.5). It tends to a diagonal pencil as they improve.
 * @param values The approximations; an infinite one needs a null vector of the leading coefficient.
 * @param right Their vectors, n×dn.
 * @throws InputError unless the pairs are those of a polynomial with no Jordan chains.
 * @example const { radii } = nearbyForm([A0, A1, A2], values, vectors);
 */
export function nearbyForm(
  problem: MatrixPolynomialLike,
  values: readonly HomogeneousValue[],
  right: MatrixLike,
): NearbyForm {
  return heap.scoped(() => {
    const p = loadUnscaled(problem, "nearbyForm");
    const n = p.size;
    const order = n * p.degree;
    const x = clone(copyArgument("right", right), true);
    if (values?.length !== order) throw new InputError("values", `got ${values?.length}, expected ${order}`);
    if (x.rows !== n || x.cols !== order)
      throw new InputError("right", `got a ${x.rows}×${x.cols} matrix, expected ${n}×${order}`);
    normalizeColumns(x);
    const [z, images, a, b] = [0, 1, 2, 3].map(() => Block.zeros(order, order, true));
    const residuals = Block.zeros(n, order, true);
    for (const [j, value] of values.entries()) {
      for (const part of [value?.alpha?.re, value?.alpha?.im, value?.beta]) requireNumber(`values[${j}]`, part);
      const lambda = toQuotient(value);
      const infinite = !Number.isFinite(modulus(lambda));
      a.set(j, j, infinite ? 1 : lambda.re, infinite ? 0 : lambda.im);
      b.set(j, j, infinite ? 0 : 1);
      const columns = [x, z, images, residuals].map((m) => m.column(j));
      heap.scoped(() => (infinite ? placeInfinite(p, j, columns) : placeFinite(p, lambda, columns)));
    }
    // Taking the left vectors from this inverse makes them fit the right ones, also for repeated values.
    const u = Block.zeros(order, n, true);
    assign(u.part(0, 0, n), Block.identity(n, false));
    factorLu(images).solve(u);
    if (!Number.isFinite(frobeniusNorm(u)))
      throw new InputError("right", "the pairs are dependent, so no polynomial has them as all its eigenpairs");
    multiply(a, u, residuals, -1, 1);
    let reach = 0;
    for (let i = 0; i < order; i++) reach += frobeniusNorm(u.row(i));
    const radii = Float64Array.from(values, (_, j) => reach * frobeniusNorm(residuals.column(j)));
    scale(residuals, -1);
    const [basis, factor] = [copyOut(z), copyOut(u)];
    return {
      pencil: { a: copyOut(a), b: copyOut(b) },
      u: factor,
      v: copyOut(residuals.adjoint()),
      ...(values.every((_, j) => b.real(j, j) === 1) && { radii }),
      ...recoveryOnArrays(order, () => ({
        recoverRight: (_, vectors) => longestBlocks(product(copyIn(basis), vectors), n),
        recoverLeft: (_, vectors) => product(copyIn(factor).adjoint(), vectors),
      })),
    };
  });
}

/** With z = [λᵈ⁻¹x; …; x], scaled to stay in range: z, its image diag(A_d, I, …, I)z, and P(λ)x at that scale. */
function placeFinite(p: BlockPolynomial, lambda: Complex, [x, z, image, residual]: Block[]): void {
  const { size: n, degree: d } = p;
  const shrink = 1 / Math.max(1, modulus(lambda));
  const direction = { re: lambda.re * shrink, im: lambda.im * shrink };
  let power: Complex = { re: 1, im: 0 };
  for (const [k, a] of p.coefficients.entries()) {
    const term = clone(x);
    scale(term, power);
    scale(term, shrink ** (d - 1 - k));
    if (k < d) assign(z.part(n * (d - 1 - k), 0, n), term);
    multiply(residual, a, term, 1, 1);
    power = complexMultiply(power, direction);
  }
  assign(image, z);
  multiply(image.part(0, 0, n), p.coefficients[d], z.part(0, 0, n));
}

/** The image is that under the companion matrix. The nearby polynomial is chosen to agree with P on it. */
function placeInfinite(p: BlockPolynomial, j: number, [x, z, image]: Block[]): void {
  const { size: n, degree: d } = p;
  if (frobeniusNorm(product(p.coefficients[d], x)) > 256 * n * UNIT_ROUNDOFF * p.norms()[d])
    throw new InputError(`values[${j}]`, "is infinite, but its vector is no null vector of the leading coefficient");
  assign(z.part(0, 0, n), x);
  multiply(image.part(0, 0, n), p.coefficients[d - 1], x, -1);
  if (d > 1) addScaled(image.part(n, 0, n), x);
}
