import { combination, conjugateTranspose, frobenius, type TestComplex, type TestMatrix, times } from "./matrices.js";

/**
 * Gives each expected value its own nearest computed one, and returns the largest distance, relative to
 * max(|expected|, floor). Infinite if the lists differ in length.
 */
export function spectrumDistance(
  computed: readonly TestComplex[],
  expected: readonly (number | TestComplex)[],
  floor = 0,
): number {
  if (computed.length !== expected.length) return Infinity;
  const free = [...computed];
  let worst = 0;
  for (const value of expected) {
    const z = typeof value === "number" ? { re: value, im: 0 } : value;
    const gaps = free.map((w) => (w.re === z.re && w.im === z.im ? 0 : Math.hypot(w.re - z.re, w.im - z.im)));
    const gap = Math.min(...gaps);
    free.splice(gaps.indexOf(gap), 1);
    if (gap !== 0) worst = Math.max(worst, gap / Math.max(Math.hypot(z.re, z.im), floor));
  }
  return worst;
}

/** ‖P(λ)x‖ / (‖x‖ Σ|λ|ᵏ‖Aₖ‖) with Frobenius norms; on the left, the same for yᴴP(λ). λ may be infinite. */
export function referenceBackwardError(
  coefficients: readonly TestMatrix[],
  value: TestComplex,
  vector: { re: Float64Array; im?: Float64Array },
  side: "right" | "left" = "right",
): number {
  const x = { ...vector, rows: vector.re.length, cols: 1 };
  const modulus = Math.hypot(value.re, value.im);
  const reversed = modulus > 1;
  const radius = reversed ? 1 / modulus : modulus;
  const angle = Math.atan2(value.im, value.re) * (reversed === (side === "left") ? 1 : -1);
  const ordered = reversed ? [...coefficients].reverse() : coefficients;
  const point = { re: radius * Math.cos(angle), im: radius * Math.sin(angle) };
  const products = ordered.map((a) =>
    side === "left" ? conjugateTranspose(times(conjugateTranspose(x), a)) : times(a, x),
  );
  const residual = frobenius(products.reduceRight((sum, term) => combination([point, sum], [1, term])));
  const scale = ordered.reduceRight((sum, a) => sum * radius + frobenius(a), 0);
  return residual / frobenius(x) / (scale || 1);
}
