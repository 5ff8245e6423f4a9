import { type MeasuredRow, type Row, shortfalls } from "./measure.js";
import type { PeerResult } from "./peers.js";

/** A table of our figures, a line for each peer, and a line for each shortfall. */
export function formatRows(rows: readonly Row[]): string {
  const measured = rows.filter((row): row is MeasuredRow => !("failed" in row));
  const extra = [...new Set(measured.flatMap((row) => Object.keys(row.figures ?? {})))];
  const cells = [
    ["", "time", "first run", "error", "peak memory", ...extra],
    ...measured.map((row) => [
      row.label,
      formatTime(row.seconds),
      formatTime(row.firstSeconds),
      formatFigure(row.error),
      `${Math.round(row.peakBytes / 2 ** 20)} MiB`,
      ...extra.map((name) => formatFigure(row.figures?.[name])),
    ]),
  ];
  const widths = cells[0].map((_, k) => Math.max(...cells.map((row) => row[k].length)));
  const lines = cells.map((row) =>
    row
      .map((cell, k) => (k > 0 ? cell.padStart(widths[k]) : cell.padEnd(widths[k])))
      .join("  ")
      .trimEnd(),
  );
  const holding = rows.filter((row) => shortfalls(row).length === 0).length;
  return [
    lines[0],
    ...measured.flatMap((row, k) => [lines[k + 1], ...row.peers.flatMap(peerLines)]),
    ...rows.flatMap((row) => shortfalls(row).map((shortfall) => `SHORT ${row.label}: ${shortfall}`)),
    `${holding} of ${rows.length} hold`,
  ].join("\n");
}

function peerLines(peer: PeerResult): string[] {
  if ("missing" in peer) return [`  ${peer.name} skipped: ${peer.missing}`];
  if ("failed" in peer) return [];
  const error = peer.error === null ? "" : `, error ${formatFigure(peer.error)}`;
  const figures = Object.entries(peer.figures ?? {})
    .map(([name, figure]) => `, ${name} ${formatFigure(figure)}`)
    .join("");
  return [
    `  ${peer.ratio.toFixed(2)}× the speed of ${peer.name}: ${formatTime(peer.seconds)}${error}${figures}; ${peer.version}`,
  ];
}

function formatTime(seconds: number): string {
  const [unit, scale] = seconds >= 1 ? ["s", 1] : seconds >= 1e-3 ? ["ms", 1e3] : ["µs", 1e6];
  return `${Number((seconds * scale).toPrecision(3))} ${unit}`;
}

/** NaN and infinity arrive as null, having passed through JSON. */
function formatFigure(figure: number | string | null | undefined): string {
  if (typeof figure !== "number") return figure === null ? "not finite" : (figure ?? "");
  return figure === 0 || Math.abs(figure) >= 0.01 ? String(Number(figure.toPrecision(3))) : figure.toExponential(1);
}
