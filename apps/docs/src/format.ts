import type { Complex, Vector } from "@polyeig/core";

/** A number to so many significant digits, with an exponent only where that is shorter to read. */
export function formatNumber(value: number | undefined, digits = 3): string {
  if (value === undefined || Number.isNaN(value)) return "–";
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "-∞";
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-3 && size < 10 ** Math.max(4, Math.min(6, digits))))
    return `${Number(value.toPrecision(digits))}`;
  return value.toExponential(digits - 1).replace(/\.?0*e\+?/, "e");
}

export function formatComplex({ re, im }: Complex, digits = 6): string {
  if (im === 0) return formatNumber(re, digits);
  return `${formatNumber(re, digits)} ${im < 0 ? "-" : "+"} ${formatNumber(Math.abs(im), digits)}i`;
}

export function formatSeconds(seconds: number): string {
  return seconds >= 1 ? `${formatNumber(seconds)} s` : `${formatNumber(seconds * 1000)} ms`;
}

/** Ascending coefficients as an expression, the highest power first. */
export function formatPolynomial({ re, im }: Vector): string {
  const terms = Array.from(re, (real, k) => {
    const value = { re: real, im: im?.[k] ?? 0 };
    const factor = value.im === 0 ? formatComplex(value, 10) : `(${formatComplex(value, 10)})`;
    if (factor === "0") return "";
    if (k === 0) return factor;
    return `${/^-?1$/.test(factor) ? factor.slice(0, -1) : factor}${k === 1 ? "x" : `x^${k}`}`;
  });
  return terms.filter(Boolean).reverse().join(" + ").replaceAll("+ -", "- ") || "0";
}

/** A long decimal without its middle, keeping its exponent. */
export function shortenDecimal(decimal: string): string {
  return decimal.replace(/^([^e]{24})[^e]{2,}/, "$1…");
}
