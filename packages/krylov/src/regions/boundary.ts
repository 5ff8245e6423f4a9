import {
  type Complex,
  type ComplexVector,
  type EigenResult,
  type Eigenvalue,
  modulus,
  UNIT_ROUNDOFF,
} from "@polyeig/core";
import { copyIn, heap } from "@polyeig/dense/workspace";
import {
  backwardErrors,
  type MeasuredPolynomial,
  toHomogeneous,
  tropicalRootsFromLogs,
} from "@polyeig/polynomial/workspace";
import { type Pair, pairsOf } from "./pairs.js";
import { distance, type Interval, type Shape } from "./shape.js";

/** An odd figure, so that no round eigenvalue lies on a widened end. */
const RELATIVE_MARGIN = 1.37e-7;

/**
 * Decides what belongs to a closed region. Rounding puts an eigenvalue of the boundary on either side, so a value just
 * outside is kept if its vector fits the nearest point of the region about as well as the value itself.
 */
export class Boundary {
  /** How far from 0 rounding may put a zero eigenvalue. */
  readonly zeroMargin: number;

  constructor(
    private readonly p: MeasuredPolynomial,
    readonly shape: Shape,
  ) {
    const roots = tropicalRootsFromLogs(p.norms("two").map(Math.log2));
    const typical = roots.find(({ value }) => value > 0 && value < Infinity)?.value ?? 1;
    const extent = Math.max(...[...shape.box.re, ...shape.box.im].map(Math.abs)) || Infinity;
    this.zeroMargin = Math.min(1.37e-4 * extent, 1.37e-12 ** (1 / (p.coefficients.length - 1)) * typical);
  }

  /** How far beyond the point z of the boundary a search must look. */
  margin(z: Complex): number {
    const size = modulus(z);
    return Math.max(RELATIVE_MARGIN * size, size <= this.zeroMargin ? this.zeroMargin : 0);
  }

  /** The real extent of the region with some multiple of its margins. */
  widened(times = 1): Interval {
    const [low, high] = this.shape.box.re;
    return [low - times * this.margin({ re: low, im: 0 }), high + times * this.margin({ re: high, im: 0 })];
  }

  /** The pairs of the region, from a result with right vectors. */
  select(result: EigenResult): Pair[] {
    return pairsOf(result).flatMap((pair) => this.admit(pair) ?? []);
  }

  /** The pair if it belongs. In an interval, a value that is outside only by rounding is moved onto it. */
  admit(pair: Pair): Pair | undefined {
    const { value, right, left } = pair;
    if (value.infinite) return undefined;
    const z = this.shape.nearest(value);
    const away = distance(z, value);
    if (away === 0) return pair;
    if (away > this.margin(z) || !right) return undefined;
    const backwardError = this.errorAt(z, right, "right");
    const onAxis = this.shape.box.im.every((y) => y === 0);
    if (backwardError > 2 * (value.backwardError ?? 0) + 32 * UNIT_ROUNDOFF) {
      // A defective real eigenvalue splits into a pair that no real point fits.
      return onAxis && z.re === value.re ? pair : undefined;
    }
    if (!onAxis) return pair;
    const moved: Eigenvalue = {
      ...value,
      re: z.re + 0,
      im: 0,
      backwardError,
      ...(left && { leftBackwardError: this.errorAt(z, left, "left") }),
    };
    return { ...pair, value: moved };
  }

  private errorAt(z: Complex, x: ComplexVector, side: "left" | "right"): number {
    return heap.scoped(
      () => backwardErrors(this.p, [toHomogeneous(z)], copyIn({ rows: x.re.length, cols: 1, ...x }), side)[0],
    );
  }
}
