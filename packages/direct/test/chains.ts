import { eye, gaussian, tabulate, times } from "@polyeig/testing";

/** A product of reflections. */
export function orthogonal(n, complex, seed) {
  let q = eye(n);
  for (let k = 0; k < 3; k++) {
    const { re, im = new Float64Array(n) } = gaussian(n, 1, complex, 3 * seed + k);
    const factor = -2 / re.reduce((sum, x, i) => sum + x * x + im[i] * im[i], 0);
    const reflection = tabulate(n, n, (i, j) => {
      const real = Number(i === j) + factor * (re[i] * re[j] + im[i] * im[j]);
      return complex ? { re: real, im: factor * (im[i] * re[j] - re[i] * im[j]) } : real;
    });
    q = times(q, reflection);
  }
  return q;
}

/**
 * A disguised diagonal polynomial. Entry i has Jordan blocks of sizes `blocks[i]` at zero and at infinity, and its other
 * roots are returned.
 */
export function withChains(degree, blocks: number[][], complex, seed) {
  const n = blocks.length;
  const roots: number[] = [];
  const entries = blocks.map(([zero, infinite], i) => {
    let entry = [...Array(zero).fill(0), 1];
    for (let k = 0; k < degree - zero - infinite; k++) {
      const root = (-1) ** k * (0.6 + 0.11 * i + 0.37 * (k >> 1) + 0.03 * k);
      roots.push(root);
      entry = [...entry, 0].map((c, power) => (entry[power - 1] ?? 0) - root * c);
    }
    return entry;
  });
  const [left, right] = [seed, seed + 1].map((s) => orthogonal(n, complex, s));
  const problem = Array.from({ length: degree + 1 }, (_, k) =>
    times(
      left,
      tabulate(n, n, (i, j) => (i === j ? (entries[i][k] ?? 0) : 0)),
      right,
    ),
  );
  const sizes = (end) =>
    blocks
      .map((pair) => pair[end])
      .filter(Boolean)
      .sort((x, y) => y - x);
  return { problem, roots, sizes: [sizes(0), sizes(1)] };
}

export const blockSizes = ({ jordan }) => [jordan?.zero?.blockSizes ?? [], jordan?.infinite?.blockSizes ?? []];
export const steps = ({ jordan }) => [jordan?.zero?.steps ?? [], jordan?.infinite?.steps ?? []];
export const ordinary = ({ eigenvalues }) =>
  eigenvalues.filter(({ re, im, infinite }) => !infinite && (re !== 0 || im !== 0));
export const median = (list) => list.toSorted((x, y) => x - y)[list.length >> 1];

export const diagonal = (entries) => tabulate(entries.length, entries.length, (i, j) => (i === j ? entries[i] : 0));
