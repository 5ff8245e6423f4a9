// Vectors of E + λD + λ²C + λ³B + λ⁴A from those of kvarteig's pencil (Drmač and Šain Glibić, section 4):
// z = (λx; λ²(λA + B)x; λ(λA + B)x; −Ex) and w = (λ̄³y; λ̄y; λ̄²y; y).
import { complexScale, conjugate, type HomogeneousValue, hypot, modulus } from "@polyeig/core";
import {
  addScaled,
  assign,
  Block,
  clone,
  decomposeSchur,
  decomposeSingular,
  factorLu,
  fill,
  heap,
  largestPart,
  multiply,
  normalizeShift,
  product,
  scale,
  solveLeastSquares,
  solveShiftedTriangular,
} from "@polyeig/dense/workspace";
import { type BlockPolynomial, keepBestVectors } from "@polyeig/polynomial/workspace";

function quarters(z: Block): Block[] {
  const n = z.rows / 4;
  return [0, 1, 2, 3].map((k) => z.part(k * n, 0, n));
}

/** The block of each column with the least backward error. `w` is overwritten. */
export function recoverQuarticLeft(p: BlockPolynomial, values: readonly HomogeneousValue[], w: Block): Block {
  return keepBestVectors(p, values, quarters(w), "left");
}

/**
 * The best of z₁, (λA + B)⁻¹z₂, (λA + B)⁻¹z₃ and E⁻¹z₄ for each column. `z` is overwritten. A system that is singular
 * for one λ gives a candidate that loses.
 */
export function bestOfFourCandidates(
  p: BlockPolynomial,
  values: readonly HomogeneousValue[],
  z: Block,
  regularConstant: boolean,
): Block {
  const [first, second, third, fourth] = quarters(z);
  heap.scoped(() => solveShifted(p, values, [second, third]));
  if (regularConstant) heap.scoped(() => factorLu(clone(p.coefficients[0])).solve(fourth));
  return keepBestVectors(p, values, regularConstant ? [first, second, third, fourth] : [first, second, third], "right");
}

/** Overwrites column j of each block with a multiple of (λⱼA + B)⁻¹ times it, in O(n²) after one reduction of (A, B). */
function solveShifted(p: BlockPolynomial, values: readonly HomogeneousValue[], blocks: readonly Block[]): void {
  const [cubic, quartic] = p.coefficients.slice(3).map((a) => clone(a, p.complex));
  if (largestPart(cubic) === 0) {
    const lu = factorLu(quartic);
    if (!lu.singular) for (const block of blocks) lu.solve(block);
    return;
  }
  // Going on from the Hessenberg-triangular to the Schur form costs little beside QZ of order 4n, and lets all shifts
  // share their matrix products.
  scale(quartic, -1);
  const { a, b, q, z } = decomposeSchur({ a: cubic, b: quartic }, { left: true, right: true });
  const sizes = [largestPart(cubic), largestPart(quartic)] as const;
  const shifts = values.map((value) => normalizeShift(value, ...sizes));
  for (const block of blocks) {
    const x = product((q as Block).adjoint(), block);
    solveShiftedTriangular({ a, b }, shifts, x);
    multiply(block, z as Block, x);
  }
}

/** For each column, the x that minimizes ‖λx − z₁‖² + weight²‖Ex + z₄‖², by one SVD of E. `z` is overwritten. */
export function leastSquaresVectors(
  p: BlockPolynomial,
  values: readonly HomogeneousValue[],
  z: Block,
  weight: number,
): Block {
  const [first, , , fourth] = quarters(z);
  heap.scoped(() => {
    const { values: sigma, u, v } = decomposeSingular(clone(p.coefficients[0]), "thin");
    const xi = product((v as Block).adjoint(), first);
    const other = product((u as Block).adjoint(), fourth);
    for (const [j, value] of values.entries()) {
      const size = hypot(modulus(value.alpha), value.beta);
      const alpha = complexScale(value.alpha, 1 / size);
      scale(xi.column(j), conjugate(alpha));
      for (let i = 0; i < xi.rows; i++) {
        const weighted = (weight * sigma.real(i, 0) * value.beta) / size;
        const length = hypot(modulus(alpha), weighted);
        const combine = (own: number, image: number): number => (own - weight * weighted * image) / length / length;
        xi.set(i, j, combine(xi.real(i, j), other.real(i, j)), combine(xi.imaginary(i, j), other.imaginary(i, j)));
      }
    }
    const atZero = values.flatMap(({ alpha }, j) => (modulus(alpha) === 0 ? [j] : []));
    const special = atZero.length > 0 ? leastSquaresAtZero(p, z, atZero, weight) : undefined;
    multiply(first, v as Block, xi);
    if (special) for (const [k, j] of atZero.entries()) assign(first.column(j), special.column(k));
  });
  return first;
}

/** At λ = 0 the pencil's vector is (x; 0; Bx; Dx), so I is stacked on D. */
function leastSquaresAtZero(p: BlockPolynomial, z: Block, columns: readonly number[], weight: number): Block {
  const n = p.size;
  const stacked = Block.zeros(2 * n, n, z.complex);
  fill(stacked.diagonal(), 1);
  addScaled(stacked.part(n, 0), p.coefficients[1], weight);
  const sides = Block.allocate(2 * n, columns.length, z.complex);
  for (const [k, j] of columns.entries()) {
    assign(sides.part(0, k, n, 1), z.part(0, j, n, 1));
    assign(sides.part(n, k, n, 1), z.part(3 * n, j, n, 1), weight);
  }
  return solveLeastSquares(stacked, sides).solution;
}
