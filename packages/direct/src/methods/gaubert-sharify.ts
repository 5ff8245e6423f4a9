import { type EigenOptions, type EigenResult, type MatrixPolynomialLike, modulus, requireNumber } from "@polyeig/core";
import { assign, Block, findEigenpairs, heap } from "@polyeig/dense/workspace";
import { companionLinearization, scaleParameter, withUnitNorm } from "@polyeig/linearizations/workspace";
import {
  type BlockPolynomial,
  type Spectrum,
  type SpectrumValue,
  separatedRootsFromLogs,
  toQuotient,
} from "@polyeig/polynomial/workspace";
import { type Request, runMethod, type Solution } from "../pipeline/run.js";
import { solveBetweenNonzeroEnds } from "../pipeline/vanishing-ends.js";

export interface GaubertSharifyOptions extends EigenOptions {
  /** γ: tropical roots are merged until each is at most γ times the next, which saves runs. 1, the default, merges none. */
  readonly separation?: number;
}

/** Two runs may order values differently whose moduli are this close, so no boundary is drawn between them. */
const TIE = 1e-6;

/**
 * All eigenvalues of a matrix polynomial of any degree by one companion QZ run for each tropical root, of which only
 * the eigenvalues that belong to that root are kept (Gaubert and Sharify, 2009).
 * @throws InputError for malformed coefficients; CapacityError if the pencil cannot fit the workspace.
 * @example gaubertSharify([A0, A1, A2, A3]).statistics?.runs
 */
export function gaubertSharify(problem: MatrixPolynomialLike, options: GaubertSharifyOptions = {}): EigenResult {
  return runMethod(
    { name: "gaubert-sharify", solve: (p, request) => solveGaubertSharify(p, request, options) },
    problem,
    options,
  );
}

export function solveGaubertSharify(
  p: BlockPolynomial,
  request: Request,
  options: GaubertSharifyOptions = {},
): Solution {
  const separation = requireNumber("separation", options.separation ?? 1, 0, 1);
  return solveBetweenNonzeroEnds("gaubert-sharify", p, request, (inner) => {
    const { roots } = separatedRootsFromLogs(inner.norms().map(Math.log2), separation);
    const n = p.size;
    const order = n * inner.degree;
    const [right, left] = [request.right, request.left].map((wanted) =>
      wanted ? Block.allocate(n, order, true) : undefined,
    );
    const values: SpectrumValue[] = [];
    let taken = 0;
    let runs = 0;
    for (const { value: root, start, multiplicity } of roots) {
      const end = n * (start + multiplicity);
      if (taken >= end) continue;
      runs++;
      heap.scoped(() => {
        const run = solveScaled(inner, Math.max(1e-305, Math.min(1e305, root)), request);
        for (const { column, value } of byPosition(run.values, taken, end)) {
          if (right && run.right) assign(right.column(values.length), run.right.column(column));
          if (left && run.left) assign(left.column(values.length), run.left.column(column));
          values.push(value);
          taken += value.paired ? 2 : 1;
        }
      });
    }
    const used = (vectors?: Block): Block | undefined => vectors?.part(0, 0, n, values.length);
    return { spectrum: { values, right: used(right), left: used(left) }, statistics: { qzOrder: order, runs } };
  });
}

function solveScaled(p: BlockPolynomial, root: number, request: Request): Spectrum {
  const scaled = scaleParameter(p, withUnitNorm(p.norms(), root));
  const { pencil, recoverRight, recoverLeft } = companionLinearization(scaled.polynomial, "first");
  const { values, right, left } = findEigenpairs(pencil, request);
  return scaled.restore({
    values,
    right: right && recoverRight(values, right),
    left: left && recoverLeft(values, left),
  });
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
