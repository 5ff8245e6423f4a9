import type { Complex } from "@polyeig/core";

/** Lines with each column aligned on the right. */
export function alignColumns(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, k) => rows.reduce((width, row) => Math.max(width, row[k].length), 0));
  return rows.map(
    (row) =>
      `${row
        .map((cell, k) => cell.padStart(widths[k]))
        .join("   ")
        .trimEnd()}\n`,
  );
}

/** In fixed notation where that is easy to read, and exactly "0" for zero. */
export function formatReal(x: number, digits: number): string {
  if (x === 0) return "0";
  return Math.abs(x) >= 1e-3 && Math.abs(x) < 1e6 ? x.toPrecision(digits) : x.toExponential(digits - 1);
}

/** As people type them: 3, 30i or -1.5+2e3i. */
export function formatComplex({ re, im }: Complex, digits: number): string {
  if (im === 0) return formatReal(re, digits);
  return `${re === 0 ? "" : formatReal(re, digits) + (im > 0 ? "+" : "")}${formatReal(im, digits)}i`;
}

/** An error or a condition number, of which only the size matters. */
export function formatMagnitude(x: number | undefined): string {
  if (x === undefined) return "";
  return x === Infinity ? "∞" : x === 0 ? "0" : x.toExponential(1);
}

export function formatSeconds(seconds: number): string {
  return seconds < 1 ? `${Math.ceil(seconds * 1000)} ms` : `${seconds.toFixed(2)} s`;
}
