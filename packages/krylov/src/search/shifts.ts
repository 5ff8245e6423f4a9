import { type Complex, modulus } from "@polyeig/core";
import { assign, Block, factorQr } from "@polyeig/dense/workspace";
import { orthonormalizeColumns } from "../basis/gram-schmidt.js";
import { leading } from "../basis/tall.js";
import type { Transformation } from "../problem/transformation.js";
import { shiftsWithin } from "../restarts/implicit.js";
import { byScore, leadingValues, type Score } from "../restarts/ritz.js";
import type { Projection, SmallPair } from "./projection.js";

/** An eigenpair of the projected polynomial, with its place in the spectrum of the operator. */
export interface Candidate extends SmallPair {
  readonly theta: Complex;
  readonly score: number;
}

export interface ShiftContext {
  readonly projection: Projection;
  readonly transformation: Transformation;
  /** The best first. */
  readonly candidates: readonly Candidate[];
  readonly score: Score;
  /** The Ritz vector, or under refined extraction the refined one. */
  vectorOf(candidate: Candidate): Block;
}

/** Eigenvalues as shifts of the operator, without any that lie at its pole. */
export function toShifts(transformation: Transformation, lambdas: readonly Complex[]): Complex[] {
  return lambdas.map((lambda) => transformation.toTheta(lambda)).filter((theta) => modulus(theta) < Infinity);
}

/**
 * The shifts of Šain Glibić (2018) for an overdamped quadratic. One vector there belongs to an eigenvalue in each half
 * of the spectrum, and filtering out only one of the two strengthens the other. So for the worst values of the wanted
 * half, both roots of xᴴP(λ)x are taken, with x the refined vector.
 */
export function overdampedShifts(
  { projection, transformation, score }: ShiftContext,
  room: number,
  steps: number,
): Complex[] {
  const order = projection.coefficients[0].rows;
  // The last columns of the subspace would add far values that crowd the shifts together, and slow the method fivefold.
  const used = Math.min(order, steps);
  const values = projection.solve(leading(Block.identity(order, false), used)).map((pair) => {
    const theta = transformation.toTheta(pair.lambda);
    return { ...pair, theta, score: score(theta) };
  });
  const half = leadingValues(values.sort(byScore), used, 2 * used);
  const roots = half
    .slice(1)
    .reverse()
    .slice(0, Math.floor(room / 2))
    .flatMap(({ lambda }) => {
      const x = projection.refinedVector(transformation.complex ? lambda : { re: lambda.re, im: 0 });
      return projection.solve(x).map((root) => root.lambda);
    });
  return shiftsWithin(toShifts(transformation, roots), room, transformation.complex);
}

/**
 * The shifts of Gong and Sun (2016): the eigenvalues of the polynomial projected on the complement of the kept vectors,
 * the farthest from the target first. There are twice as many as one restart can take. Applying all at once and
 * restoring the Hessenberg form, as printed, undoes them, so they come in two batches with new steps between.
 */
export function complementShifts(
  { projection, transformation, candidates, score, vectorOf }: ShiftContext,
  room: number,
  keep: number,
  batches: number,
): Complex[][] {
  const { complex } = transformation;
  const order = projection.coefficients[0].rows;
  const parts = leadingValues(candidates, keep, order - 1).flatMap((candidate) => {
    const z = vectorOf(candidate);
    return complex ? [z] : candidate.paired ? [z.realPart(), z.imaginaryPart()] : [z.realPart()];
  });
  const kept = Block.allocate(order, parts.length, complex);
  for (const [j, part] of parts.entries()) assign(kept.column(j), part);
  const span = orthonormalizeColumns(kept);
  const lambdas = projection.solve(factorQr(span).q(order - span.cols, span.cols)).map(({ lambda }) => lambda);
  let rest = toShifts(transformation, lambdas).sort((a, b) => byScore({ score: score(b) }, { score: score(a) }));
  return Array.from({ length: batches }, () => {
    const batch = shiftsWithin(rest, room, complex);
    rest = rest.slice(batch.length);
    return batch;
  });
}
