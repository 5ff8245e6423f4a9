// Near a defective zero or infinite eigenvalue, a whole region has backward errors below the unit roundoff, and the
// iterations stop anywhere in it. Newton's correction still shows how far away the root is.
import { hypot, modulus } from "@polyeig/core";
import { heap } from "@polyeig/dense/workspace";
import type { Approximations } from "../iteration/approximations.js";
import type { Corrections } from "../iteration/corrections.js";
import { NEWTON, NOISE, RESIDUAL } from "../iteration/record.js";
import type { Determinant } from "./determinant/corrections.js";

/** Corrections relative to the point. A root of multiplicity four leaves about 1e-4, and is not in doubt for that. */
const DOUBTFUL = 1e-3;
const WORTH_SHARPENING = 1e-5;
const SETTLED = 1e-6;

/**
 * Iterates on the points that stopped far from a root, now until their corrections are small. Should that fail, all
 * stay where they were. Tells whether no point is left in doubt.
 */
export function sharpen(
  points: Approximations,
  determinant: Determinant,
  iterate: (corrections: Corrections) => void,
): boolean {
  const correction = (i: number): number =>
    hypot(points.read(i, NEWTON), points.read(i, NEWTON + 1)) / modulus(points.get(i));
  const all = [...Array(points.count).keys()];
  const rough = all.filter((i) => points.isDone(i) && correction(points.leader(i)) > WORTH_SHARPENING);
  const acceptable = rough.every((i) => correction(points.leader(i)) <= DOUBTFUL);
  if (rough.length === 0 || points.select("unfinished") > 0) return acceptable;
  const before = heap.f64.slice(points.re, points.list);
  for (const i of rough) points.displace(i);
  iterate({
    real: determinant.real,
    evaluate: (_, from, to, second) => {
      determinant.evaluate(points, from, to, second);
      for (let k = from; k < to; k++) {
        const i = points.listed(k);
        points.write(i, RESIDUAL, correction(i) || 0);
        points.write(i, NOISE, SETTLED);
      }
    },
  });
  const isRoot = (i: number): boolean =>
    points.isDone(i) && determinant.at(points.get(i)).residual <= determinant.noise;
  if (rough.every(isRoot)) return true;
  heap.f64.set(before, points.re);
  return acceptable;
}
