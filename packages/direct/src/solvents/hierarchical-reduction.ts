import type { HierarchicalMatrix } from "@polyeig/dense/quasiseparable";

/**
 * The steps of the dense reduction for AX² + BX + C = 0, on hierarchical matrices (Robol, 2015, section 3.6.3). For
 * banded or quasiseparable coefficients the off-diagonal singular values of all iterates decay exponentially.
 */
export class HierarchicalReduction {
  change = Infinity;
  private readonly constant: HierarchicalMatrix;
  /** The original B, less every AB⁻¹C so far. */
  private pivot: HierarchicalMatrix;
  private largestRank: number;

  constructor(
    private c: HierarchicalMatrix,
    private b: HierarchicalMatrix,
    private a: HierarchicalMatrix,
  ) {
    this.constant = c;
    this.pivot = b;
    this.largestRank = b.rank;
  }

  step(): boolean {
    const inverse = this.b.inverse();
    if (!inverse) return false;
    const [v, w] = [inverse.times(this.a), inverse.times(this.c)];
    const [first, second] = [this.a.times(w), this.c.times(v)];
    this.pivot = this.pivot.plus(first, -1);
    this.b = this.b.plus(first, -1).plus(second, -1);
    this.change = (first.norm + second.norm) / (this.b.norm || Number.MIN_VALUE);
    this.largestRank = Math.max(this.largestRank, this.b.rank);
    const [a, c] = [this.a.times(v), this.c.times(w)];
    // Without this, one of the two underflows or overflows in a few steps.
    const ratio = Math.sqrt(c.norm) / Math.sqrt(a.norm);
    const alpha = ratio > 0 && ratio < Infinity ? ratio : 1;
    [this.a, this.c] = [a.scaled(alpha), c.scaled(1 / alpha)];
    return true;
  }

  solvent(): HierarchicalMatrix | undefined {
    return this.pivot.inverse()?.times(this.constant).scaled(-1);
  }

  statistics(): Record<string, number> {
    return { largestRank: this.largestRank };
  }
}
