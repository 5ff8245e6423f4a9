import { createRandom, type Random } from "@polyeig/core";
import { Block, factorQr, product } from "@polyeig/dense/workspace";
import { BlockPolynomial, backwardErrors, selectSpectrum } from "@polyeig/polynomial/workspace";
import type { Method, Request, Solution } from "./run.js";

/** True eigenvalues leave residuals near u, and those that the projection invents leave one near 1. */
const DIVIDE = 2 ** -26;
/** A projection whose residuals keep this far from the divide is clear enough; otherwise another is tried. */
const CLEAR = 2 ** 12;
const PROJECTIONS = 3;

/**
 * The true eigenvalues of a singular or rectangular polynomial, where its rank drops below the normal rank r
 * (Hochstenbach, Mehl and Plestenjak, 2023 and 2024). With random orthonormal W and Z of r columns, WᴴP(λ)Z is regular,
 * and an eigenvalue of it belongs to P exactly when Zx and Wy are both null vectors of P.
 */
export function solveSingular(p: BlockPolynomial, rank: number, method: Method, request: Request): Solution {
  const found = { singular: true, normalRank: rank };
  if (rank === 0) {
    const none = (rows: number, wanted: boolean): Block | undefined =>
      wanted ? Block.zeros(rows, 0, false) : undefined;
    const spectrum = {
      values: [],
      right: none(p.size, request.right),
      left: none(p.coefficients[0].rows, request.left),
    };
    return { method: method.name, spectrum, ...found };
  }
  const random = createRandom(rank);
  let best = project(p, rank, method, request, random);
  for (let attempt = 1; attempt < PROJECTIONS && best.margin < CLEAR; attempt++) {
    const next = project(p, rank, method, request, random);
    if (next.margin > best.margin) best = next;
  }
  const doubt = "The problem is singular, and its true eigenvalues are not clearly told from arbitrary ones.";
  return { ...best.solution, ...found, ...(best.margin < 16 && { warnings: [doubt] }) };
}

function project(
  p: BlockPolynomial,
  rank: number,
  method: Method,
  request: Request,
  random: Random,
): { solution: Solution; margin: number } {
  const [w, z] = [p.coefficients[0].rows, p.size].map((rows) => randomFrame(rows, rank, random));
  const coefficients = p.coefficients.map((a) => product(w.adjoint(), product(a, z)));
  const inner = method.solve(new BlockPolynomial(coefficients, p.unit, p.basis), {
    ...request,
    right: true,
    left: true,
  });
  const { values } = inner.spectrum;
  const right = product(z, inner.spectrum.right as Block);
  const left = product(w, inner.spectrum.left as Block);
  const leftErrors = backwardErrors(p, values, left, "left");
  const errors = backwardErrors(p, values, right, "right").map((error, j) => Math.max(error, leftErrors[j]));
  const all = { values, right: request.right ? right : undefined, left: request.left ? left : undefined };
  return {
    solution: {
      method: inner.method,
      spectrum: selectSpectrum(
        all,
        [...values.keys()].filter((j) => errors[j] < DIVIDE),
      ),
    },
    margin: errors.reduce((least, error) => Math.min(least, Math.max(error / DIVIDE, DIVIDE / error)), Infinity),
  };
}

/** Real, so that a real problem stays real; the identity where nothing needs projecting away. */
function randomFrame(rows: number, cols: number, random: Random): Block {
  if (rows === cols) return Block.identity(rows, false);
  const gaussian = Block.allocate(rows, cols, false);
  for (let j = 0; j < cols; j++) for (let i = 0; i < rows; i++) gaussian.set(i, j, random.normal());
  return factorQr(gaussian).q();
}
