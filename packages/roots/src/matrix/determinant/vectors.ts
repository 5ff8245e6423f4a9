import { type Complex, complexScale, modulus, UNIT_ROUNDOFF } from "@polyeig/core";
import { addScaled, assign, Block, clone, dot, heap, normalizeColumns } from "@polyeig/dense/workspace";
import type { Side, Sides, Spectrum, SpectrumValue } from "@polyeig/polynomial/workspace";
import { kernels } from "../kernels.js";
import type { PackedPolynomial } from "./packed.js";

/** Eigenvalues this close may be one multiple eigenvalue. */
const SAME = 1e-12;
/** A vector is made orthogonal to at most this many others, which bounds the cost. Random starts part the rest. */
const MOST_COMPANIONS = 32;

export interface MeasuredVectors extends Spectrum {
  readonly errors: Partial<Record<Side, Float64Array>>;
}

/**
 * Vectors and backward errors for finite eigenvalues with β = 1, two at a time, by QR within the band and inverse
 * iteration. The copies of a semisimple eigenvalue get independent vectors.
 */
export function findVectors(p: PackedPolynomial, found: readonly SpectrumValue[], wanted: Sides): MeasuredVectors {
  const values = found.toSorted((x, y) => modulus(x.alpha) - modulus(y.alpha));
  const complex = p.complex || values.some(({ alpha }) => alpha.im !== 0);
  const sides = (["right", "left"] as const).filter((side) => wanted[side]);
  const vectors: Partial<Record<Side, Block>> = {};
  const errors: MeasuredVectors["errors"] = {};
  for (const side of sides) {
    vectors[side] = Block.allocate(p.size, values.length, complex);
    errors[side] = new Float64Array(values.length);
  }
  for (let j = 0; j < values.length && sides.length > 0; j += 2) {
    const count = Math.min(2, values.length - j);
    p.evaluate({ from: 0, to: p.size }, values[j].alpha, values[j + count - 1].alpha, false);
    kernels().nullVectors(j, wanted.left);
    for (const side of sides) {
      const all = vectors[side] as Block;
      const measured = measure(p, side);
      for (let lane = 0; lane < count; lane++) {
        const earlier = companions(values, j + lane).map((k) => all.column(k));
        const error = earlier.length > 0 ? separate(p, side, lane, earlier, measured[lane]) : measured[lane];
        const x = p.vector(side === "left", lane);
        assign(all.column(j + lane), complex ? x : x.realPart());
        (errors[side] as Float64Array)[j + lane] = Number.isNaN(error) ? 1 : Math.min(error, 1);
      }
    }
  }
  return { values, ...vectors, errors };
}

function measure(p: PackedPolynomial, side: Side): number[] {
  kernels().residualNorms(side === "left", p.out);
  return p.sizes.map((size, lane) => heap.f64[p.out + lane] / size);
}

function companions(values: readonly SpectrumValue[], j: number): number[] {
  const z: Complex = values[j].alpha;
  const size = modulus(z);
  const near: number[] = [];
  for (let k = j - 1; k >= 0 && near.length < MOST_COMPANIONS && modulus(values[k].alpha) >= (1 - SAME) * size; k--) {
    const { re, im } = values[k].alpha;
    if (Math.abs(re - z.re) + Math.abs(im - z.im) <= SAME * size) near.push(k);
  }
  return near;
}

/** Makes a lane's vector orthogonal to the earlier ones if it then is still a null vector. Returns its error. */
function separate(p: PackedPolynomial, side: Side, lane: number, earlier: readonly Block[], error: number): number {
  return heap.scoped(() => {
    const x = p.vector(side === "left", lane);
    const kept = clone(x);
    for (const other of [...earlier, ...earlier]) addScaled(x, other, complexScale(dot(other, x), -1));
    normalizeColumns(x);
    const separated = measure(p, side)[lane];
    if (separated <= Math.max(2 * error, 8 * UNIT_ROUNDOFF) && dot(x, x).re > 0.5) return separated;
    assign(x, kept);
    return error;
  });
}
