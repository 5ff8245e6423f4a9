import { createRandom, type Random } from "@polyeig/core";
import {
  addScaled,
  assign,
  Block,
  clone,
  decomposeHermitian,
  divide,
  dot,
  frobeniusNorm,
  heap,
  multiply,
  product,
} from "@polyeig/dense/workspace";
import { randomBlock } from "../basis/gram-schmidt.js";
import { JointProcess } from "../li-ye/process.js";
import { leftmostEigenpair } from "./dense.js";
import {
  allowedResidual,
  type ConstrainedStep,
  type Settings,
  type UnitProblem,
  type UnitSolution,
} from "./problem.js";
import { leftmostRitzPair, minimizeWithin, type Projected, type SmallSolution } from "./projected.js";

/** Remainders under this share are rounding errors. */
const CUTOFF = 2 ** -50;
/** Up to this order every step is examined. Later the O(k³) of a look is spread over a share of k steps. */
const EVERY_STEP = 32;
const STRIDE_SHARE = 1 / 12;
const LARGEST_QR_ORDER = 64;
/** About the chance that the probe overlooks a lower eigenvalue. */
const RISK = 1e-4;

interface Look extends SmallSolution {
  readonly lowest: number;
  readonly residual: number;
}

/**
 * The Lanczos-type solver of Li and Ye (2003). Their process on H and ggᴴ is a band Lanczos process that takes in g after
 * the first step; taking g itself avoids their divisions by gᴴq₁. From g alone it is the ordinary one.
 */
export function solveByLanczos(problem: UnitProblem, settings: Settings): UnitSolution {
  const { g } = problem;
  const n = g.rows;
  const capacity = Math.min(n, settings.maxIterations + 6);
  const process = new JointProcess([problem.multiply], n, capacity, g.complex, {
    cutoff: CUTOFF,
    recurrence: "reorthogonalized",
  });
  const random = createRandom(settings.seed);
  const addRandom = (): boolean => heap.scoped(() => process.add(randomBlock(n, 1, g.complex, random)));
  const coordinates = Block.allocate(n, 1, g.complex);
  const history: ConstrainedStep[] = [];
  let seesAll = settings.method === "li-ye" || !process.add(g);
  if (seesAll) {
    addRandom();
    process.step();
    process.add(g);
  }
  const holdingG = process.size;
  let ceiling = Infinity;
  for (let k = 1; ; k = Math.min(settings.maxIterations, k + (k < EVERY_STEP ? 1 : Math.floor(STRIDE_SHARE * k)))) {
    // The solution reaches as far as H takes the first k vectors, and its residual needs their images too.
    const reach = (): number => Math.max(holdingG, process.counts[0][k - 1] ?? Infinity);
    while (process.steps < reach() && !process.invariant && process.hasRoom) process.step();
    if (process.invariant) k = Math.min(process.steps, settings.maxIterations);
    const order = k;
    const { theta, lowest, interior, residual, eigenvectorLength, rows } = heap.scoped(() => {
      const { z, ...look } = examine(process, order, holdingG, problem, settings);
      assign(coordinates.part(0, 0, z.rows), z);
      return { ...look, rows: z.rows };
    });
    const allowed = allowedResidual(problem, settings.tolerance, frobeniusNorm(coordinates.part(0, 0, rows)));
    const relative = residual / (frobeniusNorm(g) || 1);
    history.push({
      iterations: k,
      residual: relative,
      ...(eigenvectorLength && { eigenResidual: residual / eigenvectorLength }),
    });
    settings.onProgress?.({
      stage: "Lanczos iteration",
      fraction: Math.min(1, Math.max(0, Math.log(residual) / Math.log(allowed) || 0)),
    });

    let global = k === n;
    const slack = slackOf(problem, settings);
    const floor = theta - slack;
    if (!global && residual <= allowed && floor < ceiling - slack) {
      global = (problem.semidefinite && floor <= 0) || liesAbove(problem, floor, random, 4 * settings.maxIterations);
      if (!global) ceiling = floor;
      // A space grown from g holds nothing of an eigenvector that g lacks.
      if (!global && !seesAll) seesAll = addRandom();
    }
    const exhausted = process.invariant && k === process.steps;
    if (global || k >= settings.maxIterations || (exhausted && !addRandom())) {
      const x = product(process.basis.part(0, 0, n, rows), coordinates.part(0, 0, rows));
      return { x, theta, lowest, interior, global, iterations: k, history };
    }
  }
}

/** The solution from the first k vectors, in the coordinates of the basis. */
function examine(
  process: JointProcess,
  order: number,
  holdingG: number,
  problem: UnitProblem,
  settings: Settings,
): Look {
  const { g } = problem;
  const ball = settings.constraint === "ball";
  const [band] = process.coefficients;
  const k = Math.min(order, band.cols);
  const reach = Math.min(band.cols, Math.max(k, process.counts[0][k - 1]));
  const { values, vectors } = decomposeHermitian(clone(band.part(0, 0, k, k)), true);
  const s = vectors as Block;
  const r = Block.zeros(band.rows, 1, g.complex);
  multiply(r.part(0, 0, holdingG), process.basis.part(0, 0, g.rows, holdingG).adjoint(), g);
  const projected = {
    values: Array.from({ length: k }, (_, i) => values.real(i, 0)),
    h: product(s.adjoint(), r.part(0, 0, k)),
    tail: product(band.part(k, 0, reach - k, k), s),
  };
  const measure = (solution: SmallSolution): Look => {
    const [z, residual] = [clone(solution.z), clone(r)];
    multiply(z.part(0, 0, k), s, solution.z.part(0, 0, k));
    multiply(residual, band.part(0, 0, band.rows, reach), z, -1, 1);
    addScaled(residual.part(0, 0, reach), z, solution.theta);
    return { ...solution, z, lowest: projected.values[0], residual: frobeniusNorm(residual) };
  };
  const below = leftmostRitzPair(projected, ball);
  if (below) return measure(below);
  const among = settings.method === "li-ye" && !ball && k <= LARGEST_QR_ORDER && ritzPairAmongValues(projected);
  if (among) {
    const look = measure(among);
    // One that has converged well above an eigenvalue of H is only a stationary point, which means the hard case.
    const pending = look.residual > allowedResidual(problem, settings.tolerance);
    if (pending ? k < band.cols : look.theta <= look.lowest + slackOf(problem, settings)) return look;
  }
  return measure(minimizeWithin(projected, ball));
}

/**
 * How far θ may lie above the lowest eigenvalue of H. The published method on an ill-posed problem has a θ that
 * approaches 0 from above, more slowly than its residual does.
 */
function slackOf(problem: UnitProblem, { method, constraint, tolerance }: Settings): number {
  const published = method === "li-ye" && constraint === "sphere" && problem.semidefinite;
  return allowedResidual(problem, published ? Math.sqrt(tolerance) : tolerance);
}

/** The leftmost real Ritz pair of the quadratic where it lies among the Ritz values of H, which takes the QR algorithm. */
function ritzPairAmongValues({ values, h, tail }: Projected): SmallSolution | undefined {
  const tall = Block.zeros(h.rows + tail.rows, h.rows, h.complex);
  for (const [i, value] of values.entries()) tall.set(i, i, value);
  assign(tall.part(h.rows, 0), tail);
  return leftmostEigenpair(tall, h);
}

/**
 * Whether H shows no eigenvalue under `floor`, by the three-term recurrence from a random v. An eigenvector y there has
 * yᴴvⱼ = pⱼ(λ)·yᴴv with |pⱼ(λ)| ≥ |pⱼ(floor)|, so once that is large, yᴴv would be smaller than chance makes it.
 */
function liesAbove({ multiply: apply, g }: UnitProblem, floor: number, random: Random, mostSteps: number): boolean {
  return heap.scoped(() => {
    let v = randomBlock(g.rows, 1, g.complex, random);
    let previous = Block.zeros(g.rows, 1, g.complex);
    divide(v, frobeniusNorm(v));
    for (let step = 0, beta = 0, pivot = 1, growth = 1; step < mostSteps; step++) {
      assign(previous, previous, -beta);
      heap.scoped(() => addScaled(previous, apply(v)));
      const alpha = dot(v, previous).re;
      addScaled(previous, v, -alpha);
      pivot = alpha - floor - (beta * beta) / pivot;
      if (!(pivot > 0)) return false;
      beta = frobeniusNorm(previous);
      growth *= pivot / beta;
      if (growth >= Math.sqrt(g.rows) / RISK) return true;
      divide(previous, beta);
      [v, previous] = [previous, v];
    }
    return false;
  });
}
