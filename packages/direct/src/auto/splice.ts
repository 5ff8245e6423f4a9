import { modulus } from "@polyeig/core";
import { joinSpectra, type Spectrum, selectSpectrum, toQuotient } from "@polyeig/polynomial/workspace";
import type { MeasuredSpectrum } from "./refine.js";

/** A ring this wide that both spectra leave empty, with as many values inside it, separates the same eigenvalues. */
const CLEAR_RING = 2;

/** The columns by increasing modulus; one that stands for a conjugate pair comes twice. */
export function rankByModulus({ values }: Spectrum): { readonly column: number; readonly size: number }[] {
  return values
    .flatMap((value, column) => Array(value.paired ? 2 : 1).fill({ column, size: modulus(toQuotient(value)) }))
    .sort((x, y) => (x.size === y.size ? 0 : x.size - y.size));
}

/**
 * One spectrum from two complete ones, taking each band of moduli from whichever has the smaller errors there. A
 * dominant coefficient of low rank leaves eigenvalues between the tropical roots, and no one scaling suits all bands.
 */
export function spliceSpectra(first: MeasuredSpectrum, second: MeasuredSpectrum): Spectrum {
  const sources = [first, second].map((spectrum) => ({
    spectrum,
    ranked: rankByModulus(spectrum),
    taken: new Set<number>(),
  }));
  const count = sources[0].ranked.length;
  const sizesAt = (k: number): number[] => sources.map(({ ranked }) => ranked[k].size);
  for (let start = 0, end = 1; end <= count; end++) {
    if (end < count && !(CLEAR_RING * Math.max(...sizesAt(end - 1)) < Math.min(...sizesAt(end)))) continue;
    const [mine, other] = sources.map(({ spectrum, ranked }) =>
      ranked.slice(start, end).reduce((worst, { column }) => Math.max(worst, spectrum.error(column)), 0),
    );
    const { ranked, taken } = sources[other < mine ? 1 : 0];
    for (; start < end; start++) taken.add(ranked[start].column);
  }
  return joinSpectra(sources.map(({ spectrum, taken }) => selectSpectrum(spectrum, [...taken])));
}
