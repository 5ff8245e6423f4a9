import type { EigenResult } from "@polyeig/core";
import { modalValues, type Stability } from "../modal.js";
import { alignColumns, formatReal } from "./layout.js";

const ROWS_WHEN_CUT = 20;
/** Conjugates from an iteration with a complex shift agree only to about this. */
const SAME_MODE = 1e-9;

/** One row for each mode, under the number of its eigenvalue, and the verdict. */
export function* modalTable(
  { eigenvalues, jordan }: EigenResult,
  stability: Stability,
  all: boolean,
): Generator<string> {
  const [growing, onAxis] = [new Set(stability.growing), new Set(stability.onAxis)];
  const partners = new Set<number>();
  const rows = eigenvalues.flatMap((value, k) => {
    const mode = modalValues(value);
    if (!mode || partners.has(k)) return [];
    const { re, im } = value;
    const partner = eigenvalues.findIndex(
      (z, j) =>
        j > k &&
        !partners.has(j) &&
        im * z.im < 0 &&
        Math.hypot(z.re - re, z.im + im) <= SAME_MODE * Math.hypot(re, im),
    );
    partners.add(partner);
    const note = growing.has(k)
      ? "grows"
      : onAxis.has(k)
        ? "undamped within the error"
        : im === 0
          ? "does not oscillate"
          : "";
    const numbers = [mode.frequency, mode.dampedFrequency].map((x) => formatReal(x, 8));
    const cells = [...numbers, formatReal(mode.dampingRatio, 6), value.converged ? note : "not converged"];
    return [[partner < 0 ? `${k + 1}` : `${k + 1}, ${partner + 1}`, ...cells]];
  });
  const shown = all ? rows : rows.slice(0, ROWS_WHEN_CUT);
  yield* alignColumns([["#", "frequency (Hz)", "damped (Hz)", "damping ratio", ""], ...shown]);
  if (shown.length < rows.length) yield `… and ${rows.length - shown.length} more. Add --all to see every one.\n`;

  const count = (n: number, verb: string): string => (n === 1 ? `1 eigenvalue ${verb}s` : `${n} eigenvalues ${verb}`);
  const drift = (jordan?.zero?.blockSizes[0] ?? 0) > 1 ? " A rigid-body mode can drift." : "";
  const worst = stability.growing.reduce(
    (a, b) => (eigenvalues[b].re > eigenvalues[a].re ? b : a),
    stability.growing[0],
  );
  const verdicts = {
    stable: () => "Stable: every mode decays.",
    marginal: () =>
      `Marginal: no mode measurably grows, but ${count(onAxis.size, "lie")} on the imaginary axis within the error.${drift}`,
    unstable: () =>
      `Unstable: ${count(growing.size, "lie")} in the right half-plane; number ${worst + 1} grows fastest, at ${formatReal(eigenvalues[worst].re, 6)} per second.`,
    undecided: () => "Stability is undecided: the problem is singular, has no finite eigenvalue, or did not converge.",
  };
  const partial = !stability.complete && stability.verdict !== "unstable";
  yield `\n${partial ? "Of the modes found, and not of the whole model: " : ""}${verdicts[stability.verdict]()}\n`;
}
