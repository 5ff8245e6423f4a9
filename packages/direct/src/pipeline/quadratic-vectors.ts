import { modulus } from "@polyeig/core";
import { assign, type Block } from "@polyeig/dense/workspace";
import type { EndCoefficient } from "@polyeig/linearizations/workspace";
import { type BlockPolynomial, keepBestVectors, type Side, type Spectrum } from "@polyeig/polynomial/workspace";
import { bestMixture } from "./candidates.js";

export interface RecoveryOptions {
  /** The norms are all near 1, so theory names the right half of each vector and no residuals need comparing. */
  readonly wellScaled: boolean;
  /** Also try the best combination of the two halves. */
  readonly mix?: boolean;
}

/**
 * Vectors of a quadratic from those of its second companion form, (αx; −βKx) and (ᾱy; β̄y), which are overwritten
 * (Hammarling, Munro and Tisseur, 2013, section 5).
 */
export function recoverQuadraticVectors(
  p: BlockPolynomial,
  k: Pick<EndCoefficient, "rank" | "solve">,
  { values, right, left }: Spectrum,
  { wellScaled, mix }: RecoveryOptions,
): Spectrum {
  const n = p.size;
  const choose = (z: Block, side: Side): Block => {
    const halves = [z.part(0, 0, n), z.part(n, 0)];
    return keepBestVectors(
      p,
      values,
      mix ? [...halves, bestMixture(p, values, halves[0], halves[1], side)] : halves,
      side,
    );
  };
  const recoverRight = (z: Block): Block => {
    if ((wellScaled && !mix) || k.rank < n) return z.part(0, 0, n);
    k.solve(z.part(n, 0));
    return choose(z, "right");
  };
  const recoverLeft = (w: Block): Block => {
    if (!wellScaled || mix) return choose(w, "left");
    for (const [j, { alpha, beta }] of values.entries()) {
      if (modulus(alpha) < beta) assign(w.part(0, j, n, 1), w.part(n, j, n, 1));
    }
    return w.part(0, 0, n);
  };
  return { values, right: right && recoverRight(right), left: left && recoverLeft(left) };
}
