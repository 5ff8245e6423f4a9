import { requireInteger } from "@polyeig/core";

/**
 * The ascending coefficients of (x − 1)(x − 2)…(x − degree).
 * @throws InputError unless the degree is from 0 to 2000.
 * @example wilkinsonPolynomial(2) // [2n, -3n, 1n]
 */
export function wilkinsonPolynomial(degree: number): bigint[] {
  requireInteger("degree", degree, 0, 2000);
  let p = [1n];
  for (let root = 1n; root <= degree; root++) p = [...p, 0n].map((c, k) => (p[k - 1] ?? 0n) - root * c);
  return p;
}

/**
 * p₀ = 1, p_{d+1} = x·p_d² + 1, whose 2^level − 1 roots are centres of components of the Mandelbrot set.
 * @throws InputError unless the level is from 0 to 12.
 * @example mandelbrotPolynomial(2) // [1n, 1n, 2n, 1n]
 */
export function mandelbrotPolynomial(level: number): bigint[] {
  if (requireInteger("level", level, 0, 12) === 0) return [1n];
  const p = mandelbrotPolynomial(level - 1);
  const next = new Array<bigint>(2 * p.length).fill(0n);
  for (const [j, a] of p.entries()) for (const [k, b] of p.entries()) next[j + k + 1] += a * b;
  next[0] = 1n;
  return next;
}

/**
 * Σ part(k)·xᵏ, where part(k) counts the partitions of k.
 * @throws InputError unless the degree is from 0 to 10,000.
 * @example partitionPolynomial(4) // [1n, 1n, 2n, 3n, 5n]
 */
export function partitionPolynomial(degree: number): bigint[] {
  const counts = new Array<bigint>(requireInteger("degree", degree, 0, 10_000) + 1).fill(0n);
  counts[0] = 1n;
  for (let part = 1; part <= degree; part++) for (let k = part; k <= degree; k++) counts[k] += counts[k - part];
  return counts;
}
