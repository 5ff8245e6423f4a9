import { complexMultiply, conjugate, type Linearization, modulus, type Scalar, toComplex } from "@polyeig/core";
import {
  addScaled,
  assign,
  Block,
  clone,
  factorQr,
  largestPart,
  product,
  scale,
  solveTriangular,
} from "@polyeig/dense/workspace";
import { type BlockPolynomial, shiftExponent, wideLog2 } from "@polyeig/polynomial/workspace";
import { longestBlocks } from "./recovery.js";

/**
 * A pencil of order nd for a polynomial given by its values Aₖ at d + 1 nodes. The barycentric pencil of order
 * n(d + 2) (Amiraslani, Corless and Lancaster, 2009) says ΣAₖuₖ = 0 and (λ − nodeₖ)uₖ = wₖt. Unitary transformations
 * remove t and the constant equation, and with them its 2n spurious infinite eigenvalues. Recovery reads blocks of
 * the current scope.
 * @param balance Whether to give Aₖ and wₖ equal sizes first, without which small values are lost.
 */
export function barycentricLinearization(
  p: BlockPolynomial,
  nodes: readonly Scalar[],
  balance: boolean,
): Linearization<Block> {
  const { size: n, degree, complex } = p;
  const { values, weights } = borders(p, balance);
  const complement = factorQr(weights).q(degree, 1);
  const a = Block.zeros(n * degree, n * (degree + 1), complex);
  const b = Block.zeros(n * degree, n * (degree + 1), complex);
  for (let k = 0; k <= degree; k++) {
    for (let row = 0; row < degree; row++) {
      const g = conjugate(complement.get(k, row));
      const h = complexMultiply(g, toComplex(nodes[k]));
      for (let i = 0; i < n; i++) {
        a.set(row * n + i, k * n + i, h.re, h.im);
        b.set(row * n + i, k * n + i, g.re, g.im);
      }
    }
  }
  const qr = factorQr(values);
  for (const matrix of [a, b]) qr.applyQAdjoint(matrix.adjoint());
  return {
    pencil: { a: a.part(0, n), b: b.part(0, n) },
    recoverRight: (_, z) => {
      const u = Block.zeros(n * (degree + 1), z.cols, complex || z.complex);
      assign(u.part(n, 0), z);
      qr.applyQ(u);
      return longestBlocks(u, n);
    },
    recoverLeft: (points, w) => {
      const [fromA, fromB] = [a, b].map((matrix) => product(matrix.part(0, 0, matrix.rows, n).adjoint(), w));
      const y = clone(
        fromA,
        points.some(({ alpha }) => alpha.im !== 0),
      );
      for (const [j, { alpha, beta }] of points.entries()) {
        const size = Math.max(modulus(alpha), beta) || 1;
        scale(y.column(j), beta / size);
        addScaled(y.column(j), fromB.column(j), { re: -alpha.re / size, im: alpha.im / size });
      }
      solveTriangular(qr.stored.part(0, 0, n, n), "upper", y);
      // y vanishes only at a node where P is zero, and there every vector is an eigenvector.
      for (let j = 0; j < y.cols; j++) if (largestPart(y.column(j)) === 0) y.set(j % n, j, 1);
      return y;
    },
  };
}

/** The stacked sₖAₖᴴ and the column of wₖ/sₖ, each up to a factor, for powers of two sₖ. */
function borders(p: BlockPolynomial, balance: boolean): { values: Block; weights: Block } {
  const { size: n, degree, complex } = p;
  const { factors } = p.functions;
  const logs = p.norms().map(Math.log2);
  const present = logs.map((_, k) => k).filter((k) => logs[k] > -Infinity);
  const shifts = factors.map((w, k) => (balance ? Math.round((wideLog2(w) - logs[k]) / 2) : 0));
  const largest = (of: (k: number) => number): number =>
    present.length > 0 ? Math.round(present.reduce((most, k) => Math.max(most, of(k)), -Infinity)) : 0;
  const topValue = largest((k) => logs[k] + shifts[k]);
  const topWeight = largest((k) => wideLog2(factors[k]) - shifts[k]);
  const values = Block.zeros(n * (degree + 1), n, complex);
  const weights = Block.zeros(degree + 1, 1, complex);
  for (const k of present) assign(values.part(k * n, 0, n), p.coefficients[k].adjoint(), 2 ** (shifts[k] - topValue));
  for (const [k, w] of factors.entries()) {
    const { re, im } = shiftExponent(w, w.exponent - shifts[k] - topWeight);
    weights.set(k, 0, re, im);
  }
  return { values, weights };
}
