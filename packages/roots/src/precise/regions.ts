import { type Dyadic, logOf, minus, mirrored, ONE, ORIGIN, realPart, times } from "./arithmetic/dyadic.js";
import { logSum, SLACK } from "./arithmetic/scaled.js";
import { type IntegerPolynomial, isZero } from "./exact/integer-polynomial.js";
import { splitCommonFactor } from "./exact/square-free.js";
import type { Enclosure } from "./solver/enclosure.js";
import type { Placement, RootRegion } from "./types.js";

function boundaryOf(region: RootRegion): "circle" | "real" | "imaginary" {
  return region === "unit-disc" ? "circle" : /^(upper|lower|real)/.test(region) ? "real" : "imaginary";
}

/** The polynomial whose roots are the mirror images of p's in the region's boundary. */
function reflect(p: IntegerPolynomial, region: RootRegion): IntegerPolynomial {
  const conjugate = p.map(mirrored);
  const boundary = boundaryOf(region);
  if (boundary === "circle") return conjugate.reverse();
  return boundary === "real" ? conjugate : conjugate.map((c, k) => (k % 2 ? minus(ORIGIN, c) : c));
}

/**
 * No number of digits shows that a root is on a line. But such a root is its own mirror image, so it belongs to the
 * factor that p shares with its reflection, and there an isolated disc that meets the line proves it.
 */
export function splitBySymmetry(p: IntegerPolynomial, region: RootRegion): IntegerPolynomial[] {
  const { common, rest } = splitCommonFactor(p, reflect(p, region));
  return [common, rest].filter((factor) => factor.length > 1);
}

/** Whether the mirror image of every root is a root. */
export function isSymmetric(p: IntegerPolynomial, region: RootRegion): boolean {
  const image = reflect(p, region);
  return p.every((c, k) => isZero(minus(times(c, image[0]), times(image[k], p[0]))));
}

export function placementOf(
  { centre, radius, gap, real }: Enclosure,
  region: RootRegion,
  symmetric: boolean,
): Placement {
  const boundary = boundaryOf(region);
  const axis = region.endsWith("axis");
  // Positive inside the circle, above the real axis, and right of the imaginary one.
  let side: Dyadic = boundary === "real" ? { ...ORIGIN, re: centre.im, exp: centre.exp } : realPart(centre);
  if (boundary === "circle") side = minus(ONE, times(centre, mirrored(centre)));
  const distance = logOf(side) - (boundary === "circle" ? logSum(0, logOf(centre)) : 0);
  if (distance > radius + SLACK) {
    return !axis && side.re < 0n === /^(left|lower)/.test(region) ? "inside" : "outside";
  }
  const ownImage = symmetric && radius + 3 < gap && (boundary !== "circle" || radius < -5);
  if (ownImage || radius === -Infinity || (real && boundary === "real")) return axis ? "inside" : "boundary";
  return "undecided";
}
