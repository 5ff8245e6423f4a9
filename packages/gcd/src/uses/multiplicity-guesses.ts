// Two sources of multiplicity structures. Neither is trusted: a guess counts only if it fits the coefficients.
import { type Complex, complexDivide, complexSubtract, modulus, type Vector } from "@polyeig/core";
import { Block, decomposeSingular, heap } from "@polyeig/dense/workspace";
import { convolve } from "@polyeig/polynomial/workspace";
import type { Root } from "@polyeig/roots";
import { putConvolution, toVector, weighRows } from "../matrices/blocks.js";
import { derivative, envelope, evaluate, rootsOf } from "../polynomials/algebra.js";
import { degreeOf, moduli, split, times, weighted } from "../polynomials/vector.js";
import type { Factor, Target } from "./fixed-multiplicities.js";

/**
 * Solves p′v = pw for v of the given degree, with rows and unknowns scaled to the expected sizes of v's
 * coefficients. Then v is the cofactor of gcd(p, p′), and has each root of p once.
 */
function squareFreePart(
  { coefficients: p, weights }: Target,
  sizes: Float64Array,
): { v: Vector; w: Vector; misfit: number } {
  const [n, count] = [degreeOf(p), sizes.length - 1];
  const rowSizes = convolve({ re: weights.map((weight) => 1 / weight) }, { re: sizes }).re;
  return heap.scoped(() => {
    const t = Block.zeros(n + count, 2 * count + 1, p.im !== undefined);
    putConvolution(t.part(0, 0, t.rows, count + 1), times(derivative(p), 1 / n));
    putConvolution(t.part(0, count + 1), times(p, -1));
    const columnSizes = Float64Array.of(...sizes, ...sizes.subarray(1));
    weighRows(
      t,
      rowSizes.map((size) => 1 / size),
      1,
    );
    weighRows(t.transpose(), columnSizes);
    const { values, v: vectors } = decomposeSingular(t, "thin");
    const [v, w] = split(weighted(toVector((vectors as Block).column(2 * count)), columnSizes), [count + 1, count]);
    return { v, w: times(w, n), misfit: values.real(2 * count, 0) };
  });
}

/** Whole numbers that sum to the degree, as near to the estimates as can be; none if one would be under 1. */
function roundToDegree(estimates: readonly number[], degree: number): number[] | undefined {
  const rounded = estimates.map(Math.round);
  const missing = degree - rounded.reduce((sum, m) => sum + m, 0);
  if (!(Math.abs(missing) <= Math.ceil(estimates.length / 2))) return undefined;
  const pull = (j: number): number => Math.sign(missing) * (estimates[j] - rounded[j]);
  const order = Array.from(estimates.keys()).sort((i, j) => pull(j) - pull(i));
  for (const j of order.slice(0, Math.abs(missing))) rounded[j] += Math.sign(missing);
  return rounded.every((m) => m >= 1) ? rounded : undefined;
}

/** A structure with `count` distinct roots, whose multiplicities are the residues of p′/p = w/v (Zeng, 2005). */
export function guessFromGcd(target: Target, count: number, tolerance: number): Factor[] | undefined {
  const n = degreeOf(target.coefficients);
  // Were all multiplicities equal, p would be a power of v, and this its Newton polygon.
  const expected = Float64Array.from(
    { length: count + 1 },
    (_, j) => target.weights[Math.round((j * n) / count)] ** (-count / n),
  );
  const first = squareFreePart(target, expected);
  const found = envelope(first.v);
  const { v, w, misfit } = found.every((size) => size > 1e-150) ? squareFreePart(target, found) : first;
  if (!(misfit <= 2 * tolerance + n * 2 ** -50) || !(moduli(v)[count] > 0)) return undefined;
  const points = rootsOf(v);
  const residues = points.map((z) => complexDivide(evaluate(w, z), evaluate(derivative(v), z)).re);
  const multiplicities = roundToDegree(residues, n);
  return multiplicities && points.map((z, j) => ({ ...z, multiplicity: multiplicities[j] }));
}

interface Link {
  readonly from: number;
  readonly to: number;
  readonly length: number;
}

function relativeDistance(z: Complex, w: Complex): number {
  return modulus(complexSubtract(z, w)) / Math.max(modulus(z), modulus(w));
}

/** The spanning tree of the roots (Prim, 1957), without the links that the tolerance cannot close, shortest first. */
function closableLinks(roots: readonly Root[], tolerance: number): Link[] {
  const links: Link[] = [];
  const length = (from: number, to: number): number => {
    const distance = relativeDistance(roots[from], roots[to]);
    const travel = 16 * tolerance * Math.min(roots[from].conditionNumber, roots[to].conditionNumber);
    return distance > travel ? Infinity : distance;
  };
  let outside = roots.slice(1).map((_, j): Link => ({ from: 0, to: j + 1, length: length(0, j + 1) }));
  while (outside.length > 0) {
    const next = outside.reduce((best, link) => (link.length < best.length ? link : best));
    if (next.length < Infinity) links.push(next);
    outside = outside
      .filter((link) => link !== next)
      .map((link) => {
        const direct = length(next.to, link.to);
        return direct < link.length ? { from: next.to, to: link.to, length: direct } : link;
      });
  }
  return links.sort((a, b) => a.length - b.length);
}

function merge(roots: readonly Root[], links: readonly Link[]): Factor[] {
  let labels = roots.map((_, j) => j);
  for (const { from, to } of links) {
    const [kept, dropped] = [labels[from], labels[to]];
    labels = labels.map((label) => (label === dropped ? kept : label));
  }
  return [...new Set(labels)].map((label) => {
    const members = roots.filter((_, j) => labels[j] === label);
    const mean = (part: "re" | "im"): number => members.reduce((sum, z) => sum + z[part], 0) / members.length;
    return { re: mean("re"), im: mean("im"), multiplicity: members.length };
  });
}

const CUTS = 6;

/** Structures that merge each cloud of computed roots into its mean, cut at the widest gaps, the fewest roots first. */
export function guessesFromClouds(roots: readonly Root[], tolerance: number): Factor[][] {
  const links = closableLinks(roots, tolerance);
  const gap = (count: number): number => (links[count]?.length ?? Infinity) / (links[count - 1].length + 2 ** -26);
  const cuts = links
    .map((_, j) => j + 1)
    .sort((a, b) => gap(b) - gap(a))
    .slice(0, CUTS);
  return cuts.sort((a, b) => b - a).map((count) => merge(roots, links.slice(0, count)));
}
