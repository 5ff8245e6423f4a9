// The spaces 𝕃₁, 𝕃₂ and 𝔻𝕃 of Mackey, Mackey, Mehl and Mehrmann (2006). With Λ = (λᵈ⁻¹, …, 1)ᵀ, a pencil of 𝕃₁
// has (A − λB)(Λ ⊗ I) = v ⊗ P(λ), and it is B = [−v ⊗ A_d, W], A = [W + v ⊗ [A_{d−1} … A₁], v ⊗ A₀] for a free W.
import {
  type Complex,
  complexDivide,
  complexScale,
  conjugate,
  type Linearization,
  modulus,
  type Pencil,
  UNIT_ROUNDOFF,
} from "@polyeig/core";
import { addScaled, assign, Block, clone, fill, frobeniusNorm, heap } from "@polyeig/dense/workspace";
import { BlockPolynomial, extremeSingularValues } from "@polyeig/polynomial/workspace";
import { longestBlocks } from "./recovery.js";

export interface AnsatzPencil extends Linearization<Block> {
  readonly isLinearization: boolean;
}

const isComplex = (v: readonly Complex[]): boolean => v.some(({ im }) => im !== 0);

function largestEntry(v: readonly Complex[]): number {
  return v.reduce((best, z, i) => (modulus(z) > modulus(v[best]) ? i : best), 0);
}

/** Σ weights[i] × block i of each column. */
function combineBlocks(z: Block, weights: readonly Complex[]): Block {
  const n = z.rows / weights.length;
  const sum = Block.zeros(n, z.cols, z.complex || isComplex(weights));
  for (const [i, weight] of weights.entries()) addScaled(sum, z.part(i * n, 0, n), weight);
  return sum;
}

/**
 * Row operations that turn v into a unit vector leave a square part Z of W in the other rows. If Z is nonsingular the
 * pencil is a strong linearization, and for a regular P only then.
 */
function isLinearization(b: Block, v: readonly Complex[]): boolean {
  const n = b.rows / v.length;
  if (b.rows === n) return true;
  return heap.scoped(() => {
    const pivot = largestEntry(v);
    const z = Block.allocate(b.rows - n, b.rows - n, b.complex);
    let size = 0;
    for (let i = 0; i < v.length; i++) {
      if (i === pivot) continue;
      const rows = z.part((i < pivot ? i : i - 1) * n, 0, n);
      const ratio = complexScale(complexDivide(v[i], v[pivot]), -1);
      assign(rows, b.part(i * n, n, n));
      size = Math.max(size, frobeniusNorm(rows) + modulus(ratio) * frobeniusNorm(b.part(pivot * n, n, n)));
      addScaled(rows, b.part(pivot * n, n, n), ratio);
    }
    return extremeSingularValues(z).smallest > 4 * v.length * UNIT_ROUNDOFF * size;
  });
}

function emptyPencil(p: BlockPolynomial, complex: boolean): Pencil<Block> {
  const order = p.size * p.degree;
  return { a: Block.zeros(order, order, complex || p.complex), b: Block.zeros(order, order, complex || p.complex) };
}

/** Fills in A and the first block column of B, given W. */
function complete(p: BlockPolynomial, v: readonly Complex[], { a, b }: Pencil<Block>): void {
  const { size: n, degree, coefficients } = p;
  assign(a.part(0, 0, a.rows, a.cols - n), b.part(0, n));
  for (const [i, weight] of v.entries()) {
    addScaled(b.part(i * n, 0, n, n), coefficients[degree], complexScale(weight, -1));
    for (let j = 0; j < degree; j++) addScaled(a.part(i * n, j * n, n, n), coefficients[degree - 1 - j], weight);
  }
}

function withRecovery(pencil: Pencil<Block>, v: readonly Complex[]): AnsatzPencil {
  return {
    pencil,
    isLinearization: isLinearization(pencil.b, v),
    recoverRight: (_, z) => longestBlocks(z, z.rows / v.length),
    recoverLeft: (_, w) => combineBlocks(w, v.map(conjugate)),
  };
}

/** The pencil of 𝕃₁ for v ≠ 0 and an nd × n(d − 1) block W. The default W makes Z = −I, and for v = e₁ the first companion form. */
export function rightAnsatzPencil(p: BlockPolynomial, v: readonly Complex[], w?: Block): AnsatzPencil {
  const n = p.size;
  const pencil = emptyPencil(p, isComplex(v) || (w?.complex ?? false));
  const pivot = largestEntry(v);
  if (w) assign(pencil.b.part(0, n), w);
  for (let i = 0; !w && i < v.length; i++) {
    if (i !== pivot) fill(pencil.b.part(i * n, (i < pivot ? i + 1 : i) * n, n, n).diagonal(), -1);
  }
  complete(p, v, pencil);
  return withRecovery(pencil, v);
}

/** The pencil of 𝕃₂ for v ≠ 0 and an n(d − 1) × nd block W: the transpose of that of 𝕃₁ for the transposes. */
export function leftAnsatzPencil(p: BlockPolynomial, v: readonly Complex[], w?: Block): AnsatzPencil {
  const transposed = new BlockPolynomial(p.coefficients.map((a) => a.transpose()));
  const { pencil, isLinearization, recoverRight } = rightAnsatzPencil(transposed, v, w?.transpose());
  return {
    pencil: { a: clone(pencil.a.transpose()), b: clone(pencil.b.transpose()) },
    isLinearization,
    recoverRight: (_, z) => combineBlocks(z, v),
    recoverLeft: recoverRight,
  };
}

/** The one pencil of 𝔻𝕃 = 𝕃₁ ∩ 𝕃₂ for v ≠ 0. It is block symmetric, exactly. */
export function doubleAnsatzPencil(p: BlockPolynomial, v: readonly Complex[]): AnsatzPencil {
  const { size: n, degree, coefficients } = p;
  const pencil = emptyPencil(p, isComplex(v));
  const at = (matrix: Block, i: number, j: number): Block => matrix.part(i * n, j * n, n, n);
  for (let i = 0; i < degree; i++) {
    for (let j = i; j < degree; j++) {
      if (i > 0) assign(at(pencil.b, i, j), at(pencil.a, i - 1, j));
      addScaled(at(pencil.b, i, j), coefficients[degree - i], complexScale(v[j], -1));
      assign(at(pencil.b, j, i), at(pencil.b, i, j));
    }
    for (let j = i; j < degree; j++) {
      if (j + 1 < degree) assign(at(pencil.a, i, j), at(pencil.b, i, j + 1));
      addScaled(at(pencil.a, i, j), coefficients[degree - 1 - j], v[i]);
      assign(at(pencil.a, j, i), at(pencil.a, i, j));
    }
  }
  const built = withRecovery(pencil, v);
  return { ...built, recoverLeft: built.recoverRight };
}

/** [K K; C − M K] − λ[−M K − C; −M −M], of 𝕃₁ with v = (1, 1). If K = Mᵀ and C = Cᵀ then B = −Aᵀ, exactly. */
export function palindromicPencil(p: BlockPolynomial): AnsatzPencil {
  const n = p.size;
  const [k, c, m] = p.coefficients;
  const { a, b } = emptyPencil(p, false);
  for (const [i, j] of [
    [0, 0],
    [0, n],
    [n, n],
  ]) {
    assign(a.part(i, j, n, n), k);
    assign(b.part(j, i, n, n), m, -1);
  }
  assign(a.part(n, 0, n, n), c);
  addScaled(a.part(n, 0, n, n), m, -1);
  assign(b.part(0, n, n, n), k);
  addScaled(b.part(0, n, n, n), c, -1);
  const one = { re: 1, im: 0 };
  return withRecovery({ a, b }, [one, one]);
}
