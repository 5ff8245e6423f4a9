import { InputError, type ProgressListener } from "@polyeig/core";
import { type Dyadic, logOf, ORIGIN } from "./arithmetic/dyadic.js";
import { Points } from "./arithmetic/points.js";
import { logSum } from "./arithmetic/scaled.js";
import { squareFreeFactors } from "./exact/square-free.js";
import { degreeOf, type ExactPolynomial, MOST_PRECISE_DEGREE } from "./input.js";
import { isSymmetric, placementOf, splitBySymmetry } from "./regions.js";
import { eigensolveStrategy } from "./solver/eigensolve.js";
import { type Enclosure, enclose, refine } from "./solver/enclosure.js";
import { connectedGroups } from "./solver/groups.js";
import { SecularForm, type Statistics } from "./solver/secular-form.js";
import { separate } from "./solver/separate.js";
import { classicStrategy, secularStrategy } from "./solver/strategies.js";
import { sourceOf, withoutZeros } from "./sources/choose.js";
import { monomialSource } from "./sources/monomial.js";
import { secularSource } from "./sources/secular.js";
import type { Source } from "./sources/source.js";
import type { Placement, PreciseMethod, RootGoal, RootRegion } from "./types.js";

export interface Settings {
  readonly method: Exclude<PreciseMethod, "auto">;
  readonly goal: RootGoal;
  readonly bits: number;
  readonly region?: RootRegion;
  readonly rounds?: number;
  /** The relative accuracy of the output, if that is less than `bits`. */
  readonly writtenBits?: number;
  readonly onProgress?: ProgressListener;
}

/** A distinct root. */
export interface Found {
  readonly enclosure: Enclosure;
  readonly multiplicity: number;
  /** Whether the roots of its factor are symmetric about the region's boundary. */
  readonly symmetric: boolean;
  /** The relative accuracy that was asked of it. */
  bits: number;
  converged: boolean;
  placement?: Placement;
}

export interface Solution {
  readonly found: readonly Found[];
  /** Indices into `found` of discs that meet, once they are rounded for output. */
  readonly groups: readonly number[][];
  readonly statistics: Statistics;
}

/** Isolating and counting still give the digits of a double, which cost about one Newton step. */
const FIRST_BITS = 53;
/** A secular equation that takes longer has a cluster or a root at zero, for which coefficients serve better. */
const MOST_SECULAR_ROUNDS = 24;

/** log₂ of how far a centre may move when it is written out. */
export function outputUnit({ enclosure: { centre, gap }, bits }: Found): number {
  return Math.min(logOf(centre) - bits - 2, gap === -Infinity ? Infinity : gap - 8);
}

/** Call it inside a heap scope. */
export function solve(p: ExactPolynomial, settings: Settings): Solution {
  if (degreeOf(p) > MOST_PRECISE_DEGREE) {
    throw new InputError(
      "coefficients",
      `degree ${degreeOf(p)} is over the limit of ${MOST_PRECISE_DEGREE} for guaranteed digits`,
    );
  }
  const { goal, bits, region, onProgress } = settings;
  const statistics = { regenerations: 0, evaluations: 0, steps: 0, restarts: 0, newtonSteps: 0 };
  const found = isolate(p, settings, statistics);
  const centres = (): Points => new Points(found.map(({ enclosure }) => enclosure.centre));
  const written = (root: Found): number => {
    const { centre, radius } = root.enclosure;
    return logSum(radius, settings.writtenBits ? logOf(centre) - settings.writtenBits : outputUnit(root) + 1) + 0.05;
  };
  const oneFactor = new Set(found.flatMap(({ enclosure }) => enclosure.newton?.source ?? [])).size < 2;
  const crowded = (i: number): boolean => !oneFactor || !(written(found[i]) + 2 < found[i].enclosure.gap);

  let open = found;
  for (let level = goal === "approximate" ? bits : Math.min(bits, FIRST_BITS); ; level = Math.min(bits, 2 * level)) {
    open.forEach((root, k) => {
      if (k % 64 === 0) onProgress?.({ stage: "refinement", fraction: k / open.length });
      refine(root.enclosure, level, statistics);
      root.bits = root.enclosure.newton ? level : bits;
    });
    const groups = connectedGroups(centres(), found.map(written), [...found.keys()].filter(crowded));
    for (const group of groups) {
      for (const root of group.map((i) => found[i])) {
        const { enclosure } = root;
        if (region) root.placement = placementOf(enclosure, region, root.symmetric);
        if (goal === "approximate") root.converged = enclosure.radius <= logOf(enclosure.centre) - bits + 0.1;
        else root.converged = goal === "isolate" ? group.length === 1 : root.placement !== "undecided";
      }
    }
    open = found.filter((root) => !root.converged);
    if (open.length === 0 || level === bits) return { found, groups, statistics };
  }
}

/** Encloses every distinct root, alone or with others that agree to the bits asked for. */
function isolate(p: ExactPolynomial, settings: Settings, statistics: Statistics): Found[] {
  const { method, bits, region, onProgress } = settings;
  const run = (
    source: Source,
    cap = 500 + 4 * source.degree + bits / 4,
  ): { enclosures: Enclosure[]; converged: boolean } => {
    const strategy =
      method === "secular" ? secularStrategy() : method === "aberth" ? classicStrategy() : eigensolveStrategy();
    const form = new SecularForm(source, statistics, strategy.start?.(source) ?? source.start(approximate));
    const { groups, converged } = separate(form, strategy, { bits, rounds: settings.rounds ?? cap, onProgress });
    return { enclosures: enclose(form, groups), converged };
  };
  const approximate = (source: Source): Dyadic[] => run(source).enclosures.map(({ centre }) => centre);
  const listed = (enclosures: Enclosure[], multiplicity = 1, symmetric = false): Found[] =>
    enclosures.map((enclosure) => ({ enclosure, multiplicity, symmetric, bits, converged: false }));

  if (degreeOf(p) === 0) return [];
  if ("mandelbrot" in p || "degree" in p) return listed(run(sourceOf(p)).enclosures);
  // Roots on a region's boundary are proved from coefficients.
  const direct = "nodes" in p && !region && secularSource(p.weights, p.nodes);
  if (direct) {
    const { enclosures, converged } = run(direct, MOST_SECULAR_ROUNDS);
    if (converged && enclosures.every(({ newton }) => newton)) return listed(enclosures);
  }
  const { zeros, rest } = withoutZeros(p);
  const origin = { centre: ORIGIN, radius: -Infinity, gap: -Infinity, real: true };
  const factors = rest.length > 1 ? squareFreeFactors(rest) : [];
  return listed(zeros > 0 ? [origin] : [], zeros).concat(
    factors.flatMap(({ polynomial, multiplicity }) =>
      (region ? splitBySymmetry(polynomial, region) : [polynomial]).flatMap((factor) =>
        listed(run(monomialSource(factor)).enclosures, multiplicity, region && isSymmetric(factor, region)),
      ),
    ),
  );
}
