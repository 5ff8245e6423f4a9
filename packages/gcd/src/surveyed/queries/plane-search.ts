import { type Complex, complexAdd, complexScale, complexSubtract, modulus } from "@polyeig/core";

export interface Minimum {
  readonly point: Complex;
  readonly value: number;
}

const STARTS = 16;
const STEPS = 400;
const RAYS = 24;
const RINGS = 12;

/** Nelder and Mead (1965), which needs no derivative and so suits the larger of two distances. */
function descend(f: (z: Complex) => number, start: Complex, size: number): Minimum {
  const at = (point: Complex): Minimum => ({ point, value: f(point) });
  const along = (from: Complex, to: Complex, t: number): Complex =>
    complexAdd(from, complexScale(complexSubtract(to, from), t));
  let simplex = [start, { re: start.re + size, im: start.im }, { re: start.re, im: start.im + size }].map(at);
  for (let step = 0; step < STEPS; step++) {
    const [best, middle, worst] = simplex.sort((a, b) => a.value - b.value);
    if (modulus(complexSubtract(worst.point, best.point)) <= 2 ** -50 * modulus(best.point)) break;
    const center = along(best.point, middle.point, 0.5);
    let next = at(along(worst.point, center, 2));
    if (next.value < best.value) {
      const further = at(along(worst.point, center, 3));
      if (further.value < next.value) next = further;
    } else if (!(next.value < middle.value)) {
      next = at(along(worst.point, center, next.value < worst.value ? 1.5 : 0.5));
    }
    simplex =
      next.value < worst.value
        ? [best, middle, next]
        : [best, ...[middle, worst].map(({ point }) => at(along(best.point, point, 0.5)))];
  }
  return simplex.reduce((a, b) => (b.value < a.value ? b : a));
}

/**
 * The least value found from the most promising of the landmarks, the midpoints to their nearest neighbors, and a
 * polar grid that covers the Riemann sphere. A search is no proof.
 */
export function minimizeInPlane(
  objective: (z: Complex) => number,
  landmarks: readonly Complex[],
  realOnly = false,
): Minimum {
  const project = (z: Complex): Complex => (realOnly ? { re: z.re, im: 0 } : z);
  const f = (z: Complex): number => {
    const value = objective(project(z));
    return Number.isNaN(value) ? Infinity : value;
  };
  const starts = landmarks.flatMap((z, own) => {
    const distance = (w: Complex): number => modulus(complexSubtract(z, w));
    const others = landmarks.filter((_, j) => j !== own);
    const nearest = others.reduce((a, b) => (distance(b) < distance(a) ? b : a), others[0] ?? z);
    const size = Math.max(distance(nearest) / 4, 2 ** -40 * modulus(z));
    return [z, complexScale(complexAdd(z, nearest), 0.5)].map((point) => ({ point, size }));
  });
  for (let ring = 0; ring < RINGS; ring++) {
    const radius = Math.tan((Math.PI / 2) * ((ring + 0.5) / RINGS));
    for (let ray = 0; ray < RAYS; ray++) {
      const angle = (2 * Math.PI * ray) / RAYS;
      starts.push({ point: { re: radius * Math.cos(angle), im: radius * Math.sin(angle) }, size: radius / 8 });
    }
  }
  const ranked = (list: typeof starts): typeof starts =>
    list
      .map((start) => ({ ...start, value: f(start.point) }))
      .sort((a, b) => a.value - b.value)
      .slice(0, STARTS);
  const chosen = [...ranked(starts.slice(0, 2 * landmarks.length)), ...ranked(starts.slice(2 * landmarks.length))];
  const { point, value } = chosen
    .map((start) => descend(f, start.point, start.size))
    .reduce((a, b) => (b.value < a.value ? b : a));
  return { point: project(point), value };
}
