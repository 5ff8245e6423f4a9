import { type Complex, modulus, UNIT_ROUNDOFF } from "@polyeig/core";
import type { KrylovDecomposition } from "../decompositions/decomposition.js";
import { independentVectors, type RitzPairs, type RitzValue } from "../restarts/ritz.js";
import type { Findings } from "./findings.js";
import type { Examination, Extraction } from "./iteration.js";

/** How the eigenpairs of an operator give those of the problem. */
export interface Recovery {
  toEigenvalue(theta: Complex): Complex;
  /** Which block of the operator's eigenvector to take as x. */
  bestBlock(theta: Complex): number;
}

/** The relative residual in the operator at which a Ritz value counts as settled. */
export function settlingLevel(tolerance: number): number {
  return Math.min(100 * tolerance, Math.sqrt(tolerance));
}

/**
 * Eigenpairs from the Ritz pairs of the decomposition. Their residuals come free, and say when to measure the true
 * backward errors. They must be small in their own right too: beside the norm of a stiff model, a value with no
 * correct digit can have a backward error of 1e-12.
 */
export class RitzExtraction implements Extraction {
  readonly costly = false;
  /** The relative residual at which the next measurement is made. */
  private threshold: number;

  constructor(
    private readonly decomposition: KrylovDecomposition,
    private readonly recovery: Recovery,
    private readonly findings: Findings,
  ) {
    this.threshold = settlingLevel(findings.tolerance);
  }

  examine(ritz: RitzPairs, wanted: readonly RitzValue[], last: boolean): Examination {
    const { findings, recovery } = this;
    const noise = UNIT_ROUNDOFF * Math.max(...ritz.values.map(({ theta }) => modulus(theta)));
    const within = ({ theta, residual }: RitzValue, level: number): boolean =>
      residual <= Math.max(level * modulus(theta), noise);
    const progress = wanted.filter((value) => within(value, this.threshold)).length / wanted.length;
    if (progress < 1 && !last) return { progress };

    const level = settlingLevel(findings.tolerance);
    const y = independentVectors(ritz, wanted, level);
    const blocks = wanted.map(({ theta }) => recovery.bestBlock(theta));
    findings.record(
      wanted.map((value) => ({
        lambda: recovery.toEigenvalue(value.theta),
        paired: value.paired,
        settled: within(value, level),
      })),
      (x) => this.decomposition.extract(x, y, blocks),
    );
    if (findings.converged) return { verdict: "converged", progress };
    let hopeful = progress < 1;
    for (const [j, { error }] of findings.values.entries()) {
      const { theta, residual } = wanted[j];
      if (error <= findings.tolerance || residual <= noise) continue;
      hopeful = true;
      this.threshold = Math.min(this.threshold, (residual / modulus(theta)) * (findings.tolerance / error / 4));
    }
    return hopeful ? { progress } : { verdict: "stalled", progress };
  }
}
