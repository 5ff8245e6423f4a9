import { ball, ballQuotient } from "../arithmetic/ball.js";
import { type Dyadic, logOf, minus, plus, roundTo } from "../arithmetic/dyadic.js";
import { logSum, scaledLog, scaledQuotient } from "../arithmetic/scaled.js";
import { polygonPoints } from "../sources/source.js";
import type { SecularForm } from "./secular-form.js";

/**
 * New places for the m nodes of a cluster that is much tighter than they are (Bini and Robol, 2014, section 6.1):
 * Newton's method on p⁽ᵐ⁻¹⁾ finds its centre, and the Newton polygon of p there gives the distances.
 * @param finest log₂ of a distance below which the roots need not be told apart.
 * @returns undefined if the cluster is not well apart from the rest, or nothing would be gained.
 */
export function restartCluster(form: SecularForm, group: readonly number[], finest: number): Dyadic[] | undefined {
  const { points, source, nodes } = form;
  const { taylor } = source;
  const m = group.length;
  const first = group[0];
  const inside = new Set(group);
  const spread = group.reduce((most, j) => Math.max(most, points.distance(first, j)), -Infinity);
  const outside = points.row(
    first,
    form.all.filter((j) => !inside.has(j)),
  );
  if (!taylor || outside.separation < spread + Math.log2((2 * nodes.length) / m)) return undefined;

  let centre = points.exact[first];
  // The m-th Taylor coefficient is about the product of the distances to the other roots.
  const logTop = scaledLog(scaledQuotient(outside.product, source.at(centre).scale));
  // The depth at most doubles, so that a cluster is not resolved to many more digits than it turns out to need.
  const depth = Math.floor(Math.max(finest, spread - Math.max(64, points.logs[first] - spread)));
  if (depth > spread - 4) return undefined;
  let step = spread;
  for (let count = 0; step > depth - 2; count++) {
    const bits = Math.max(32, Math.ceil(step - depth) + 8);
    const slope = taylor(m, centre, logTop - bits);
    const multiple = ball({ re: slope.re * BigInt(m), im: slope.im * BigInt(m), exp: slope.exp });
    const correction = ballQuotient(taylor(m - 1, centre, logTop + depth - 8), multiple, bits);
    if (count === 40 || correction.error === Infinity || correction.log > step + (count === 0 ? 2 : -0.5))
      return undefined;
    centre = roundTo(minus(centre, correction), depth - 4);
    step = correction.log;
  }

  const logs = new Float64Array(m + 1);
  const reach = group.reduce((most, j) => Math.max(most, logOf(minus(points.exact[j], centre))), -Infinity);
  // From the top, where a cluster that is as wide as its nodes shows soonest and most cheaply.
  for (let k = m; k >= 0; k--) {
    const floor = logTop + (m - k) * depth;
    logs[k] = logSum(taylor(k, centre, floor - 8).log, k === m ? floor - 8 : floor);
    if (logs[k] - logs[m] > (m - k) * (reach - 3)) return undefined;
  }
  form.statistics.restarts++;
  return polygonPoints(logs).map((offset) => plus(centre, offset));
}
