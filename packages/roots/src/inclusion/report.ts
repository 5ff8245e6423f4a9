import { type Complex, complexSubtract, hypot, InputError, modulus, SMALLEST_NORMAL } from "@polyeig/core";
import { heap } from "@polyeig/dense/workspace";
import type { ScalarForm } from "../forms/form.js";
import type { Approximations } from "../iteration/approximations.js";
import { CONDITION, RESIDUAL } from "../iteration/record.js";
import type { Root, RootCluster } from "../result.js";
import { findDiscs } from "./discs.js";
import type { Groups } from "./groups.js";
import { mean } from "./nodes.js";

/** The sorted roots and their clusters, from points that have just been evaluated. */
export function reportRoots(
  points: Approximations,
  form: ScalarForm,
  warnings: string[],
): { roots: Root[]; clusters: RootCluster[] } {
  const { radii, groups } = findDiscs(points, form);
  const found: Root[] = [];
  for (let i = 0; i < points.count; i++) {
    const leader = points.leader(i);
    const im = heap.f64[points.im + i] + 0;
    const residual = points.read(leader, RESIDUAL);
    const condition = points.read(leader, CONDITION);
    const root = {
      re: heap.f64[points.re + i] + 0,
      im,
      radius: radii[i],
      backwardError: residual >= 0 ? residual : Infinity,
      conditionNumber: condition >= 0 ? condition : Infinity,
      // A disc that is its own mirror image holds the conjugate of its one root.
      real: form.real && im === 0 && !groups.has(i),
      converged: points.isDone(i),
    };
    found.push(
      form.shift ? scaleRoot(root, 2 ** (form.shift >> 1), 2 ** (form.shift - (form.shift >> 1)), warnings) : root,
    );
  }
  if (form.exactRoots) addExactRoots(found, form.exactRoots, groups);

  const roots = sortByModulus(found);
  const crowds = groups.list();
  if (crowds.length === 0) return { roots, clusters: [] };
  const positions = new Map(roots.map((root, k) => [root, k]));
  const clusters = crowds.map((crowd) => {
    const indices = crowd.map((i) => positions.get(found[i]) as number).sort((a, b) => a - b);
    return toCluster(roots, indices, form.real);
  });
  return { roots, clusters: clusters.sort((a, b) => a.indices[0] - b.indices[0]) };
}

function byModulus(a: Complex, b: Complex): number {
  return hypot(a.re, a.im) - hypot(b.re, b.im) || a.re - b.re || a.im - b.im;
}

function sortByModulus(found: readonly Root[]): Root[] {
  const roots = found.slice();
  if (roots.length > 12) return roots.sort(byModulus);
  // The built-in sort alone would take a tenth of the time of a quintic.
  for (let i = 1; i < roots.length; i++) {
    let j = i;
    for (; j > 0 && byModulus(roots[j - 1], found[i]) > 0; j--) roots[j] = roots[j - 1];
    roots[j] = found[i];
  }
  return roots;
}

/** Multiplies by two powers of two, whose product may be out of range. */
function scaleRoot(root: Root, first: number, second: number, warnings: string[]): Root {
  const re = root.re * first * second + 0;
  const im = root.im * first * second + 0;
  const size = Math.max(Math.abs(re), Math.abs(im));
  const exponent = Math.round(Math.log10(modulus(root)) + Math.log10(first) + Math.log10(second));
  const fault = `a root of modulus near 1e${exponent} is outside the range of doubles`;
  if (!(size < Infinity)) throw new InputError("coefficients", `${fault}; ask for digits to get it`);
  if (size < SMALLEST_NORMAL) warnings.push(`A${fault.slice(1)}, and is rounded; ask for digits to get it.`);
  const lost = size < SMALLEST_NORMAL ? Math.min(1, Number.MIN_VALUE / size) : 0;
  const radius = root.radius * first * second + 2 * Number.MIN_VALUE;
  return { ...root, re, im, radius, backwardError: Math.max(root.backwardError, lost) };
}

function addExactRoots(found: Root[], exactRoots: readonly Complex[], groups: Groups): void {
  const iterated = found.length;
  exactRoots.forEach((z, k) => {
    const { re, im } = z;
    const i =
      found.push({ re, im, radius: 0, backwardError: 0, conditionNumber: 0, real: im === 0, converged: true }) - 1;
    if (k > 0 && exactRoots[k - 1].re === re && exactRoots[k - 1].im === im) {
      groups.join(i - 1, i);
      return;
    }
    for (let j = 0; j < iterated; j++) {
      if (modulus(complexSubtract(found[j], z)) <= 1.000000001 * found[j].radius) groups.join(i, j);
    }
  });
}

function toCluster(roots: readonly Root[], indices: number[], real: boolean): RootCluster {
  const members = indices.map((k) => roots[k]);
  const average = mean(members);
  const straddles = real && members.some(({ im }) => im >= 0) && members.some(({ im }) => im <= 0);
  const centre = { re: average.re, im: straddles ? 0 : average.im };
  const reach = members.reduce((most, z) => Math.max(most, modulus(complexSubtract(z, centre)) + z.radius), 0);
  return { ...centre, radius: 1.000000001 * reach, count: indices.length, indices };
}
