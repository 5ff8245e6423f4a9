import type { Graph } from "../graph.js";

/** A graph whose vertices stand for groups of unknowns. */
export interface WeightedGraph extends Graph {
  readonly weights: Int32Array;
  readonly totalWeight: number;
}

export const SEPARATOR = 2;

/** Sides 0 and 1, with no edge between them, and the separator. */
export interface Partition {
  readonly sides: Uint8Array;
  /** The weight of each of the three. */
  readonly totals: [number, number, number];
}

/** The lighter side must have this share of the weight, which keeps the depth of the dissection logarithmic. */
const LEAST_SHARE = 0.15;
const UNBALANCED = 1e10;

/** The separator's weight, raised as the sides grow unequal. Any balanced partition costs less than any other. */
export function partitionCost(first: number, second: number, separator: number): number {
  const total = first + second + separator;
  const lighter = Math.min(first, second);
  if (lighter < LEAST_SHARE * total) return UNBALANCED + total - lighter;
  return (separator * total * total) / (4 * first * second);
}

export function costOf({ totals }: Partition): number {
  return partitionCost(totals[0], totals[1], totals[2]);
}

export function isBalanced(partition: Partition): boolean {
  return costOf(partition) < UNBALANCED;
}
