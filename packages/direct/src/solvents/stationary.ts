import { isSparse, type Matrix } from "@polyeig/core";

/** Shows each nonzero of a real matrix. */
export function forEachNonzero(a: Matrix, visit: (i: number, j: number, value: number) => void): void {
  const sparse = isSparse(a) ? a : undefined;
  for (let j = 0; j < a.cols; j++) {
    const start = sparse ? sparse.columnStarts[j] : j * a.rows;
    const end = sparse ? sparse.columnStarts[j + 1] : start + a.rows;
    for (let at = start; at < end; at++)
      if (a.re[at] !== 0) visit(sparse ? sparse.rowIndices[at] : at - start, j, a.re[at]);
  }
}

/**
 * The stationary distribution of a stochastic matrix, given as a sum, in O(nb²) for bandwidth b; undefined if some
 * state cannot reach the first. States are censored one by one with no subtraction, which keeps every entry accurate
 * even where the chain almost falls apart and a linear solve would get the sign of the drift wrong.
 */
export function stationaryDistribution(terms: readonly Matrix[]): Float64Array | undefined {
  const n = terms[0].rows;
  let band = 0;
  for (const a of terms) {
    forEachNonzero(a, (i, j) => {
      band = Math.max(band, Math.abs(i - j));
    });
  }
  // Entry (i, j) is at i·stride + j: the rows of the band, or of the whole matrix if those are shorter.
  const stride = Math.min(2 * band, n);
  const p = new Float64Array(n * (stride + 1));
  for (const a of terms) {
    forEachNonzero(a, (i, j, value) => {
      p[i * stride + j] += value;
    });
  }
  for (let k = n - 1; k > 0; k--) {
    const first = Math.max(0, k - band);
    let leaving = 0;
    for (let j = first; j < k; j++) leaving += p[k * stride + j];
    if (leaving === 0) return undefined;
    for (let i = first; i < k; i++) {
      const share = p[i * stride + k] / leaving;
      p[i * stride + k] = share;
      if (share !== 0) for (let j = first; j < k; j++) p[i * stride + j] += share * p[k * stride + j];
    }
  }
  const pi = new Float64Array(n).fill(1, 0, 1);
  for (let k = 1; k < n; k++) {
    for (let i = Math.max(0, k - band); i < k; i++) pi[k] += pi[i] * p[i * stride + k];
    if (pi[k] > 1e100) for (let i = 0; i <= k; i++) pi[i] /= pi[k];
  }
  const total = pi.reduce((sum, x) => sum + x, 0);
  return pi.map((x) => x / total);
}
