import type { Vector } from "@polyeig/core";
import type { GcdResult, MultipleRootsResult } from "@polyeig/gcd";
import { alignColumns, formatMagnitude, formatReal, formatSeconds } from "./layout.js";

export interface GcdRun {
  readonly names: readonly string[];
  readonly seconds: number;
}

/** Terms shown at each end of a long polynomial. */
const END_TERMS = 5;
const DIGITS = 12;

/** JSON has no infinity; a huge number keeps the field a number. */
function spell(value: object): string {
  return `${JSON.stringify(value, (_, x) => (x === Infinity ? Number.MAX_VALUE : x))}\n`;
}

export function* gcdJson({ names, seconds }: GcdRun, result: GcdResult): Iterable<string> {
  const parts = ({ re, im }: Vector): object => ({ re: Array.from(re), im: Array.from(re, (_, j) => im?.[j] ?? 0) });
  yield spell({ inputs: names, ...result, gcd: parts(result.gcd), cofactors: result.cofactors.map(parts), seconds });
}

/** Highest power first, in a form that the command reads back. */
function formatVector({ re, im }: Vector, all: boolean): string {
  const short = (x: number): string => `${Number(x.toPrecision(all ? 17 : DIGITS))}`;
  const terms = Array.from(re.keys())
    .filter((k) => re[k] || im?.[k])
    .reverse()
    .map((k) => {
      const factor = im?.[k] ? `(${short(re[k])}${im[k] > 0 ? "+" : ""}${short(im[k])}i)` : short(re[k]);
      return k === 0
        ? factor
        : `${/^-?1$/.test(factor) ? factor.slice(0, -1) : `${factor} `}${k === 1 ? "x" : `x^${k}`}`;
    });
  if (!all && terms.length > 2 * END_TERMS + 2) terms.splice(END_TERMS, terms.length - 2 * END_TERMS, "…");
  return terms.join(" + ").replaceAll(" + -", " - ") || "0";
}

export function* gcdTable({ names, seconds }: GcdRun, result: GcdResult, all: boolean): Iterable<string> {
  const { degree, upperBound, tolerance, conditionNumber } = result;
  yield `gcd = ${formatVector(result.gcd, all)}\n`;
  const claim = result.certified ? "proved to be the highest" : `no divisor exceeds degree ${upperBound}`;
  yield `degree ${degree} at tolerance ${tolerance} (${claim}), method ${result.method}, ${formatSeconds(seconds)}\n`;
  if (conditionNumber > 0) yield `condition ${formatMagnitude(conditionNumber)}\n`;
  for (const [i, name] of names.entries()) {
    yield `\n${name}: residual ${formatMagnitude(result.residuals[i])}\ncofactor = ${formatVector(result.cofactors[i], all)}\n`;
  }
}

function degreeOf({ roots }: MultipleRootsResult): number {
  return roots.reduce((sum, { multiplicity }) => sum + multiplicity, 0);
}

export function* multiplicitiesJson({ names, seconds }: GcdRun, result: MultipleRootsResult): Iterable<string> {
  yield spell({ problem: names[0], degree: degreeOf(result), ...result, seconds });
}

export function* multiplicitiesTable({ seconds }: GcdRun, result: MultipleRootsResult): Iterable<string> {
  const { roots, tolerance, backwardError } = result;
  yield `degree ${degreeOf(result)}, ${roots.length} distinct at tolerance ${tolerance}, `;
  yield `backward error ${formatMagnitude(backwardError)}, ${formatSeconds(seconds)}\n\n`;
  yield* alignColumns([
    ["real", "imaginary", "multiplicity", "condition"],
    ...roots.map((z) => [
      formatReal(z.re, 16),
      formatReal(z.im, 16),
      `${z.multiplicity}`,
      formatMagnitude(z.conditionNumber),
    ]),
  ]);
}
