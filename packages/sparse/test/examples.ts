import { createRandom, type SparseMatrix, sparseFromTriplets } from "@polyeig/core";
import { gaussian } from "@polyeig/testing";

export type Entry = [row: number, column: number, re: number, im?: number];

export function fromEntries(n: number, entries: Entry[], cols = n): SparseMatrix {
  return sparseFromTriplets(n, cols, {
    rowIndices: entries.map((e) => e[0]),
    columnIndices: entries.map((e) => e[1]),
    re: entries.map((e) => e[2]),
    ...(entries.some((e) => e[3]) && { im: entries.map((e) => e[3] ?? 0) }),
  });
}

/** The Laplacian of a grid with fixed edges, less a shift. */
export function gridEntries(sides: number[], shift = 0, shiftIm = 0): Entry[] {
  const entries: Entry[] = [];
  for (let v = 0; v < sides.reduce((a, b) => a * b); v++) {
    entries.push([v, v, 2 * sides.length - shift, -shiftIm]);
    let stride = 1;
    for (const side of sides) {
      if (Math.floor(v / stride) % side > 0) entries.push([v, v - stride, -1], [v - stride, v, -1]);
      stride *= side;
    }
  }
  return entries;
}

export function grid(sides: number[], shift = 0, shiftIm = 0): SparseMatrix {
  return fromEntries(
    sides.reduce((a, b) => a * b),
    gridEntries(sides, shift, shiftIm),
  );
}

export const KINDS = ["real-symmetric", "hermitian", "complex-symmetric", "real", "complex"] as const;

/** Random entries around a random permutation or pairing, which makes the matrix nonsingular with any diagonal. */
export function randomSparse(
  n: number,
  kind: (typeof KINDS)[number],
  perColumn: number,
  diagonal: number,
  seed: number,
) {
  const random = createRandom(seed);
  const entries: Entry[] = [];
  const symmetric = kind !== "real" && kind !== "complex";
  const add = (i: number, j: number, size: number) => {
    const re = size * random.normal();
    const im = kind.startsWith("real") || (kind === "hermitian" && i === j) ? 0 : size * random.normal();
    entries.push([i, j, re, im]);
    if (symmetric && i !== j) entries.push([j, i, re, kind === "hermitian" ? -im : im]);
  };
  const order = shuffled(n, seed);
  for (let j = 0; j < n; j++) {
    if (!symmetric) add(order[j], j, 1);
    else if (j % 2 === 0) add(order[j], order[Math.min(j + 1, n - 1)], 1);
    if (diagonal > 0) add(j, j, diagonal);
    for (let k = 0; k < perColumn; k++) {
      const i = Math.floor(random.uniform() * n);
      if (i !== j) add(i, j, 1);
    }
  }
  return fromEntries(n, entries);
}

export function shuffled(n: number, seed: number): number[] {
  const random = createRandom(seed + 1);
  const keys = Array.from({ length: n }, () => random.uniform());
  return keys.map((_, k) => k).sort((a, b) => keys[a] - keys[b]);
}

type Columns = { rows: number; cols: number; re: Float64Array; im?: Float64Array };

/** The largest ‖b − Ax‖∞ / (‖A‖∞‖x‖∞ + ‖b‖∞) over the columns, by plain loops. */
export function backwardError(a: SparseMatrix, x: Columns, b: Columns, adjoint = false): number {
  const n = a.rows;
  let worst = 0;
  for (let c = 0; c < x.cols; c++) {
    const re = b.re.slice(c * n, (c + 1) * n);
    const im = b.im?.slice(c * n, (c + 1) * n) ?? new Float64Array(n);
    const largest = (size: (i: number) => number) => re.reduce((most, _, i) => Math.max(most, size(i)), 0);
    const bNorm = largest((i) => Math.hypot(re[i], im[i]));
    const sums = new Float64Array(n);
    for (let j = 0; j < n; j++) {
      for (let k = a.columnStarts[j]; k < a.columnStarts[j + 1]; k++) {
        const [to, from] = adjoint ? [j, a.rowIndices[k] + c * n] : [a.rowIndices[k], j + c * n];
        const entryIm = (adjoint ? -1 : 1) * (a.im?.[k] ?? 0);
        re[to] -= a.re[k] * x.re[from] - entryIm * (x.im?.[from] ?? 0);
        im[to] -= a.re[k] * (x.im?.[from] ?? 0) + entryIm * x.re[from];
        sums[to] += Math.hypot(a.re[k], entryIm);
      }
    }
    const scale = largest((i) => sums[i]) * largest((i) => Math.hypot(x.re[i + c * n], x.im?.[i + c * n] ?? 0)) + bNorm;
    if (scale !== 0) worst = Math.max(worst, largest((i) => Math.hypot(re[i], im[i])) / scale);
  }
  return worst;
}

/** A dense Gaussian matrix with about half its entries zeroed. */
export function thinned(rows: number, cols: number, complex: boolean, seed: number) {
  const a = gaussian(rows, cols, complex, seed);
  const random = createRandom(seed);
  for (let k = 0; k < a.re.length; k++) {
    if (random.uniform() < 0.5) continue;
    a.re[k] = 0;
    if (a.im) a.im[k] = 0;
  }
  return a;
}

/** Random points of a square, joined when they are near: an irregular mesh. */
export function scatteredMesh(n: number, seed: number): SparseMatrix {
  const random = createRandom(seed);
  const xs = Float64Array.from({ length: n }, random.uniform).sort();
  const ys = Float64Array.from({ length: n }, random.uniform);
  const reach = Math.sqrt(4 / n);
  const entries: Entry[] = [];
  for (let i = 0; i < n; i++) {
    entries.push([i, i, 40]);
    for (let j = i + 1; j < n && xs[j] - xs[i] < reach; j++) {
      if (Math.hypot(xs[j] - xs[i], ys[j] - ys[i]) < reach) entries.push([i, j, -1], [j, i, -1]);
    }
  }
  return fromEntries(n, entries);
}

/** The entries of L in each column under an order, by plain elimination on sets. */
export function columnCounts(a: SparseMatrix, order: Int32Array): number[] {
  const place: number[] = [];
  for (const [k, v] of order.entries()) place[v] = k;
  const below = place.map(() => new Set<number>());
  for (let j = 0; j < a.cols; j++) {
    for (const i of a.rowIndices.subarray(a.columnStarts[j], a.columnStarts[j + 1])) {
      if (i !== j) below[Math.min(place[i], place[j])].add(Math.max(place[i], place[j]));
    }
  }
  return below.map((rows) => {
    const parent = Math.min(...rows);
    for (const row of rows) if (row !== parent) below[parent].add(row);
    return rows.size + 1;
  });
}
