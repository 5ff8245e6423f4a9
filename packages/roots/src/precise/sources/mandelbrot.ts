import { type Ball, ball, ballProduct, ballSum, withinTolerance } from "../arithmetic/ball.js";
import { fromScaled, ONE, ORIGIN, plus } from "../arithmetic/dyadic.js";
import { indices, Points } from "../arithmetic/points.js";
import { polar, scaled } from "../arithmetic/scaled.js";
import type { Source } from "./source.js";

/** p₀ = 1, p_{d+1} = x·p_d² + 1, in O(level) operations. Each root of the level below starts two points. */
export function mandelbrotSource(level: number): Source {
  const one = ball(ONE);
  const recur = (x: Ball, bits: number, wantSlope: boolean): Ball => {
    let value = one;
    let slope = ball(ORIGIN);
    for (let d = 0; d < level; d++) {
      if (wantSlope) {
        // p′ ← p(p + 2x·p′). Robol (2015) prints it without the x.
        const term = ballProduct(x, slope, bits);
        slope = ballProduct(value, ballSum(value, ballSum(term, term, bits), bits), bits);
      }
      value = ballSum(ballProduct(x, ballProduct(value, value, bits), bits), one, bits);
    }
    return wantSlope ? slope : value;
  };
  return {
    degree: 2 ** level - 1,
    real: true,
    at(point) {
      const x = ball(point);
      const within = (wantSlope: boolean) => (tolerance: number) =>
        withinTolerance((bits) => recur(x, bits, wantSlope), tolerance, Math.max(64, Math.ceil(3 * level - tolerance)));
      const size = (): number => Math.max(0, recur(x, 64, false).error + 64);
      return { scale: scaled(1, 0, 0), value: within(false), slope: within(true), size };
    },
    start(solve) {
      const below = level > 1 ? solve(mandelbrotSource(level - 1)) : [];
      const points = new Points(below);
      const all = indices(below.length);
      const pairs = below.flatMap((z, i) => {
        const log = Math.min(-1, points.row(i, all).separation) - 2;
        return [0.7, 0.7 + Math.PI].map((angle) => plus(z, fromScaled(polar(log, angle))));
      });
      // The pairs are one short of the degree.
      return [...pairs, fromScaled(scaled(-2, 2 ** (-2 * level), 0))];
    },
  };
}
