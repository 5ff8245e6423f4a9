import type { WrittenPolynomial } from "@polyeig/io";
import type { PreciseRoot, PreciseRootsResult, Root, RootsResult } from "@polyeig/roots";
import { alignColumns, formatMagnitude, formatReal, formatSeconds } from "./layout.js";
import { formatPolynomial } from "./polynomial.js";

export interface RootsRun {
  readonly name: string;
  readonly polynomial: WrittenPolynomial;
  readonly region?: string;
  readonly seconds: number;
}

type AnyResult = RootsResult | PreciseRootsResult;

/** Rows shown at each end of a long table. */
const END_ROWS = 25;

export function* rootsJson({ name, region, seconds }: RootsRun, result: AnyResult): Iterable<string> {
  const { roots, ...rest } = result;
  // JSON has no infinity; a huge number keeps the field a number.
  const spell = (value: object): string => {
    const text = JSON.stringify(value);
    return text.includes(":null")
      ? JSON.stringify(value, (_, x) => (x === Infinity ? Number.MAX_VALUE : x === -Infinity ? -Number.MAX_VALUE : x))
      : text;
  };
  yield `${spell({ problem: name, degree: roots.length, region, ...rest, seconds }).slice(0, -1)},"roots":[`;
  for (let k = 0; k < roots.length; k++) yield `${k > 0 ? "," : ""}\n${spell(roots[k])}`;
  yield "\n]}\n";
}

/** Allows for the table's own rounding: 16 digits of the root, and two of the radius. */
function shownRadius({ re, im, radius }: Root): number {
  const halfPlace = (x: number): number => 10 ** (Math.floor(Math.log10(Math.abs(x))) - 15) / 2;
  return 1.05 * (radius + halfPlace(re) + halfPlace(im));
}

export function* rootsTable(run: RootsRun, result: AnyResult, all: boolean): Iterable<string> {
  const { roots, clusters, method } = result;
  yield `${formatPolynomial(run.polynomial)}\n`;
  yield `degree ${roots.length}, method ${method}, ${formatSeconds(run.seconds)}\n\n`;
  if (roots.length === 0) {
    yield "A constant has no roots.\n";
    return;
  }
  const crowd = new Map(clusters.flatMap(({ indices, count }) => indices.map((k) => [k, count])));
  const inDoubles = "backwardError" in roots[0];
  const row = (root: Root | PreciseRoot, k: number): string[] => {
    const multiplicity = "multiplicity" in root ? root.multiplicity : 1;
    const notes = [
      root.real && "real",
      multiplicity > 1 && `multiplicity ${multiplicity}`,
      (crowd.get(k) ?? 1) > multiplicity && `cluster of ${crowd.get(k)}`,
      "placement" in root && root.placement,
      !root.converged && "not converged",
    ];
    const cells =
      "backwardError" in root
        ? [
            formatReal(root.re, 16),
            formatReal(root.im, 16),
            ...[shownRadius(root), root.backwardError, root.conditionNumber].map(formatMagnitude),
          ]
        : [root.re, root.im, root.radius];
    return [`${k + 1}`, ...cells, notes.filter(Boolean).join(", ")];
  };
  const hidden = all || roots.length <= 2 * END_ROWS + 10 ? 0 : roots.length - 2 * END_ROWS;
  const shown = roots.flatMap((root, k) => (k < END_ROWS || k >= END_ROWS + hidden ? [row(root, k)] : []));
  const lines = alignColumns([
    ["", "real", "imaginary", "radius", ...(inDoubles ? ["backward error", "condition"] : []), ""],
    ...shown,
  ]);
  if (hidden > 0) lines.splice(END_ROWS + 1, 0, `… ${hidden} more; --all or --json prints them\n`);
  yield* lines;
  if ("counts" in result && result.counts) {
    const counts = Object.entries(result.counts).filter(([place, count]) => count > 0 || place === "inside");
    yield `\n${run.region}: ${counts.map(([place, count]) => `${count} ${place === "boundary" ? "on the boundary" : place}`).join(", ")}\n`;
  } else if (inDoubles && clusters.some(({ radius }) => radius !== 0)) {
    yield "\nDouble precision cannot tell the roots of a cluster apart; --digits D or --isolate goes further.\n";
  }
}
