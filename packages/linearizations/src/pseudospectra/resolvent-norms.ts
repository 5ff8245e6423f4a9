import { type Complex, complexScale, conjugate, createRandom, type HomogeneousValue, modulus } from "@polyeig/core";
import {
  addScaled,
  assign,
  Block,
  bidiagonalNorm,
  clone,
  decomposeSchur,
  divide,
  factorLu,
  flipAdjoint,
  frobeniusNorm,
  heap,
  normalizeColumns,
  product,
  solveShiftedTriangular,
} from "@polyeig/dense/workspace";
import { type BlockPolynomial, combineCoefficients, weightedSize } from "@polyeig/polynomial/workspace";
import { companionLinearization } from "../pencils/companion.js";
import { meanScaling } from "../scaling/parameters.js";
import { scaleParameter } from "../scaling/substitution.js";

/** σ_min(P(z))/Σ|φₖ(z)|‖Aₖ‖ at each point. */
export type RelativeDistances = (points: readonly Complex[]) => number[];

/** Column j of the result is operator `which[j]`, or its adjoint, times column j of x, which it may overwrite. */
type Operators = (x: Block, which: readonly number[], adjoint: boolean) => Block;

const MOST_PRODUCTS = 100;
/** An estimate is accepted when two more products raise it by less than this share. */
const STAGNATION = 1e-5;

/** The 2-norms of `count` operators of order n by Golub-Kahan steps in lockstep, so that their products are blocked. */
function twoNorms(apply: Operators, n: number, count: number): number[] {
  const random = createRandom(1);
  const [current, previous] = [Block.allocate(n, count, true), Block.zeros(n, count, true)];
  for (let i = 0; i < n; i++) current.set(i, 0, random.normal(), random.normal());
  normalizeColumns(current.column(0));
  for (let j = 1; j < count; j++) assign(current.column(j), current.column(0));
  const norms = new Array<number>(count).fill(0);
  const entries = norms.map((): number[] => []);
  let active = norms.map((_, j) => j);
  for (let step = 0; step < MOST_PRODUCTS && active.length > 0; step++) {
    heap.scoped(() => {
      const images = apply(clone(current.part(0, 0, n, active.length)), active, step % 2 === 1);
      let kept = 0;
      active = active.filter((j, column) => {
        const next = images.column(column);
        addScaled(next, previous.column(column), -(entries[j].at(-1) ?? 0));
        const length = frobeniusNorm(next);
        if (!Number.isFinite(length)) {
          norms[j] = Infinity;
          return false;
        }
        entries[j].push(length);
        const largest = Math.max(...entries[j]);
        const exhausted = length <= 1e-10 * largest || step === 2 * n - 2;
        if (step % 2 === 1 || exhausted) {
          const before = norms[j];
          norms[j] =
            largest *
            bidiagonalNorm(
              entries[j].map((entry) => (entry / largest) ** 2),
              26,
            );
          if (exhausted || norms[j] - before < STAGNATION * before) return false;
        }
        divide(next, length);
        assign(previous.column(kept), current.column(column));
        assign(current.column(kept++), next);
        return true;
      });
    });
  }
  return norms;
}

/** One LU factorization of P(z) for each point: O(n³), in any basis. */
export function distancesByLu(p: BlockPolynomial): RelativeDistances {
  return (points) =>
    points.map((z) =>
      heap.scoped(() => {
        const { values } = p.weightsAt({ alpha: z, beta: 1 });
        const size = weightedSize(values, p.norms());
        const value = combineCoefficients(p, values, true);
        divide(value, size || 1);
        const lu = factorLu(value);
        const inverse: Operators = (x, _, adjoint) => {
          if (adjoint) lu.solveAdjoint(x);
          else lu.solve(x);
          return x;
        };
        return lu.singular ? 0 : 1 / twoNorms(inverse, p.size, 1)[0];
      }),
    );
}

/**
 * One Schur form of the scaled companion pencil, then O(n²d²) for each product (Tisseur and Higham, 2001): P(z)⁻¹ is
 * a block of the first block column of the pencil's inverse. Undefined if QZ does not converge.
 */
export function distancesBySchur(original: BlockPolynomial): RelativeDistances | undefined {
  const n = original.size;
  const scaling = meanScaling(original.norms());
  const p = scaleParameter(original, scaling).polynomial;
  const schur = decomposeSchur(companionLinearization(p, "first").pencil, { left: true, right: true });
  if (!schur.converged) return undefined;
  const [q, z] = [schur.q as Block, schur.z as Block];
  const flipped = flipAdjoint(schur);
  const adjointForm = { a: clone(flipped.a), b: clone(flipped.b as Block) };
  const input = q.part(0, 0, n);

  /** The block that multiplies the largest power of the shift has the least error. */
  const onOneSide = (shifts: readonly HomogeneousValue[], output: Block): number[] => {
    const inverse: Operators = (x, which, adjoint) => {
      const y = product(adjoint ? output.adjoint().reverseRows() : input.adjoint(), x);
      const own = which.map((j) => (adjoint ? { ...shifts[j], alpha: conjugate(shifts[j].alpha) } : shifts[j]));
      const factors = solveShiftedTriangular(adjoint ? adjointForm : schur, own, y);
      for (const [j, factor] of factors.entries()) if (factor < 1) divide(y.column(j), factor);
      return product(adjoint ? input.reverseColumns() : output, y);
    };
    const norms = shifts.length > 0 ? heap.scoped(() => twoNorms(inverse, n, shifts.length)) : [];
    return norms.map((norm, j) => 1 / norm / (weightedSize(p.weightsAt(shifts[j]).values, p.norms()) || Infinity));
  };
  return (points) => {
    const shifts = points.map((point) => {
      const size = Math.max(modulus(point), scaling.gamma);
      return { alpha: complexScale(point, 1 / size), beta: scaling.gamma / size };
    });
    const inside = onOneSide(
      shifts.filter(({ beta }) => beta === 1),
      z.part(z.rows - n, 0),
    );
    const outside = onOneSide(
      shifts.filter(({ beta }) => beta < 1),
      z.part(0, 0, n),
    );
    return shifts.map(({ beta }) => (beta === 1 ? inside : outside).shift() as number);
  };
}
