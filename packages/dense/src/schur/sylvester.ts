import { SMALLEST_NORMAL, UNIT_ROUNDOFF } from "@polyeig/core";

/** The leading dimension of the small local matrices, which have order 4 at most. */
export const LOCAL = 4;

const WIDTH = 9;
const system = /* @__PURE__ */ new Float64Array(8 * WIDTH);
const unknowns = /* @__PURE__ */ new Int32Array(8);
const solution = /* @__PURE__ */ new Float64Array(8);

/**
 * For local block triangular A and B with diagonal blocks of orders p and q, solves A₁₁R − LA₂₂ = A₁₂ together with
 * the same equation in B. Without B, L = R. Writes [−R; I] and [−L; I], which span the right and left deflating
 * subspaces of the second block. A nearly singular system is perturbed, so the caller must check the outcome.
 */
export function solveSmallSylvester(
  a: Float64Array,
  b: Float64Array | undefined,
  p: number,
  q: number,
  right: Float64Array,
  left: Float64Array,
): void {
  const each = p * q;
  const offsetOfL = b ? each : 0;
  const n = each + offsetOfL;
  system.fill(0);
  for (let row = 0; row < n; row++) {
    const m = b && row >= each ? b : a;
    const i = (row % each) % p;
    const j = ((row % each) - i) / p;
    for (let k = 0; k < p; k++) system[row * WIDTH + k + j * p] += m[i + k * LOCAL];
    for (let k = 0; k < q; k++) system[row * WIDTH + offsetOfL + i + k * p] -= m[p + k + (p + j) * LOCAL];
    system[row * WIDTH + n] = m[i + (p + j) * LOCAL];
  }
  eliminate(n);
  for (let j = 0; j < q; j++) {
    for (let i = 0; i < p + q; i++) {
      right[i + j * LOCAL] = i < p ? -solution[i + j * p] : +(i - p === j);
      left[i + j * LOCAL] = i < p ? -solution[offsetOfL + i + j * p] : +(i - p === j);
    }
  }
}

/** Gaussian elimination with complete pivoting on the augmented rows of `system`. */
function eliminate(n: number): void {
  let floor = SMALLEST_NORMAL / UNIT_ROUNDOFF;
  for (let k = 0; k < n; k++) unknowns[k] = k;
  for (let k = 0; k < n; k++) {
    let row = k;
    let column = k;
    let largest = 0;
    for (let i = k; i < n; i++) {
      for (let j = k; j < n; j++) {
        const size = Math.abs(system[i * WIDTH + j]);
        if (size <= largest) continue;
        largest = size;
        row = i;
        column = j;
      }
    }
    for (let j = k; j <= n; j++) exchange(system, k * WIDTH + j, row * WIDTH + j);
    for (let i = 0; i < n; i++) exchange(system, i * WIDTH + k, i * WIDTH + column);
    const unknown = unknowns[k];
    unknowns[k] = unknowns[column];
    unknowns[column] = unknown;
    if (k === 0) floor = Math.max(floor, UNIT_ROUNDOFF * largest);
    if (largest < floor) system[k * WIDTH + k] = floor;
    for (let i = k + 1; i < n; i++) {
      const ratio = system[i * WIDTH + k] / system[k * WIDTH + k];
      if (ratio !== 0) for (let j = k + 1; j <= n; j++) system[i * WIDTH + j] -= ratio * system[k * WIDTH + j];
    }
  }
  for (let k = n - 1; k >= 0; k--) {
    let sum = system[k * WIDTH + n];
    for (let j = k + 1; j < n; j++) sum -= system[k * WIDTH + j] * solution[unknowns[j]];
    solution[unknowns[k]] = sum / system[k * WIDTH + k];
  }
}

function exchange(list: Float64Array, i: number, k: number): void {
  const kept = list[i];
  list[i] = list[k];
  list[k] = kept;
}
