import type { ComplexVector, EigenResult, Eigenvalue } from "@polyeig/core";
import { alignColumns, formatComplex, formatMagnitude, formatReal, formatSeconds } from "./layout.js";
import { modalTable } from "./modal-table.js";
import type { Run } from "./run.js";

const LONGEST_WHOLE_TABLE = 30;
const ROWS_WHEN_CUT = 20;
const ENTRIES_WHEN_CUT = 4;

const MEASURES = [
  ["backwardError", "backward error"],
  ["leftBackwardError", "left error"],
  ["conditionNumber", "condition"],
] as const;

/** A summary line, the eigenvalues, and any vectors. Unless `all` is set, long lists are cut. */
export function* eigenTable(run: Run, result: EigenResult, all: boolean): Generator<string> {
  const { eigenvalues } = result;
  yield `${summary(run, result)}\n`;
  if (result.singular) yield "The problem is singular: P(λ) has no inverse at any λ.\n";
  if (eigenvalues.length === 0) return;

  const shown = all || eigenvalues.length <= LONGEST_WHOLE_TABLE ? eigenvalues : eigenvalues.slice(0, ROWS_WHEN_CUT);
  const measures = MEASURES.filter(([key]) => shown.some((value) => value[key] !== undefined));
  const row = (value: Eigenvalue, k: number): string[] => [
    String(k + 1),
    ...(value.infinite ? ["∞", ""] : [formatReal(value.re, 10), formatReal(value.im, 10)]),
    ...measures.map(([key]) => formatMagnitude(value[key])),
    value.converged ? "" : "not converged",
  ];
  yield "\n";
  const titles = ["#", "real part", "imaginary part", ...measures.map(([, title]) => title), ""];
  yield* run.stability ? modalTable(result, run.stability, all) : alignColumns([titles, ...shown.map(row)]);
  if (!run.stability && shown.length < eigenvalues.length) {
    yield `… and ${eigenvalues.length - shown.length} more. Add --all to see every one, or --json for every digit.\n`;
  }
  if (result.rightVectors) yield* vectorLines("Right", result.rightVectors.slice(0, shown.length), all);
  if (result.leftVectors) yield* vectorLines("Left", result.leftVectors.slice(0, shown.length), all);
}

function summary({ problem, rows, cols, degree, seconds }: Run, { eigenvalues, method }: EigenResult): string {
  const infinite = eigenvalues.filter((value) => value.infinite).length;
  const count = `${eigenvalues.length} eigenvalue${eigenvalues.length === 1 ? "" : "s"}${infinite > 0 ? ` (${infinite} infinite)` : ""}`;
  const errors = eigenvalues.flatMap((value) => [value.backwardError ?? [], value.leftBackwardError ?? []].flat());
  const largest =
    errors.length > 0 ? `, largest backward error ${formatMagnitude(errors.reduce((a, b) => Math.max(a, b)))}` : "";
  return `${problem} (${rows}×${cols}, degree ${degree}): ${count} by ${method} in ${formatSeconds(seconds)}${largest}`;
}

function* vectorLines(side: string, vectors: readonly ComplexVector[], all: boolean): Generator<string> {
  const { length } = vectors[0].re;
  const count = all ? length : Math.min(length, ENTRIES_WHEN_CUT);
  yield `\n${side} vectors${count < length ? `, the first ${count} of ${length} entries (--all for the rest)` : ""}:\n`;
  for (const [k, { re, im }] of vectors.entries()) {
    const entries = Array.from({ length: count }, (_, i) => formatComplex({ re: re[i], im: im[i] }, 6));
    yield `${String(k + 1).padStart(String(vectors.length).length)}   ${entries.join("  ")}\n`;
  }
}
