import { type Block, clone, copyOut, factorQr, heap } from "@polyeig/dense/workspace";
import type { Request, Solution } from "@polyeig/direct/workspace";
import { deflatePolynomial, type Staircase } from "@polyeig/linearizations/workspace";
import { type BlockPolynomial, joinSpectra } from "@polyeig/polynomial/workspace";
import { PackedPolynomial } from "./determinant/packed.js";
import { findVectors } from "./determinant/vectors.js";
import type { Settings } from "./options.js";
import { Search } from "./search.js";
import { type MatrixStructure, structureOf } from "./structure.js";

/** An end coefficient that is better conditioned than this has nothing to deflate. */
const WORST_REGULAR = 1e10;

/** Solves a regular polynomial in dense storage. The staircase counts its zero and infinite eigenvalues. */
export function solveDense(p: BlockPolynomial, request: Request, settings: Settings): Solution & { mismatch: number } {
  if (p.size === 0) return { method: settings.method, spectrum: findNothing(p, request), mismatch: 0 };
  const [first, last] = [p.coefficients[0], p.coefficients[p.degree]];
  const deflation = isWellConditioned(first) && isWellConditioned(last) ? undefined : deflatePolynomial(p);
  const total = (staircase?: Staircase): number => staircase?.steps.reduce((sum, size) => sum + size, 0) ?? 0;
  const packed = new PackedPolynomial(p.size, p.coefficients, p.norms(), chooseStructure(p, settings));
  const search = new Search(
    {
      polynomial: p,
      packed,
      ends: { zero: total(deflation?.zero), infinite: total(deflation?.infinite) },
      unitaryFactor: ({ from, to }) => factorQr(clone(first.part(from, from, to - from, to - from)), "columns").q(),
    },
    settings,
  );
  const { errors: _, ...found } = findVectors(packed, search.values, request);
  return {
    ...search.report,
    spectrum: deflation ? joinSpectra([found, deflation.removed(request)]) : found,
    ...(deflation?.jordan && { jordan: deflation.jordan }),
    mismatch: search.mismatch,
  };
}

function findNothing({ coefficients: [empty] }: BlockPolynomial, { right, left }: Request): Solution["spectrum"] {
  return { values: [], right: right ? empty : undefined, left: left ? empty : undefined };
}

function chooseStructure(p: BlockPolynomial, { structure }: Settings): MatrixStructure {
  const found = structure === "general" ? structure : structureOf(p.coefficients.map(copyOut));
  return found === "tridiagonal" && structure === "hessenberg" ? "upper-hessenberg" : found;
}

function isWellConditioned(a: Block): boolean {
  return heap.scoped(() => {
    const { stored } = factorQr(clone(a), "columns");
    return stored.magnitude(0, 0) < WORST_REGULAR * stored.magnitude(a.rows - 1, a.rows - 1);
  });
}
