import type { Complex } from "@polyeig/core";

export interface Span {
  readonly centre: number;
  readonly half: number;
}

/** A rectangle of the complex plane. */
export interface View {
  readonly re: Span;
  readonly im: Span;
}

/** Below this share of its distance from zero, a span is rounding noise and its ticks have no distinct labels. */
const NARROWEST = 1e-9;

export function isFinitePoint({ re, im }: Complex): boolean {
  return Number.isFinite(re) && Number.isFinite(im);
}

/** A view of all the finite points and their discs. With `square`, both axes have one scale. */
export function viewAround(all: readonly (Complex & { readonly radius?: number })[], square: boolean): View {
  const points = all.filter(isFinitePoint);
  const largest = points.reduce((most, { re, im }) => Math.max(most, Math.abs(re), Math.abs(im)), 0) || 1;
  // A disc far larger than the picture would shrink all else to a dot.
  const reach = (radius = 0): number => (radius <= 4 * largest ? radius : 0);
  const spans = (["re", "im"] as const).map((part) => {
    const low = points.reduce((least, z) => Math.min(least, z[part] - reach(z.radius)), points[0]?.[part] ?? 0);
    const high = points.reduce((most, z) => Math.max(most, z[part] + reach(z.radius)), low);
    return { centre: low / 2 + high / 2, half: 1.12 * (high / 2 - low / 2) };
  });
  const flat = (half: number): boolean => half <= NARROWEST * largest;
  const widest = Math.max(spans[0].half, spans[1].half);
  const common = flat(widest) ? largest / 2 : widest;
  const [re, im] = spans.map(({ centre, half }) => ({ centre, half: square || flat(half) ? common : half }));
  return { re, im };
}

/** The view magnified about a point, or about its own centre. It stays as it is where doubles would run out. */
export function zoomed(view: View, factor: number, about?: Complex): View {
  const [re, im] = (["re", "im"] as const).map((part) => ({
    centre: about && isFinitePoint(about) ? about[part] : view[part].centre,
    half: view[part].half / factor,
  }));
  const fits = ({ centre, half }: Span): boolean =>
    half > Math.max(NARROWEST * Math.abs(centre), 1e-290) && half < 1e300;
  return fits(re) && fits(im) ? { re, im } : view;
}
