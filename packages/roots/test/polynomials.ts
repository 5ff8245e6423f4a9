import { type Complex, complexMultiply, complexSubtract, createRandom, modulus, toComplex } from "@polyeig/core";
import { expect } from "vitest";
import type { RootsResult } from "../src/index.js";

export const U = 2 ** -53;

export function normals(count: number, seed: number) {
  const random = createRandom(seed);
  return Array.from({ length: count }, () => random.normal());
}

export function range<T>(count: number, at: (k: number) => T) {
  return Array.from({ length: count }, (_, k) => at(k));
}

export const distance = (a: Complex, b: Complex) => modulus(complexSubtract(a, b));

/** Exact while every number on the way fits in 53 bits. */
export function fromRoots(roots: readonly (number | Complex)[]) {
  const zero = { re: 0, im: 0 };
  return roots.reduce<Complex[]>(
    (p, root) => [zero].concat(p).map((c, k) => complexSubtract(c, complexMultiply(toComplex(root), p[k] ?? zero))),
    [{ re: 1, im: 0 }],
  );
}

/**
 * Every promise of the discs, against the true roots.
 * @param slack The relative error of the given roots.
 */
export function expectDiscsToHold(result: RootsResult, roots: readonly (number | Complex)[], slack = 0) {
  const truth = roots.map(toComplex);
  const inside = (disc: Complex & { radius: number }, z: Complex) =>
    distance(disc, z) <= disc.radius + slack * modulus(z);
  expect(result.roots.length).toBe(truth.length);
  expect(truth.filter((z) => !result.roots.some((disc) => inside(disc, z)))).toEqual([]);
  const clustered = new Set(result.clusters.flatMap((cluster) => cluster.indices));
  const alone = result.roots.filter((_, k) => !clustered.has(k));
  for (const disc of alone) {
    const held = truth.filter((z) => inside(disc, z));
    if (held.length !== 1 || (disc.real && Math.abs(held[0].im) > slack * modulus(held[0])))
      expect.fail(JSON.stringify({ disc, held }));
  }
  const rest = truth.filter((z) => !alone.some((disc) => inside(disc, z)));
  for (const cluster of result.clusters) {
    const held = rest.filter((z) => cluster.indices.some((k) => inside(result.roots[k], z)));
    expect(held.length).toBe(cluster.count);
    expect(held.every((z) => inside(cluster, z))).toBe(true);
  }
}

export function expectConjugatePairs(roots: readonly Complex[]) {
  const texts = (sign: number) => roots.map(({ re, im }) => `${re} ${sign * im}`).sort();
  expect(texts(-1)).toEqual(texts(1));
}
