import { timesPowerOfTwo } from "@polyeig/core";
import { type Dyadic, fromScaled, minus, roundTo, toScaled } from "../arithmetic/dyadic.js";
import { Points } from "../arithmetic/points.js";
import { scaled, scaledLog, scaledQuotient } from "../arithmetic/scaled.js";
import type { Source } from "../sources/source.js";
import { secularOffsets } from "./frames.js";
import { movesOf, type SecularForm } from "./secular-form.js";

/** How approximations improve between two regenerations. One strategy serves one polynomial. */
export interface Strategy {
  /** First approximations of its own, where it has any. */
  start?(source: Source): Dyadic[] | undefined;
  /** Better places for some of the active nodes. */
  improve(form: SecularForm, active: readonly number[]): Map<number, Dyadic>;
}

const MOST_SWEEPS = 100;

/** secsolve (Bini and Robol, 2014): the iteration sees only the secular equation, in doubles. */
export function secularStrategy(): Strategy {
  return { improve: (form, active) => movesOf(form, secularOffsets(form, active)) };
}

/**
 * The first MPSolve (Bini and Fiorentino, 2000): Ehrlich-Aberth on the polynomial itself down to its root
 * neighbourhood, then twice the precision for the roots that are not resolved.
 */
export function classicStrategy(): Strategy {
  let bits = 53;
  return {
    improve(form, active) {
      const points = new Points(form.points.exact.slice(0, form.nodes.length));
      const moves = new Map<number, Dyadic>();
      const step = (i: number): boolean => {
        form.statistics.steps++;
        const x = points.exact[i];
        const at = form.source.at(x);
        const tolerance = at.size() - bits;
        const value = at.value(tolerance);
        if (value.log < tolerance + 2) return false;
        const slope = at.slope(tolerance - form.room(i, Infinity));
        if (slope.log === -Infinity) return false;
        const newton = scaledQuotient(toScaled(value), toScaled(slope));
        let [re, im] = [1, 0];
        for (let j = 0; j < points.exact.length; j++) {
          const square = j === i ? 0 : points.subtract(i, j);
          if (square === 0) continue;
          const { last } = points;
          const factor = timesPowerOfTwo(1 / square, Math.min(500, newton.exp - last[2]));
          re -= (newton.re * last[0] + newton.im * last[1]) * factor;
          im -= (newton.im * last[0] - newton.re * last[1]) * factor;
        }
        const correction = re || im ? scaledQuotient(newton, scaled(re, im, 0)) : newton;
        const unit = Math.floor(Math.max(points.logs[i], scaledLog(correction))) - bits;
        points.set(i, roundTo(minus(x, fromScaled(correction)), unit));
        moves.set(i, points.exact[i]);
        return scaledLog(correction) > unit + 1;
      };
      for (let sweep = 0; sweep < MOST_SWEEPS && active.length > 0; sweep++) active = active.filter(step);
      if (active.length === 0) bits *= 2;
      return moves;
    },
  };
}
