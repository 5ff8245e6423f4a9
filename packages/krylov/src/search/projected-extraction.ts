import { type Complex, complexSubtract, conjugate, modulus, UNIT_ROUNDOFF } from "@polyeig/core";
import { addScaled, assign, Block, frobeniusNorm, heap } from "@polyeig/dense/workspace";
import { toHomogeneous, weightedSize } from "@polyeig/polynomial/workspace";
import { combine, withLastBlock } from "../basis/tall.js";
import type { KrylovDecomposition } from "../decompositions/decomposition.js";
import type { Transformation } from "../problem/transformation.js";
import { bestValues, byScore, type RitzPairs, type RitzValue, type Score } from "../restarts/ritz.js";
import type { Findings } from "./findings.js";
import type { Examination, Extraction } from "./iteration.js";
import type { Plan } from "./options.js";
import { Projection } from "./projection.js";
import { type Candidate, complementShifts, overdampedShifts } from "./shifts.js";

/** A projected value this many times larger than every Ritz value of the operator is no eigenvalue of it. */
const SPURIOUS = 4;

/**
 * Eigenpairs from the polynomial projected on the basis (Bai and Su, 2005), which keeps its symmetry and definiteness,
 * with the Ritz vectors or the refined ones.
 */
export class ProjectedExtraction implements Extraction {
  readonly costly = true;
  private worstError = Infinity;

  constructor(
    private readonly decomposition: KrylovDecomposition,
    private readonly transformation: Transformation,
    private readonly findings: Findings,
    private readonly plan: Plan,
    private readonly score: Score,
  ) {}

  examine(ritz: RitzPairs, _: readonly RitzValue[], last: boolean): Examination {
    const { transformation, findings, plan, score } = this;
    const q = this.decomposition.subspace();
    const refined = plan.extraction === "refined";
    const projection = new Projection(transformation.p, q, refined || plan.shifts === "overdamped");
    const reach = SPURIOUS * Math.max(...ritz.values.map(({ theta }) => modulus(theta)));
    const all = projection.solve().map((pair): Candidate => {
      const theta = transformation.toTheta(pair.lambda);
      return { ...pair, theta, score: Math.min(score(theta), pair.paired ? score(conjugate(theta)) : Infinity) };
    });
    const plausible = all.filter(({ theta }) => modulus(theta) <= reach);
    const candidates = (plausible.length >= plan.count ? plausible : all).sort(byScore);
    const vectors = new Map<Candidate, Block>();
    const vectorOf = (candidate: Candidate): Block => {
      const known = vectors.get(candidate);
      if (known || !refined) return known ?? candidate.vector;
      const copies = [...vectors.keys()].filter(({ theta }) => this.coincide(theta, candidate.theta)).length;
      const z = projection.refinedVector(candidate.lambda, copies);
      vectors.set(candidate, z);
      return z;
    };

    const wanted = bestValues(candidates, plan.count, score);
    const z = Block.allocate(q.cols, wanted.length, true);
    for (const [j, candidate] of wanted.entries()) assign(z.column(j), vectorOf(candidate));
    findings.record(
      wanted.map(({ lambda, paired }) => ({ lambda, paired, settled: false })),
      (x) => combine(x, q, z),
    );
    const progress = findings.values.filter(({ error }) => error <= plan.tolerance).length / wanted.length;
    if (last || progress === 1) this.markSettled();
    if (findings.converged) return { verdict: "converged", progress };

    const context = { projection, transformation, candidates, vectorOf, score };
    const worst = Math.max(...findings.values.map(({ error }) => error));
    const stagnant = worst > 0.9 * this.worstError;
    this.worstError = worst;
    const unfinished = { progress, stagnant, start: () => this.sumOfVectors() };
    if (plan.shifts === "overdamped")
      return { ...unfinished, shifts: (room) => [overdampedShifts(context, room, this.decomposition.order)] };
    if (plan.shifts !== "complement" && plan.shifts !== "all-complement") return unfinished;
    const batches = plan.shifts === "complement" ? 1 : 2;
    return {
      ...unfinished,
      shifts: (room) => complementShifts(context, room, this.decomposition.order - room, batches),
    };
  }

  private sumOfVectors(): Block {
    const { findings, transformation } = this;
    const sum = Block.zeros(transformation.size, 1, true);
    for (let j = 0; j < findings.values.length; j++) addScaled(sum, findings.right.column(j));
    if (!transformation.complex) addScaled(sum.realPart(), sum.imaginaryPart());
    return withLastBlock(transformation.complex ? sum : sum.realPart(), transformation.blocks);
  }

  private coincide(a: Complex, b: Complex): boolean {
    return modulus(complexSubtract(a, b)) <= this.plan.tolerance * modulus(a);
  }

  /**
   * Beside the norm of a stiff model a poor pair can have a small backward error, so its residual must also be small
   * beside the terms Aₖx themselves, unless it is down to rounding.
   */
  private markSettled(): void {
    const { findings, transformation, plan } = this;
    const { p } = transformation;
    findings.values = findings.values.map((value, j) =>
      heap.scoped(() => {
        const x = findings.right.column(j);
        const weights = p.weightsAt(toHomogeneous(value.lambda)).values;
        const terms = p.coefficients.map((a) => frobeniusNorm(a.multiply(x)) / frobeniusNorm(x));
        const share = weightedSize(weights, terms) / weightedSize(weights, p.norms()) || 0;
        return { ...value, settled: value.error <= Math.max(Math.sqrt(plan.tolerance) * share, 16 * UNIT_ROUNDOFF) };
      }),
    );
  }
}
