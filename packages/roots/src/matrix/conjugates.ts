import { modulus, UNIT_ROUNDOFF } from "@polyeig/core";
import { heap } from "@polyeig/dense/workspace";
import type { SpectrumValue } from "@polyeig/polynomial/workspace";
import type { Approximations } from "../iteration/approximations.js";
import { CONDITION, PARTNER } from "../iteration/record.js";
import type { Determinant } from "./determinant/corrections.js";

/** The points as eigenvalues. Those of a real problem become exactly real or exact pairs, where they clearly are. */
export function toValues(points: Approximations, determinant: Determinant): SpectrumValue[] {
  const values: SpectrumValue[] = [];
  const add = (i: number, im: number, paired: boolean): void => {
    values.push({ alpha: { re: points.get(i).re, im }, beta: 1, paired, converged: points.isDone(i) });
  };
  const loose = new Set<number>();
  for (let i = 0; i < points.count; i++) {
    const z = points.get(i);
    const blur = Math.min(1e-8, 4 * UNIT_ROUNDOFF * Math.max(1, points.read(i, CONDITION)));
    if (!determinant.real) add(i, z.im, false);
    else if (points.read(i, PARTNER) > i) add(i, Math.abs(z.im), true);
    else if (points.leader(i) !== i) continue;
    else if (Math.abs(z.im) <= blur * modulus(z)) add(i, 0, false);
    else loose.add(i);
  }
  for (const i of loose) {
    loose.delete(i);
    const { re, im } = points.get(i);
    const partner = points.isDone(i) ? nearestConjugate(points, i, loose) : -1;
    if (partner >= 0) {
      loose.delete(partner);
      add(i, Math.abs(im), true);
    } else {
      const real = Math.abs(im) < 1e-3 * Math.abs(re) && determinant.at({ re, im: 0 }).residual <= determinant.noise;
      add(i, real ? 0 : im, false);
    }
  }
  return values;
}

/** A converged point that is much nearer to the conjugate of point i than the real axis is, or −1. */
function nearestConjugate(points: Approximations, i: number, candidates: ReadonlySet<number>): number {
  const { f64 } = heap;
  const { re, im } = points.get(i);
  let nearest = -1;
  let least = Math.min(Math.abs(im) / 2, 1e-3 * (Math.abs(re) + Math.abs(im)));
  for (const j of candidates) {
    const distance = Math.abs(f64[points.re + j] - re) + Math.abs(f64[points.im + j] + im);
    if (distance >= least || !points.isDone(j)) continue;
    nearest = j;
    least = distance;
  }
  return nearest;
}
