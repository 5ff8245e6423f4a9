/** u = 2⁻⁵³, the largest relative error of one rounding. */
export const UNIT_ROUNDOFF: number = 2 ** -53;

/** The smallest positive double with full precision. */
export const SMALLEST_NORMAL: number = 2 ** -1022;

/** A power of two within a factor √2 of x, kept where its reciprocal is normal too; 1 for 0. Scaling by it is exact. */
export function nearestPowerOfTwo(x: number): number {
  return x > 0 ? 2 ** Math.max(-1022, Math.min(1022, Math.round(Math.log2(x)))) : 1;
}
