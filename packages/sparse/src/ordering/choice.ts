import { type EliminationTree, eliminationTree } from "../symbolic/elimination-tree.js";
import { type Graph, identityPermutation } from "./graph.js";
import { orderByMinimumDegree } from "./minimum-degree.js";

export type Ordering = "minimum-degree" | "natural";

export function chooseOrdering(graph: Graph, method: Ordering | "auto"): { ordering: Ordering; tree: EliminationTree } {
  if (method === "natural") return { ordering: method, tree: eliminationTree(graph, identityPermutation(graph.size)) };
  return { ordering: "minimum-degree", tree: eliminationTree(graph, orderByMinimumDegree(graph)) };
}
