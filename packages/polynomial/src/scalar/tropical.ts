import { describeValue, InputError, requireNumber } from "@polyeig/core";

/** One edge of the Newton polygon: about `multiplicity` roots, or n times as many eigenvalues, have this modulus. */
export interface TropicalRoot {
  /** 0 and Infinity stand for vanishing first and last coefficients. */
  readonly value: number;
  /** log₂ of the value, which stays in range where the value does not. */
  readonly log2: number;
  readonly multiplicity: number;
  /** The edge runs from this coefficient to coefficient `start + multiplicity`. */
  readonly start: number;
}

export interface SeparatedTropicalRoots {
  readonly roots: TropicalRoot[];
  /** ρ ≥ 1: the largest factor by which a norm exceeds the coarser polygon. */
  readonly relaxation: number;
}

/** The vertices of the upper convex hull of (k, logs[k]), in O(d). A zero coefficient has the logarithm −∞. */
export function newtonPolygon(logs: ArrayLike<number>): number[] {
  const hull: number[] = [];
  for (let k = 0; k < logs.length; k++) {
    if (logs[k] === -Infinity) continue;
    while (hull.length > 1) {
      const i = hull[hull.length - 2];
      const j = hull[hull.length - 1];
      const height = logs[j] - logs[i] - ((logs[k] - logs[i]) * (j - i)) / (k - i);
      // Rounding in the logarithms must not split a multiple root.
      if (height > 2 ** -51 * (1 + Math.abs(logs[i]) + Math.abs(logs[k]))) break;
      hull.pop();
    }
    hull.push(k);
  }
  return hull;
}

function rootsOfPolygon(logs: ArrayLike<number>, vertices: readonly number[]): TropicalRoot[] {
  if (vertices.length === 0) return [];
  const ends = [0, ...vertices, logs.length - 1];
  return ends.slice(1).flatMap((end, l) => {
    const start = ends[l];
    const log2 = (logs[start] - logs[end]) / (end - start);
    return end > start ? [{ value: 2 ** log2, log2, multiplicity: end - start, start }] : [];
  });
}

/** The tropical roots in increasing order, from log₂‖Aₖ‖. Their multiplicities sum to d unless every norm is zero. */
export function tropicalRootsFromLogs(logs: ArrayLike<number>): TropicalRoot[] {
  return rootsOfPolygon(logs, newtonPolygon(logs));
}

/** Merges the closest neighbours until each root is at most `separation` times the next. O(t²) for t roots. */
export function separatedRootsFromLogs(logs: ArrayLike<number>, separation = 0.2): SeparatedTropicalRoots {
  const vertices = newtonPolygon(logs);
  const rootBefore = (l: number): number =>
    (logs[vertices[l - 1]] - logs[vertices[l]]) / (vertices[l] - vertices[l - 1]);
  while (vertices.length > 2) {
    let closest = 0;
    for (let l = 1, least = -Math.log2(separation); l < vertices.length - 1; l++) {
      const gap = rootBefore(l + 1) - rootBefore(l);
      if (gap >= least) continue;
      closest = l;
      least = gap;
    }
    if (closest === 0) break;
    vertices.splice(closest, 1);
  }
  const roots = rootsOfPolygon(logs, vertices);
  let excess = 0;
  for (const { start, multiplicity, log2 } of roots) {
    if (!Number.isFinite(log2)) continue;
    for (let j = 1; j < multiplicity; j++) excess = Math.max(excess, logs[start + j] - logs[start] + j * log2);
  }
  return { roots, relaxation: 2 ** excess };
}

/** @throws InputError unless there is at least one norm and all are finite and nonnegative. */
export function logsOfNorms(norms: ArrayLike<number>): Float64Array {
  if (!(norms?.length > 0)) throw new InputError("norms", `got ${describeValue(norms)}, expected a list of numbers`);
  return Float64Array.from(norms, (norm, k) => Math.log2(requireNumber(`norms[${k}]`, norm, 0)));
}

/**
 * The points where max ‖Aₖ‖xᵏ bends, which estimate the moduli of the eigenvalues (Gaubert and Sharify, 2009).
 * @param norms Of the coefficients, ascending.
 * @throws InputError unless the norms are finite and nonnegative.
 * @example tropicalRoots([1, 1024, 1]).map(({ value }) => value) // [1 / 1024, 1024]
 */
export function tropicalRoots(norms: ArrayLike<number>): TropicalRoot[] {
  return tropicalRootsFromLogs(logsOfNorms(norms));
}

/**
 * Tropical roots merged into weighted geometric means until they are well separated (Van Barel and Tisseur, 2018).
 * @param separation γ: each root is at most γ times the next.
 * @throws InputError unless the norms are finite and nonnegative, and 0 ≤ γ ≤ 1.
 * @example separatedTropicalRoots([1, 2, 1]).roots // one double root, 1
 */
export function separatedTropicalRoots(norms: ArrayLike<number>, separation = 0.2): SeparatedTropicalRoots {
  return separatedRootsFromLogs(logsOfNorms(norms), requireNumber("separation", separation, 0, 1));
}
