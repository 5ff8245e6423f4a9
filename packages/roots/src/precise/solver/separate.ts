import type { ProgressListener } from "@polyeig/core";
import type { Dyadic } from "../arithmetic/dyadic.js";
import { connectedGroups, extentOf } from "./groups.js";
import { restartCluster } from "./restart.js";
import type { SecularForm } from "./secular-form.js";
import type { Strategy } from "./strategies.js";

/** Discs are told apart only if they would be at 2³ times their radii. Newton's method then converges in each. */
export const MARGIN = 3;

export interface SeparationGoal {
  /** Roots that agree to this many bits may stay together. */
  readonly bits: number;
  readonly rounds: number;
  readonly onProgress?: ProgressListener;
}

/**
 * Improves and regenerates until each disc is alone, or in a group that is small enough.
 * @returns The groups, each of which holds as many roots as it has discs, and whether all met the goal.
 */
export function separate(
  form: SecularForm,
  strategy: Strategy,
  goal: SeparationGoal,
): { groups: number[][]; converged: boolean } {
  const { points, nodes } = form;
  const radius = (i: number): number => nodes[i].radius;
  const all = [...form.all];
  for (let round = 0; ; round++) {
    const loose = all.filter((i) => radius(i) + MARGIN + 1.1 > form.room(i));
    goal.onProgress?.({ stage: "isolation", fraction: 1 - loose.length / all.length });
    const last = round >= goal.rounds || form.fineness > 4 * goal.bits + 4096;
    // A disc that nears zero would join most others, so the search for groups waits.
    const early = !last && loose.some((i) => radius(i) + 1 > points.logs[i]);
    const groups = early
      ? [all]
      : connectedGroups(
          points,
          nodes.map((node) => node.radius + MARGIN),
          loose,
        );
    const open = groups.filter((group) => {
      const bits = group.length > 1 ? goal.bits + 1 : MARGIN;
      return early || !(extentOf(points, group, radius) < points.logs[group[0]] - bits);
    });
    if (open.length === 0 || last) return { groups, converged: open.length === 0 };

    const restarted = new Map<number, Dyadic>();
    for (const group of early ? [] : open) {
      const finest = points.logs[group[0]] - goal.bits - Math.log2(all.length) - 8;
      const places = group.length > 1 ? restartCluster(form, group, finest) : undefined;
      for (const [k, z] of places?.entries() ?? []) restarted.set(group[k], z);
    }
    const moves = restarted.size > 0 ? restarted : strategy.improve(form, open.flat());
    // The nodes are as good as their length allows.
    if (moves.size === 0) form.fineness *= 2;
    form.regenerate(moves);
  }
}
