import type { PreciseRoot, PreciseRootsResult, Root, RootsResult } from "@polyeig/roots";
import { type RootsRun, rootsJson } from "../output/roots.js";
import { column, type Savable } from "./save.js";

const MEASURES = ["radius", "backwardError", "conditionNumber", "multiplicity", "real", "converged"] as const;

export function savableRoots(run: RootsRun, result: RootsResult | PreciseRootsResult): Savable {
  const roots: readonly Partial<Record<keyof Root | keyof PreciseRoot, unknown>>[] = result.roots;
  const keys = MEASURES.filter((key) => key === "radius" || roots.some((root) => key in root));
  const numbers = (key: keyof Root | keyof PreciseRoot): Float64Array => column(roots, (root) => Number(root[key]));
  return {
    json: () => rootsJson(run, result),
    *csv() {
      const header = ["re", "im", ...keys, ...(run.region ? (["placement"] as const) : [])] as const;
      yield [...header];
      for (const root of roots) {
        yield header.map((key) => root[key]).map((cell) => (typeof cell === "string" ? cell : Number(cell)));
      }
    },
    variables: () => ({
      roots: { re: numbers("re"), im: numbers("im") },
      ...Object.fromEntries(keys.map((key) => [key, { re: numbers(key) }])),
      method: result.method,
    }),
    plot: () => ({
      title: run.name,
      noun: "roots",
      points: result.roots.map(({ re, im, radius, converged }) => ({ re: +re, im: +im, radius: +radius, converged })),
      equalAxes: true,
    }),
  };
}
