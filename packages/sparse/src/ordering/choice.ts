import { type EliminationTree, eliminationTree } from "../symbolic/elimination-tree.js";
import { MULTILEVEL_CHANCES, NestedDissection } from "./dissection/nested.js";
import { type Graph, identityPermutation } from "./graph.js";
import { orderByMinimumDegree } from "./minimum-degree.js";

export const ORDERINGS = ["minimum-degree", "nested-dissection", "natural"] as const;

export type Ordering = (typeof ORDERINGS)[number];

/** How much work an ordering is expected to serve. */
export interface Workload {
  readonly factorizations: number;
  /** In total. */
  readonly solves: number;
}

export interface ChosenOrdering {
  readonly ordering: Ordering;
  readonly tree: EliminationTree;
}

// A model of running times in nanoseconds, for complex factors. Only the ratios matter, and nothing is timed, so the
// choice is the same on every machine.
const PER_FLOP = 0.35;
const PER_SOLVED_ENTRY = 4;
const DISSECTION_START = 3e7;
const DISSECTION_PER_VERTEX = 8000;
const DISSECTION_PER_EDGE = 200;
// What dissection typically saves over minimum degree.
const SAVED_FLOPS = 0.45;
const SAVED_ENTRIES = 0.15;

const LARGE_MESH = 10_000;

export function orderGraph(graph: Graph, ordering: Ordering): Int32Array {
  if (ordering === "natural") return identityPermutation(graph.size);
  return ordering === "minimum-degree" ? orderByMinimumDegree(graph) : new NestedDissection(graph).findOrder();
}

/** Takes minimum degree, unless dissection promises to save more time than it takes and then does give less work. */
export function chooseOrdering(graph: Graph, method: Ordering | "auto", workload: Workload): ChosenOrdering {
  const chosen = (ordering: Ordering, order: Int32Array): ChosenOrdering => ({
    ordering,
    tree: eliminationTree(graph, order),
  });
  if (method !== "auto") return chosen(method, orderGraph(graph, method));
  const time = (flops: number, entries: number): number =>
    workload.factorizations * PER_FLOP * flops + workload.solves * PER_SOLVED_ENTRY * entries;
  const dissectionTime =
    DISSECTION_START + DISSECTION_PER_VERTEX * graph.size + DISSECTION_PER_EDGE * graph.starts[graph.size];

  const dissection = graph.size >= LARGE_MESH ? new NestedDissection(graph) : undefined;
  const separator = dissection?.meshSeparator();
  if (dissection && separator) {
    // Level cuts alone beat minimum degree here, in little more time. A second opinion pays only for heavy factors.
    const heavy = time(separator ** 3, 0) > dissectionTime;
    return chosen("nested-dissection", dissection.findOrder(heavy ? MULTILEVEL_CHANCES : 0));
  }
  const first = chosen("minimum-degree", orderByMinimumDegree(graph));
  if (time(SAVED_FLOPS * first.tree.flops, SAVED_ENTRIES * first.tree.entries) < dissectionTime) return first;
  const second = chosen("nested-dissection", (dissection ?? new NestedDissection(graph)).findOrder());
  return time(second.tree.flops, second.tree.entries) < time(first.tree.flops, first.tree.entries) ? second : first;
}
