import { type Complex, conjugate, hypot } from "@polyeig/core";
import { type Box, distance, type Interval, type Shape } from "./shape.js";

export interface Disc {
  readonly center: Complex;
  readonly radius: number;
}

const MOST_CELLS = 2_000_000;
/** A point counts as covered only this far inside a disc, which bounds how finely the cells around it are cut. */
const WELL_INSIDE = 0.97;

/** The part of a region and of its mirror image that lies above the real axis. It is all that a real problem needs. */
export function foldUp({ box, nearest }: Shape): Shape {
  const [low, high] = box.im;
  return {
    box: { re: box.re, im: [Math.max(0, low, -high), Math.max(-low, high)] },
    nearest(z) {
      const [a, b] = [nearest(z), conjugate(nearest(conjugate(z)))].map(({ re, im }) => ({ re, im: Math.abs(im) }));
      return distance(a, z) <= distance(b, z) ? a : b;
    },
  };
}

export function isCovered(z: Complex, discs: readonly Disc[]): boolean {
  return discs.some(({ center, radius }) => distance(z, center) <= WELL_INSIDE * radius);
}

/**
 * Halves the region's box, the largest cells first, until each cell misses the region or lies in one of the discs.
 * @param explore Adds discs for a point that none covers, and returns false to give up.
 * @returns Whether the discs cover the region.
 */
export function coverShape(
  shape: Shape,
  discs: readonly Disc[],
  explore: (point: Complex, done: number) => boolean,
): boolean {
  const cells = [{ box: shape.box, share: 1 }];
  let done = 0;
  for (const { box, share } of cells) {
    const center = { re: middle(box.re), im: middle(box.im) };
    const reach = hypot(box.re[1] - center.re, box.im[1] - center.im);
    const point = shape.nearest(center);
    if (distance(point, center) > reach || discs.some((disc) => distance(disc.center, center) + reach < disc.radius)) {
      done += share;
      continue;
    }
    if (cells.length > MOST_CELLS || !(isCovered(point, discs) || explore(point, done))) return false;
    for (const half of halves(box, center)) cells.push({ box: half, share: share / 2 });
  }
  return true;
}

function middle([low, high]: Interval): number {
  return low / 2 + high / 2;
}

function halves({ re, im }: Box, center: Complex): Box[] {
  const split = ([low, high]: Interval, at: number): Interval[] => [
    [low, at],
    [at, high],
  ];
  return re[1] - re[0] >= im[1] - im[0]
    ? split(re, center.re).map((part) => ({ re: part, im }))
    : split(im, center.im).map((part) => ({ re, im: part }));
}
