import { contractHeavyEdges } from "./coarsening.js";
import { cutAtBestLevel, findLevels } from "./levels.js";
import { costOf, type Partition, type WeightedGraph } from "./partition.js";
import type { SeparatorRefiner } from "./refinement.js";

const COARSEST = 80;
const STARTS = 5;

/**
 * A separator of a connected graph: contract it until it is small, separate that, and refine the separator on the way
 * back (Karypis and Kumar, 1998).
 */
export function multilevelSeparator(
  graph: WeightedGraph,
  refiner: SeparatorRefiner,
  edgeWeights?: Int32Array,
): Partition {
  const coarse = graph.size > COARSEST && contractHeavyEdges(graph, edgeWeights, (2 * graph.totalWeight) / COARSEST);
  if (!coarse || coarse.graph.size > 0.9 * graph.size) return separateDirectly(graph, refiner);
  const { sides: coarseSides, totals } = multilevelSeparator(coarse.graph, refiner, coarse.edgeWeights);
  const { groups } = coarse;
  const sides = new Uint8Array(graph.size);
  for (let v = 0; v < sides.length; v++) sides[v] = coarseSides[groups[v]];
  return refiner.refine(graph, { sides, totals });
}

/** The best of a few regions grown from scattered vertices. */
function separateDirectly(graph: WeightedGraph, refiner: SeparatorRefiner): Partition {
  const grown = Array.from({ length: STARTS }, (_, k) => {
    const root = Math.floor((k * (graph.size - 1)) / (STARTS - 1));
    return refiner.refine(graph, cutAtBestLevel(findLevels(graph, Int32Array.of(root)), graph));
  });
  return grown.reduce((best, next) => (costOf(next) < costOf(best) ? next : best));
}
