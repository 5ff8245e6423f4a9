import type { EigenOptions, EigenResult, Inertia } from "@polyeig/core";
import { type Block, clone, heap } from "@polyeig/dense/workspace";
import { middleOf } from "@polyeig/direct/workspace";
import { grade, toHomogeneous } from "@polyeig/polynomial/workspace";
import type { OperatorPolynomial } from "../problem/operator-polynomial.js";
import type { Boundary } from "../regions/boundary.js";
import { asAsked, type Pair, withRightVectors } from "../regions/pairs.js";
import type { DefiniteLinearization } from "./definite-operator.js";
import { countBelow } from "./definiteness.js";
import { type SlicePairs, type SliceSettings, solveSlice } from "./slice.js";

interface Cut {
  readonly at: number;
  /** The eigenvalues under it, less a constant. */
  readonly below: number;
}

interface Piece {
  readonly low: Cut;
  readonly high: Cut;
  /** How often Lanczos failed on the pieces that held this one. */
  readonly failures: number;
  /** How many cuts in a row have left nearly all eigenvalues on one side. */
  readonly lopsided: number;
}

/** The cost of orthogonalization for each eigenvalue grows with the slice, and that of the factorizations falls. */
const MOST_PER_SLICE = 40;
const MOST_LOPSIDED = 4;
const MOST_FAILURES = 10;
/** A piece of this relative width is one cluster, and is solved whole. */
const NARROWEST = 1e-11;
/** Over more decades than this, one shift would cost the small eigenvalues their relative accuracy. */
const WIDEST_RATIO = 1e3;
/** Smaller slices do not lower a backward error under this. */
const ROUNDING_LEVEL = 1e-14;

/** Grades real pairs of a Hermitian polynomial, whose left vectors are its right ones. */
export function gradeReal(
  p: OperatorPolynomial,
  values: readonly number[],
  right: Block,
  good: (j: number) => boolean,
  options: EigenOptions,
): EigenResult {
  const sides = withRightVectors(options);
  const listed = values.map((re, j) => ({ ...toHomogeneous({ re, im: 0 }), paired: false, converged: good(j) }));
  return grade(
    p,
    { values: listed, right, left: sides.vectors === "both" ? clone(right) : undefined },
    { method: "" },
    sides,
  );
}

/** One pass over an interval: bisection by inertia down to slices of bounded count, and Lanczos on each. */
export class Slicer {
  readonly pairs: Pair[] = [];
  slices = 0;
  /** By how many eigenvalues the slices missed their counts. */
  discrepancy = 0;
  private total = 0;
  private done = 0;

  constructor(
    private readonly p: OperatorPolynomial,
    private readonly form: DefiniteLinearization,
    private readonly boundary: Boundary,
    private readonly settings: SliceSettings,
    private readonly options: EigenOptions,
  ) {}

  /** @param margins How many of the boundary's margins to add at each end. */
  run(margins: number): void {
    const [low, high] = this.boundary.widened(margins).map((at) => this.cut(at));
    this.total = high.below - low.below;
    this.discrepancy = Math.max(0, -this.total);
    // Every cut narrows a piece, and none is cut beyond NARROWEST.
    const pending: Piece[] = [{ low, high, failures: 0, lopsided: 0 }];
    for (let piece = pending.pop(); piece; piece = pending.pop()) {
      if (piece.high.below <= piece.low.below) continue;
      this.options.onProgress?.({ stage: "spectrum slicing", fraction: this.done / this.total });
      const current = piece;
      pending.push(...heap.scoped(() => this.treat(current)));
    }
  }

  private cut(at: number, inertia: Inertia = this.form.h.inertia(this.form.h.at(at))): Cut {
    return { at, below: countBelow(this.form.definite, at, inertia) };
  }

  /** Solves a piece, or returns its parts. */
  private treat(piece: Piece): Piece[] {
    const { low, high, failures, lopsided } = piece;
    const { h } = this.form;
    const count = high.below - low.below;
    const [center, radius] = [low.at / 2 + high.at / 2, high.at / 2 - low.at / 2];
    const divisible = radius > NARROWEST * Math.max(Math.abs(center), this.boundary.zeroMargin);
    const ratio = Math.max(high.at / low.at, low.at / high.at);
    // A cut off the middle by a random amount meets no eigenvalue of a regular spectrum.
    const aside = center + radius * 0.1 * (this.settings.random.uniform() - 0.5);
    const parts = (middle: Cut, failed: number, run: number): Piece[] => {
      // Rounding can make the counts of close points disagree.
      const cut = { at: middle.at, below: Math.min(high.below, Math.max(low.below, middle.below)) };
      return [
        { low: cut, high, failures: failed, lopsided: run },
        { low, high: cut, failures: failed, lopsided: run },
      ];
    };
    if (ratio > WIDEST_RATIO && divisible)
      return parts(this.cut(middleOf(low.at, high.at) * (aside / center)), failures, 0);
    if (count > MOST_PER_SLICE && divisible) return parts(this.cut(aside), failures, 0);

    const factors = h.factor(h.at(center));
    const { below } = this.cut(center, factors.inertia);
    // Eigenvalues that crowd at one end are hard to tell from those beyond it.
    const uneven = count > 3 && Math.min(below - low.below, high.below - below) < count / 8;
    if (divisible && uneven && lopsided < MOST_LOPSIDED) return parts(this.cut(aside), failures, lopsided + 1);
    const found = factors.singular
      ? undefined
      : solveSlice(this.p, this.form, { center, radius, count, factors }, this.settings);
    const enough = Math.max(this.settings.tolerance, ROUNDING_LEVEL);
    const good = found?.values.length === count && found.errors.every((error) => error <= enough);
    if (!good && divisible && failures < MOST_FAILURES) return parts(this.cut(aside), failures + 1, 0);
    this.slices++;
    this.done += count;
    this.discrepancy += Math.abs(count - (found?.values.length ?? 0));
    if (found) this.keep(found);
    return [];
  }

  private keep({ values, vectors, errors }: SlicePairs): void {
    const result = gradeReal(this.p, values, vectors, (j) => errors[j] <= this.settings.tolerance, this.options);
    for (const pair of this.boundary.select(result)) this.pairs.push(asAsked(pair, this.options));
  }
}
