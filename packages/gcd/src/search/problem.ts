import {
  describeValue,
  InputError,
  type ProgressListener,
  requireChoice,
  requireInteger,
  timesPowerOfTwo,
  type Vector,
} from "@polyeig/core";
import {
  type CoefficientOrder,
  type CoefficientsLike,
  complexCopy,
  nonzeroRange,
  toCoefficients,
} from "@polyeig/polynomial/workspace";
import { type GcdOptions, MEASURES, REFINEMENTS, type Refinement } from "../options.js";
import { balanced, envelope, meanRootExponent } from "../polynomials/algebra.js";
import { anyComplex, degreeOf, norm, unit, window } from "../polynomials/vector.js";

const DEFAULT_TOLERANCE = 1e-10;

/** Nonzero polynomials by falling degree, scaled exactly to sizes near 1, with what a search needs to know. */
export interface Problem {
  readonly targets: readonly Vector[];
  /** The targets with norm 1, as the published methods and bounds assume. */
  readonly units: readonly Vector[];
  /** The residual of a target is the 2-norm of its change times these. */
  readonly weights: readonly Float64Array[];
  /** Whether each target has one weight for all its coefficients. */
  readonly normwise: boolean;
  readonly tolerance: number;
  /** The tolerance allows none of `units` a change of a larger norm than this. */
  readonly slack: number;
  readonly joint: boolean;
  readonly complex: boolean;
  /** The least degree of a target. */
  readonly maxDegree: number;
  readonly refinement: Refinement;
  readonly maxIterations: number | undefined;
  readonly bisection: boolean;
  readonly statistics: Record<string, number>;
  readonly warnings: string[];
  readonly onProgress: ProgressListener | undefined;
}

/** Input `index` is x^zeros·2^power·target(x/2^variablePower), for the target at the same place as this record. */
export interface Origin {
  readonly index: number;
  readonly zeros: number;
  readonly power: number;
}

export interface Setting {
  readonly problem: Problem;
  readonly inputs: readonly Vector[];
  readonly origins: readonly Origin[];
  readonly variablePower: number;
  /** The power of x that was taken out of all inputs and belongs to the divisor. */
  readonly sharedZeros: number;
  readonly order: CoefficientOrder | undefined;
}

/** @throws InputError unless the value lies strictly between 0 and 1. */
export function requireTolerance(value: unknown = DEFAULT_TOLERANCE): number {
  if (typeof value === "number" && value > 0 && value < 1) return value;
  throw new InputError("tolerance", `got ${describeValue(value)}, expected a number between 0 and 1, such as 1e-10`);
}

export function checkPair(u: CoefficientsLike, v: CoefficientsLike, order?: CoefficientOrder): [Vector, Vector] {
  return [toCoefficients(u, order, "u"), toCoefficients(v, order, "v")];
}

export function checkList(polynomials: readonly CoefficientsLike[], order?: CoefficientOrder): Vector[] {
  if (!Array.isArray(polynomials) || polynomials.length === 0) {
    throw new InputError("polynomials", `got ${describeValue(polynomials)}, expected a list of one or more`);
  }
  return Array.from(polynomials, (a, i) => toCoefficients(a, order, `polynomials[${i}]`));
}

/** Without its zero leading coefficients. @throws InputError if the degree is then under `least`. */
export function requireDegree(argument: string, a: Vector, least = 0): Vector {
  const { last } = nonzeroRange(a);
  if (last >= least) return window(a, 0, last + 1);
  const got = last < 0 ? "the zero polynomial" : `degree ${last}`;
  throw new InputError(argument, `got ${got}, expected a polynomial of degree ${least} or more`);
}

/**
 * Checks the options and scales the inputs.
 * @param refinement The method's own, used unless the options name one.
 * @param takeZeros Whether a shared power of x is set aside, which keeps those roots exactly zero.
 */
export function setUp(
  inputs: readonly Vector[],
  options: GcdOptions,
  refinement: Refinement,
  takeZeros = true,
): Setting {
  const tolerance = requireTolerance(options.tolerance);
  const measure = requireChoice("measure", options.measure ?? "relative", MEASURES);
  const field = requireChoice("field", options.field ?? "input", ["input", "complex"]);
  const chosen = requireChoice("refinement", options.refinement ?? refinement, REFINEMENTS);
  const normwise = measure !== "coefficientwise";
  if (!normwise && chosen === "fast") {
    throw new InputError(
      "refinement",
      'the measure "coefficientwise" needs another than "fast", such as "gauss-newton"',
    );
  }
  const ranges = inputs.map((a, index) => ({ index, ...nonzeroRange(a) })).filter(({ last }) => last >= 0);
  if (ranges.length === 0) {
    throw new InputError("polynomials", "all are zero, so every polynomial divides them; expected one that is not");
  }
  const sharedZeros = takeZeros || !normwise ? Math.min(...ranges.map(({ first }) => first)) : 0;
  // A coefficientwise change cannot move a zero root, so there each input gives up all its own.
  const cores = ranges
    .map(({ index, first, last }) => {
      const zeros = normwise ? sharedZeros : first;
      return { index, zeros, core: window(inputs[index], zeros, last + 1) };
    })
    .sort((a, b) => degreeOf(b.core) - degreeOf(a.core));
  const variablePower = normwise ? 0 : meanRootExponent(cores.map(({ core }) => core));
  const scalings = cores.map(({ core }) => balanced(core, variablePower));
  const complex = field === "complex" || anyComplex(inputs);
  const targets = scalings.map(({ scaled }) => (complex ? complexCopy(scaled) : scaled));
  const weights = targets.map((target, i) => {
    if (!normwise) return envelope(target).map((size) => 1 / Math.max(size, 1e-300));
    const weight = measure === "absolute" ? timesPowerOfTwo(1, scalings[i].power) : 1 / norm(target);
    return new Float64Array(target.re.length).fill(weight);
  });
  const absoluteSlack = Math.max(...targets.map((target, i) => tolerance / (weights[i][0] * norm(target))));
  const { maxIterations } = options;
  const problem: Problem = {
    targets,
    units: targets.map(unit),
    weights,
    normwise,
    tolerance,
    slack: measure === "absolute" ? absoluteSlack : tolerance,
    joint: requireChoice("criterion", options.criterion ?? "each", ["each", "joint"]) === "joint",
    complex,
    maxDegree: degreeOf(targets[targets.length - 1]),
    refinement: chosen,
    maxIterations: maxIterations === undefined ? undefined : requireInteger("maxIterations", maxIterations, 1),
    bisection: requireChoice("search", options.search ?? "stepwise", ["stepwise", "bisection"]) === "bisection",
    statistics: { degreesTried: 0, iterations: 0 },
    warnings: [],
    onProgress: options.onProgress,
  };
  const origins = cores.map(({ index, zeros }, i) => ({ index, zeros, power: scalings[i].power }));
  return { problem, inputs, origins, variablePower, sharedZeros, order: options.order };
}

/** The sum of the degrees: for a pair, the order of the Sylvester matrix. */
export function totalDegree(problem: Problem): number {
  return problem.targets.reduce((sum, target) => sum + degreeOf(target), 0);
}
