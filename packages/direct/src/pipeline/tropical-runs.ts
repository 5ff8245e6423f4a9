import { modulus } from "@polyeig/core";
import { assign, Block, heap } from "@polyeig/dense/workspace";
import type { TropicalRoot } from "@polyeig/polynomial";
import { type BlockPolynomial, type Spectrum, type SpectrumValue, toQuotient } from "@polyeig/polynomial/workspace";
import type { Request } from "./run.js";

/** Two runs may order values differently whose moduli are this close, so no boundary is drawn between them. */
const TIE = 1e-6;

/**
 * Solves the whole problem once for each tropical root, and keeps of each run the eigenvalues that belong to its root
 * (Gaubert and Sharify, 2009).
 * @param solve All eigenpairs of `p`, computed with λ scaled by the root. It is called in a scope of its own.
 */
export function solveByTropicalRuns(
  p: BlockPolynomial,
  roots: readonly TropicalRoot[],
  request: Request,
  solve: (root: number) => Spectrum,
): { spectrum: Spectrum; runs: number } {
  const n = p.size;
  const order = n * p.degree;
  const [right, left] = [request.right, request.left].map((wanted) =>
    wanted ? Block.allocate(n, order, true) : undefined,
  );
  const values: SpectrumValue[] = [];
  let taken = 0;
  let runs = 0;
  for (const [index, { value: root, start, multiplicity }] of roots.entries()) {
    // The last run also gives the infinite eigenvalues of zero leading coefficients.
    const end = index === roots.length - 1 ? order : n * (start + multiplicity);
    if (taken >= end) continue;
    runs++;
    heap.scoped(() => {
      const run = solve(Math.max(1e-305, Math.min(1e305, root)));
      for (const { column, value } of byPosition(run.values, taken, end)) {
        if (right && run.right) assign(right.column(values.length), run.right.column(column));
        if (left && run.left) assign(left.column(values.length), run.left.column(column));
        values.push(value);
        taken += value.paired ? 2 : 1;
      }
    });
  }
  const used = (vectors?: Block): Block | undefined => vectors?.part(0, 0, n, values.length);
  return { spectrum: { values, right: used(right), left: used(left) }, runs };
}

/** The values in places `start` up to `end` by modulus, where a pair fills two places, and those that tie with the last. */
function byPosition(
  values: readonly SpectrumValue[],
  start: number,
  end: number,
): { column: number; value: SpectrumValue }[] {
  const sizes = values.map((value) => modulus(toQuotient(value)));
  const chosen: { column: number; value: SpectrumValue }[] = [];
  let place = 0;
  let previous = 0;
  for (const column of [...values.keys()].sort((i, j) => sizes[i] - sizes[j] || 0)) {
    if (place >= end && !(sizes[column] < previous * (1 + TIE))) break;
    const value = values[column];
    const after = place + (value.paired ? 2 : 1);
    // Where an earlier run saw a real value in the place of a pair's first member, the second is kept alone.
    if (after > start) chosen.push({ column, value: place < start ? { ...value, paired: false } : value });
    place = after;
    previous = sizes[column];
  }
  return chosen;
}
