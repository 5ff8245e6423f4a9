import { complexDivide, modulus } from "@polyeig/core";
import {
  addScaled,
  Block,
  clone,
  decomposeHermitian,
  dot,
  frobeniusNorm,
  heap,
  multiply,
  normalizeColumns,
  product,
  scale,
} from "@polyeig/dense/workspace";
import { solveMonic } from "../li-ye/monic.js";
import { allowedResidual, measureResidual, type Settings, type UnitProblem, type UnitSolution } from "./problem.js";
import { minimizeWithin, type SmallSolution } from "./projected.js";

/** In complex arithmetic a real eigenvalue has an imaginary part of about this size or less. */
const REAL = 1e-10;

/**
 * The leftmost eigenvalue of θ²I − 2θH + H² − ggᴴ by the QR algorithm (Gander, Golub and von Matt, as Li and Ye, 2003,
 * give it). Where its vector is all but orthogonal to g, or the solution is interior, the eigenvectors of H serve instead.
 */
export function solveDensely(problem: UnitProblem, settings: Settings): UnitSolution {
  const { g } = problem;
  const n = g.rows;
  heap.requireRoom(40 * n * n, `the dense method at order ${n}`, "use lanczos");
  const h = clone(problem.multiply(Block.identity(n, false)), g.complex);
  const { values, vectors } = decomposeHermitian(clone(h), true);
  const common = { lowest: values.real(0, 0), global: true, iterations: n, history: [] };
  const ball = settings.constraint === "ball";
  const allowed = allowedResidual(problem, settings.tolerance);
  const pair = leftmostEigenpair(h, g);
  const admissible = pair && pair.theta <= Math.min(common.lowest, ball ? 0 : Infinity);
  if (admissible && measureResidual(problem, pair.z, pair.theta) <= allowed) {
    return { ...common, x: pair.z, theta: pair.theta, interior: false };
  }
  const s = vectors as Block;
  const spectrum = Array.from({ length: n }, (_, i) => values.real(i, 0));
  const { z, ...rest } = minimizeWithin({ values: spectrum, h: product(s.adjoint(), g), tail: h.part(0, 0, 0) }, ball);
  return { ...common, ...rest, x: product(s, z) };
}

/**
 * The leftmost real eigenvalue of θ²I − 2θH + H̄ᴴH̄ − ggᴴ, where H is the square top of H̄, with z = (H̄ − θI)y/(gᴴy).
 * Undefined if there is none, or its vector is of no use.
 */
export function leftmostEigenpair(tall: Block, g: Block): SmallSolution | undefined {
  const k = tall.cols;
  const [a, b] = [clone(tall.part(0, 0, k)), product(g, g.adjoint())];
  scale(a, 2);
  multiply(b, tall.adjoint(), tall, -1, 1);
  const [pair] = solveMonic(a, b)
    .filter(({ lambda, paired }) => !paired && Math.abs(lambda.im) <= REAL * (1 + Math.abs(lambda.re)))
    .sort((x, y) => x.lambda.re - y.lambda.re);
  if (!pair) return undefined;
  const y = clone(g.complex ? pair.vector : pair.vector.realPart(), g.complex);
  normalizeColumns(y);
  // The QR algorithm leaves a residual in any direction. Making it orthogonal to y is what puts z on the sphere.
  const z = product(tall, y);
  const top = z.part(0, 0, k);
  const quotient = dot(y, top).re;
  addScaled(top, y, -quotient);
  const overlap = dot(g, y);
  const offset = Math.sqrt(modulus(overlap) ** 2 - frobeniusNorm(z) ** 2) * (pair.lambda.re <= quotient ? 1 : -1);
  if (!(Math.abs(offset) > 0)) return undefined;
  addScaled(top, y, offset);
  scale(z, complexDivide({ re: 1, im: 0 }, overlap));
  normalizeColumns(z);
  return { z, theta: quotient - offset, interior: false, eigenvectorLength: 1 / modulus(overlap) };
}
