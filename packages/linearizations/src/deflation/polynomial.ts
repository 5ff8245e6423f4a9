import { describeValue, type EigenResult, InputError, requireChoice } from "@polyeig/core";
import { frobeniusNorm } from "@polyeig/dense/workspace";
import {
  type BlockPolynomial,
  INFINITE_VALUE,
  joinSpectra,
  type Sides,
  type Spectrum,
  ZERO_VALUE,
} from "@polyeig/polynomial/workspace";
import { companionRecovery } from "../pencils/companion.js";
import { balanceCoefficients } from "../scaling/balancing.js";
import { meanScaling } from "../scaling/parameters.js";
import { type ParameterScaling, reverseParameter, scaleParameter, unchanged } from "../scaling/substitution.js";
import { DeflatedPencil, type End, oppositeEnd } from "./deflated-pencil.js";
import { analyzeEnd, type EndAnalysis } from "./end-analysis.js";
import { type EndCoefficient, nullSpectrum } from "./end-coefficient.js";
import { looksSingular } from "./equilibrated-ranks.js";
import { checkRankOptions, pencilRankTest, type RankOptions, type RankSettings } from "./rank-settings.js";
import { climbStaircase, jordanStructure, type Staircase, type StaircaseSettings } from "./staircase.js";
import {
  type BorderedPencil,
  borderedCompanion,
  takeFirstOfTwoSteps,
  takeOneStepAtEachEnd,
} from "./structured-steps.js";

/** How zero and infinite eigenvalues are found and removed. */
export interface DeflationOptions extends RankOptions {
  /** Pivoted QR with sorted rows, the default, or LU with complete pivoting, which disturbs sparse data less. */
  readonly factorization?: "qr" | "lu";
  /** Whether to balance rows and columns first, which favours componentwise over normwise errors. False by default. */
  readonly balance?: boolean;
}

export interface PolynomialDeflationOptions extends DeflationOptions {
  /** Chooses γ and δ from the Frobenius norms; by default the outer norms become equal and the largest 1. */
  readonly scaling?: (norms: readonly number[]) => ParameterScaling;
  /** Another pencil than the second companion form, for degree 2 or more. `recover` then does not apply. */
  readonly linearize?: (p: BlockPolynomial) => BorderedPencil;
}

/** A polynomial whose zero and infinite eigenvalues are known, and a pencil that holds the others. */
export interface DeflatedPolynomial {
  /** Not yet solved. Its leading part has order `pencil.order`, and a complete deflation leaves A and B regular there. */
  readonly pencil: DeflatedPencil;
  /** What the pencil linearizes: the caller's polynomial balanced, scaled, and reversed if `reversed`. */
  readonly polynomial: BlockPolynomial;
  readonly reversed: boolean;
  /** The factors of the first and last coefficients of `polynomial`. */
  readonly ends: readonly [EndCoefficient, EndCoefficient];
  /** The staircases at the caller's 0 and ∞. */
  readonly zero: Staircase;
  readonly infinite: Staircase;
  /** Whether det P was found to vanish identically. The deflation then stopped, and the pencil's eigenvalues are arbitrary. */
  readonly singular: boolean;
  /** For a result: the ends whose staircase is complete and not empty. */
  readonly jordan: EigenResult["jordan"];
  /** From the outcome of `pencil.solve`, which is overwritten, to eigenpairs of `polynomial`. */
  recover(spectrum: Spectrum): Spectrum;
  /** From eigenpairs of `polynomial`, which are overwritten, to the caller's. */
  restore(spectrum: Spectrum): Spectrum;
  /** The removed eigenvalues as the caller's, with null vectors that repeat along Jordan chains. */
  removed(sides: Sides): Spectrum;
}

/**
 * Scales a square monomial polynomial of degree at least 1, linearizes it, and removes whole Jordan chains at zero and
 * infinity, in the current scope. The cases are those of Šain Glibić (2018, section 3.5.4), for any degree.
 * @example
 * const d = deflatePolynomial(p);
 * joinSpectra([d.restore(d.recover(d.pencil.solve(sides))), d.removed(sides)]);
 */
export function deflatePolynomial(p: BlockPolynomial, options: PolynomialDeflationOptions = {}): DeflatedPolynomial {
  const settings = checkRankOptions(options, p.size, p.degree);
  const factorization = requireChoice("factorization", options.factorization ?? "qr", ["qr", "lu"]);

  if (typeof (options.balance ?? false) !== "boolean")
    throw new InputError("balance", `got ${describeValue(options.balance)}, expected true or false`);

  const balanced = options.balance ? balanceCoefficients(p) : unchanged(p);
  const scaling = (options.scaling ?? meanScaling)(balanced.polynomial.norms("frobenius"));
  const scaled = scaleParameter(balanced.polynomial, scaling);
  const prepared = scaled.polynomial;

  const analyses = [prepared, prepared.reversal()].map((q) =>
    analyzeEnd(q, settings, factorization === "lu" ? "lu" : "sorted-qr"),
  );
  const reversed = isLonger(analyses[1], analyses[0]);
  const oriented = reversed ? reverseParameter(prepared) : unchanged(prepared);
  const [first, last] = reversed ? analyses.toReversed() : analyses;
  const { polynomial } = oriented;
  const { pencil, ...staircases } = removeChains(
    polynomial,
    first,
    last,
    { ...settings, factorization },
    options.linearize,
  );
  const [zero, infinite] = reversed ? [staircases.infinite, staircases.zero] : [staircases.zero, staircases.infinite];

  const singular = zero.singular || infinite.singular;
  const shown = Object.entries({ zero, infinite }).filter(
    ([, end]) => !singular && end.complete && end.steps.length > 0,
  );
  const restore = (spectrum: Spectrum): Spectrum => balanced.restore(scaled.restore(oriented.restore(spectrum)));
  const { recoverRight, recoverLeft } = companionRecovery(p.size, "second");
  const total = ({ steps }: Staircase): number => steps.reduce((sum, size) => sum + size, 0);
  return {
    pencil,
    polynomial,
    reversed,
    ends: [first.coefficient, last.coefficient],
    zero,
    infinite,
    singular,
    jordan:
      shown.length > 0 ? Object.fromEntries(shown.map(([end, { steps }]) => [end, jordanStructure(steps)])) : undefined,
    recover: ({ values, right, left }) => ({
      values,
      right: right && recoverRight(values, right),
      left: left && recoverLeft(values, left),
    }),
    restore,
    removed: (sides) =>
      restore(
        joinSpectra([
          nullSpectrum(first.coefficient, ZERO_VALUE, sides, total(staircases.zero)),
          nullSpectrum(last.coefficient, INFINITE_VALUE, sides, total(staircases.infinite)),
        ]),
      ),
  };
}

/** The structured steps are taken at zero, so the end with a second step, or else with more eigenvalues, goes there. */
function isLonger(
  { known: [first, second = 0] }: EndAnalysis,
  { known: [otherFirst, otherSecond = 0] }: EndAnalysis,
): boolean {
  return second > 0 !== otherSecond > 0 ? second > 0 : first + second > otherFirst + otherSecond;
}

function removeChains(
  p: BlockPolynomial,
  first: EndAnalysis,
  last: EndAnalysis,
  settings: RankSettings & Pick<StaircaseSettings, "factorization">,
  linearize: (p: BlockPolynomial) => BorderedPencil = borderedCompanion,
): { pencil: DeflatedPencil } & Record<End, Staircase> {
  const { rule, tolerance, factorization, maxSteps } = settings;
  const chained = first.known[1] > 0;
  const oneStep = ({ known }: EndAnalysis, singular: boolean): Staircase => ({
    steps: known[0] > 0 ? [known[0]] : [],
    complete: known.includes(0),
    singular,
  });
  // A staircase that ends proves the polynomial regular.
  const mayBeSingular = !first.known.includes(0) && !last.known.includes(0);
  const probed = rule === "equilibrated";
  const singular = mayBeSingular && probed && looksSingular(p.coefficients, 4 * tolerance);
  if (p.degree > 1 && (!chained || singular)) {
    const { pencil, regular } = takeOneStepAtEachEnd(
      linearize(p),
      first.coefficient,
      last.coefficient,
      mayBeSingular && !probed ? undefined : 0,
    );
    const found = probed ? singular : mayBeSingular && !regular;
    return { pencil, zero: oneStep(first, found), infinite: oneStep(last, found) };
  }

  const bordered = linearize(p);
  const norms = { zero: frobeniusNorm(bordered.a), infinite: frobeniusNorm(bordered.b) };
  const pencil = p.degree > 1 ? takeFirstOfTwoSteps(bordered, first.coefficient) : new DeflatedPencil(bordered);
  const none = { steps: [], complete: false, singular: true };
  if (singular) return { pencil, zero: none, infinite: none };
  const climb = (
    end: End,
    { known, chain }: EndAnalysis,
    start: Pick<StaircaseSettings, "taken" | "corner">,
  ): Staircase =>
    climbStaircase(pencil, end, {
      ...start,
      known,
      maxSteps,
      factorization,
      rankTest: pencilRankTest(settings, norms, end, p.degree),
      confirm: chain && ((nullity) => chain.confirm(nullity)),
      singularTolerance: mayBeSingular && !probed ? p.degree * tolerance * norms[oppositeEnd(end)] : 0,
    });
  const zero = climb("zero", first, p.degree > 1 ? { taken: [first.known[0]], corner: p.size } : {});
  return { pencil, zero, infinite: zero.singular ? none : climb("infinite", last, {}) };
}
