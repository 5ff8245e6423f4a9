/** Within ±this, no part of a double-double product of 16 digits and a power of ten overflows or underflows. */
export const LARGEST_POWER = 250;

/** Veltkamp's constant, 2²⁷ + 1. */
export const SPLITTER = 134_217_729;

/**
 * Four numbers for each e, from position 4(e + LARGEST_POWER): the double nearest 10ᵉ, its upper and lower halves,
 * and what it lacks of 10ᵉ. Computed on demand, and zero until then.
 */
export const POWERS: Float64Array = /* @__PURE__ */ new Float64Array(4 * (2 * LARGEST_POWER + 1));

export function computePower(exponent: number): void {
  const magnitude = 10n ** BigInt(Math.abs(exponent));
  // A quotient of at least 120 bits.
  const shift = exponent < 0 ? BigInt(Math.ceil(-exponent * Math.log2(10)) + 120) : 0n;
  const scaled = exponent < 0 ? (1n << shift) / magnitude : magnitude;
  const scale = Number(1n << shift);
  const nearest = Number(scaled) / scale;
  const spread = SPLITTER * nearest;
  const upper = spread - (spread - nearest);
  const lack = Number(scaled - BigInt(Number(scaled))) / scale;
  POWERS.set([nearest, upper, nearest - upper, lack], 4 * (exponent + LARGEST_POWER));
}
