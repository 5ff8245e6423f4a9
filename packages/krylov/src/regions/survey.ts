/*
 * Shift and invert finds all the eigenvalues up to some distance from the shift, so each shift clears a disc. An
 * eigenvalue belongs to the first disc that holds it, and every rim is drawn through a gap of the spectrum. So no two
 * computed values are ever compared, and neither a cluster nor a multiple eigenvalue can be taken for a duplicate.
 */
import { type Complex, createRandom, type EigenResult, modulus } from "@polyeig/core";
import { heap } from "@polyeig/dense/workspace";
import { TOAR } from "../methods/toar.js";
import type { OperatorPolynomial } from "../problem/operator-polynomial.js";
import { readSelection } from "../problem/selection.js";
import { Transformation } from "../problem/transformation.js";
import { findRitzPairs } from "../restarts/ritz.js";
import { report } from "../search/frame.js";
import { findLeftVectors } from "../search/left-vectors.js";
import { type PartialOptions, readPlan } from "../search/options.js";
import { Search } from "../search/search.js";
import { estimateRadius } from "../search/tuning.js";
import type { Boundary } from "./boundary.js";
import { coverShape, type Disc, foldUp, isCovered } from "./cover.js";
import { asAsked, conjugatePair, type Pair, pairsOf, withRightVectors } from "./pairs.js";
import { distance, type Shape } from "./shape.js";

const COUNT_PER_SHIFT = 32;
const MOST_PER_SHIFT = 1024;
const RESTARTS_PER_SHIFT = 20;
const MOST_SHIFTS = 20_000;
const MOST_FAILURES = 12;
/** Until so many shifts have failed, what one of them found is dropped, in the hope that others do better. */
const DROPPED_FAILURES = 4;
/** An eigenvalue within this share of the distance to the nearest Ritz value would have grown 0.7⁻³² ≈ 10⁵ times faster. */
const EMPTY_SHARE = 0.7;
const PROBE_STEPS = 32;
const PROBES_BEFORE_SOLVE = 16;
const MOST_APPROACHES = 5;
const SHARP = 1e-6;

interface Sighting {
  /** Roughly the eigenvalue nearest a probe. */
  readonly nearest: Complex;
  /** Whether the probe told it from its neighbours. */
  readonly sharp: boolean;
}

/** Finds the eigenpairs of a region by covering it with discs. */
export class Survey {
  readonly pairs: Pair[] = [];
  readonly warnings = new Set<string>();
  readonly statistics = { shifts: 0, probes: 0 };
  /** The discs whose eigenvalues were computed. */
  private readonly owners: Disc[] = [];
  /** Those, and the ones that a probe found empty. */
  private readonly cleared: Disc[] = [];
  private readonly shape: Shape;
  private readonly dimension: number;
  private failures = 0;

  /** @param real Whether the spectrum is symmetric about the real axis, so that only the upper half is searched. */
  constructor(
    private readonly p: OperatorPolynomial,
    private readonly boundary: Boundary,
    private readonly options: PartialOptions,
    private readonly real: boolean,
  ) {
    this.shape = real ? foldUp(boundary.shape) : boundary.shape;
    this.dimension = p.size * p.degree;
  }

  /** Whether the whole region was covered. */
  run(): boolean {
    if (this.dimension === 0) return true;
    return coverShape(this.shape, this.cleared, (point, fraction) => {
      this.options.onProgress?.({ stage: "region search", fraction });
      this.explore(point);
      return this.failures < MOST_FAILURES && this.statistics.shifts + this.statistics.probes < MOST_SHIFTS;
    });
  }

  /** Far from the spectrum all eigenvalues are about equally near and none converges, so a probe comes first. */
  private explore(point: Complex): void {
    const sighting = this.probe(point);
    const { nearest } = sighting;
    const away = distance(nearest, point);
    const beyondRim = ({ center, radius }: Disc): number => distance(center, nearest) - radius;
    const [neighbour] = this.owners.toSorted((a, b) => beyondRim(a) - beyondRim(b));
    const wanted = away < Infinity && distance(this.shape.nearest(nearest), nearest) <= 0.1 * away;
    // A spectrum that runs just outside the region keeps empty discs small, and one solve clears more than many probes.
    const lingering = away < Infinity && this.statistics.probes % PROBES_BEFORE_SOLVE === 0;
    if (away <= this.boundary.margin(point) || (neighbour && away < neighbour.radius / 3 && sighting.sharp)) {
      this.solveAround(point);
    } else if ((wanted || lingering) && !isCovered(nearest, this.owners)) {
      const target = this.approach(sighting);
      if (!isCovered(target, this.owners)) this.solveAround(target);
    }
    if (!isCovered(point, this.cleared)) this.failures++;
  }

  /** Seen from afar, a crowded end of the spectrum is a blur, beside which a solve would not converge. */
  private approach(first: Sighting): Complex {
    let sighting = first;
    for (let k = 0; k < MOST_APPROACHES && !sighting.sharp; k++) {
      const closer = this.probe(sighting.nearest);
      if (closer.nearest.re === Infinity) break;
      sighting = closer;
    }
    return sighting.nearest;
  }

  /** One short Arnoldi run, which clears the disc that it shows to be empty. */
  private probe(pole: Complex): Sighting {
    const { p } = this;
    this.statistics.probes++;
    return heap.scoped(() => {
      const solver = p.factor(pole);
      if (solver.singular) return { nearest: pole, sharp: true };
      const radius = estimateRadius(p, solver, pole, TOAR.form);
      const operator = new Transformation(p, solver, { pole, radius }, TOAR.form);
      const decomposition = TOAR.decompose(operator, Math.min(PROBE_STEPS, this.dimension));
      decomposition.random = createRandom((this.options.seed ?? 1) + this.statistics.probes);
      decomposition.renew();
      decomposition.extend();
      const [{ theta, residual }] = findRitzPairs(decomposition.h, (value) => -modulus(value)).values;
      const lambda = operator.toEigenvalue(theta);
      const away = distance(lambda, pole);
      if (away > this.boundary.margin(pole)) this.cleared.push({ center: pole, radius: EMPTY_SHARE * away });
      const nearest = this.real ? { re: lambda.re, im: Math.abs(lambda.im) } : lambda;
      return { nearest, sharp: residual <= SHARP * modulus(theta) };
    });
  }

  /** Real eigenvalues are left to real shifts, which keep them exactly real and their neighbours exactly paired. */
  private solveAround(target: Complex): void {
    if (!this.real) {
      this.solve(target, Infinity);
      return;
    }
    const foot = { re: target.re, im: 0 };
    const low = target.im <= this.boundary.margin(target);
    if (low || (this.solve(target, target.im) && !isCovered(foot, this.owners))) this.solve(foot, Infinity);
  }

  /** Clears a disc of a radius under `limit`, and returns whether the limit held it back. */
  private solve(center: Complex, limit: number): boolean {
    let count = Math.min(COUNT_PER_SHIFT, this.dimension);
    // The count falls while the search fails, or rises while one cluster fills it; never both.
    for (let trend = 0; ; ) {
      const result = heap.scoped(() => this.search(center, count));
      if (!result.converged && trend <= 0 && count > 4) {
        [count, trend] = [Math.ceil(count / 3), -1];
        continue;
      }
      const distances = result.eigenvalues.map((value) => distance(value, center));
      if (count === this.dimension) distances.push(Infinity);
      const limited = distances.some((away) => away >= limit);
      const within = limited ? [...distances.filter((away) => away < limit), limit] : distances;
      const radius = rimThroughGap(within, 8 * this.boundary.margin(center));
      if (radius === undefined && !limited && trend >= 0 && count < Math.min(MOST_PER_SHIFT, this.dimension)) {
        [count, trend] = [Math.min(3 * count, MOST_PER_SHIFT, this.dimension), 1];
        continue;
      }
      const usable = result.converged || this.failures >= DROPPED_FAILURES;
      if (radius !== undefined && usable) this.claim({ center, radius }, result);
      if (!result.converged || (radius === undefined && !limited)) this.failures++;
      return limited;
    }
  }

  private search(near: Complex, count: number): EigenResult {
    const { tolerance, seed, maxIterations = RESTARTS_PER_SHIFT } = this.options;
    const plan = readPlan({ tolerance, seed, maxIterations: maxIterations + count }, TOAR, count, this.dimension);
    const search = new Search(this.p, TOAR, readSelection({ near, count }, this.dimension, "smallest-modulus"), plan);
    this.statistics.shifts++;
    search.run();
    const sides = withRightVectors(this.options);
    return report(search, sides.vectors === "both" ? findLeftVectors(search) : undefined, sides);
  }

  private claim(disc: Disc, result: EigenResult): void {
    const holds = ({ center, radius }: Disc, z: Complex): boolean => distance(z, center) < radius;
    for (const pair of pairsOf(result)) {
      const { value } = pair;
      if (!holds(disc, value) || this.owners.some((owner) => holds(owner, value)) || (this.real && value.im < 0))
        continue;
      for (const member of this.real && value.im > 0 ? [pair, conjugatePair(pair)] : [pair]) {
        const admitted = this.boundary.admit(member);
        if (admitted) this.pairs.push(asAsked(admitted, this.options));
      }
    }
    for (const warning of result.warnings ?? []) this.warnings.add(warning);
    if (!result.converged)
      this.warnings.add("The iteration at one shift did not converge, so eigenvalues near it may be missing.");
    this.owners.push(disc);
    this.cleared.push(disc);
  }
}

/**
 * The middle of a wide gap among ascending distances, as far out as may be. The last distance is always left outside,
 * since more eigenvalues may share it.
 */
function rimThroughGap(distances: readonly number[], leastGap: number): number | undefined {
  const gaps = distances
    .slice(1)
    .map((outer, k) => ({ width: outer - distances[k], radius: outer / 2 + distances[k] / 2, k }));
  if (distances.length === 1) return distances[0] / 2;
  const clear = gaps.filter(({ width, radius }) => width >= Math.max(leastGap, 1e-6 * radius));
  const outer = clear.filter(({ k }) => k >= 0.8 * gaps.length);
  return (outer.toSorted((a, b) => b.width - a.width)[0] ?? clear.at(-1))?.radius;
}
