import { type EigenResult, identityMatrix, type Matrix, type ProgressListener, toExact } from "@polyeig/core";
import { pseudospectrum } from "@polyeig/linearizations";
import { type DenseMethod, polyeig, polyeigs, type SparseMethod } from "polyeig";
import type { View } from "../plots/view.js";
import { atField } from "./failure.js";
import { loadProblem, type Source } from "./problem.js";
import { toDoubles, typedInteger } from "./typed.js";

export interface EigenRequest {
  readonly source: Source;
  /** One, or two to compare. */
  readonly methods: readonly string[];
  /** Absent when every eigenvalue is wanted. */
  readonly few?: { readonly near: string; readonly count: string };
}

export interface EigenRun {
  readonly label: string;
  readonly seconds: number;
  readonly result: EigenResult;
}

export interface EigenAnswer {
  readonly name: string;
  readonly coefficients: readonly Matrix[];
  readonly runs: readonly EigenRun[];
}

export async function solveEigen(
  { source, methods, few }: EigenRequest,
  report: ProgressListener,
): Promise<EigenAnswer> {
  const { name, coefficients } = await loadProblem(source);
  const near = few && (await atField("near", () => toDoubles("target", toExact(few.near.trim(), "target"))));
  const count = few && (await atField("count", () => typedInteger("count", few.count)));
  const runs: EigenRun[] = [];
  for (const [k, method] of methods.entries()) {
    const onProgress: ProgressListener = ({ stage, fraction }) => report({ stage: `${method}: ${stage}`, fraction });
    const options = { vectors: "both", onProgress } as const;
    const solve = (): EigenResult =>
      few
        ? polyeigs(coefficients, { ...options, near, count, method: method as SparseMethod })
        : polyeig(coefficients, { ...options, method: method as DenseMethod });
    const start = performance.now();
    const result = await atField(k === 0 ? "method" : "second-method", solve, { near: "near", count: "count" });
    const label = result.method === method ? method : `${method} (${result.method})`;
    runs.push({ label, seconds: (performance.now() - start) / 1000, result });
  }
  return { name, coefficients, runs };
}

export interface Levels {
  readonly view: View;
  /** The least ε at evenly spaced points from edge to edge, a row for each imaginary part. */
  readonly values: readonly (readonly number[])[];
}

const GRID = 49;

export function computeLevels(
  { coefficients, view }: { coefficients: readonly Matrix[]; view: View },
  onProgress: ProgressListener,
): Levels {
  const [re, im] = [view.re, view.im].map(({ centre, half }) =>
    Array.from({ length: GRID }, (_, k) => centre + half * ((2 * k) / (GRID - 1) - 1)),
  );
  const problem = coefficients.length === 1 ? [coefficients[0], minusIdentity(coefficients[0].rows)] : coefficients;
  return { view, values: pseudospectrum(problem, { re, im }, { onProgress }) };
}

function minusIdentity(order: number): Matrix {
  const identity = identityMatrix(order);
  return { ...identity, re: identity.re.map((entry) => -entry) };
}
