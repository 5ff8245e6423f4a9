// Cuts the assembly tree into pieces that threads can take. The cut depends on the tree alone, since it decides the
// order of the sums in a solve.
import type { FrontSizes, FrontTree } from "./fronts.js";
import { stripDoubles } from "./memory.js";

/** Fronts that are stored and solved together. */
export interface Piece {
  /** In increasing order. */
  readonly fronts: Int32Array;
  /** The variables of later pieces that its fronts touch, in increasing order. */
  readonly shared: Int32Array;
  /** Its share of a solve. */
  readonly weight: number;
}

/** A factor with fewer doubles than this in each half stays in the cache, and in one piece. */
const SMALLEST_CUT = 1 << 16;
/** The first stage has the subtrees with at most this part of the factor. */
const SUBTREE_SHARE = 1 / 16;
const FIRST_STAGE_PIECES = 24;

/** One analysis serves many shifts. */
const cuts = /* @__PURE__ */ new WeakMap<FrontTree, Piece[][]>();

/**
 * The stages in the order of elimination. The pieces of one stage need nothing from each other, and the heaviest is
 * last. The first stage has whole subtrees, and the others the paths between the forks of what remains.
 */
export function cutIntoStages(tree: FrontTree & FrontSizes): Piece[][] {
  const stages = cuts.get(tree) ?? cut(tree);
  cuts.set(tree, stages);
  return stages;
}

function cut(tree: FrontTree & FrontSizes): Piece[][] {
  const { count, parents, pivotStarts, borderSizes } = tree;
  const own = new Float64Array(count);
  const below = new Float64Array(count);
  let total = 0;
  for (let f = 0; f < count; f++) {
    const pivots = pivotStarts[f + 1] - pivotStarts[f];
    own[f] = stripDoubles(pivots + borderSizes[f], pivots, 1);
    total += own[f];
    below[f] += own[f];
    if (parents[f] >= 0) below[parents[f]] += below[f];
  }
  if (total < SMALLEST_CUT) return [[{ fronts: parents.map((_, f) => f), shared: new Int32Array(0), weight: total }]];

  const isHeavy = (f: number): boolean => f < 0 || below[f] > SUBTREE_SHARE * total;
  const heavyChildren = new Map<number, number>();
  const subtrees: number[] = [];
  for (let f = 0; f < count; f++) {
    if (isHeavy(f)) heavyChildren.set(parents[f], (heavyChildren.get(parents[f]) ?? 0) + 1);
    else if (isHeavy(parents[f])) subtrees.push(f);
  }
  const drafts = shareOut(subtrees, (f) => below[f], FIRST_STAGE_PIECES).map((tops) => ({
    tops,
    depth: Infinity,
    fronts: [] as number[],
  }));
  const pieceOf = new Int32Array(count).fill(-1);
  for (const [piece, { tops }] of drafts.entries()) for (const f of tops) pieceOf[f] = piece;
  for (let f = count - 1; f >= 0; f--) {
    const parent = parents[f];
    if (isHeavy(f) && (parent < 0 || heavyChildren.get(parent) !== 1)) {
      pieceOf[f] =
        drafts.push({ tops: [f], depth: parent < 0 ? 0 : drafts[pieceOf[parent]].depth + 1, fronts: [] }) - 1;
    } else if (pieceOf[f] < 0) pieceOf[f] = pieceOf[parent];
    drafts[pieceOf[f]].fronts.push(f);
  }

  const depths = [...new Set(drafts.map(({ depth }) => depth))].sort((a, b) => b - a);
  return depths.map((stage) =>
    drafts
      .filter(({ depth }) => depth === stage)
      .map(({ tops, fronts }) => ({
        fronts: Int32Array.from(fronts.reverse()),
        shared: joinBorders(tree, tops),
        weight: fronts.reduce((sum, f) => sum + own[f], 0),
      }))
      .sort((a, b) => a.weight - b.weight),
  );
}

function joinBorders({ borders, borderStarts }: FrontTree, fronts: readonly number[]): Int32Array {
  const variables = new Set<number>();
  for (const f of fronts) for (let k = borderStarts[f]; k < borderStarts[f + 1]; k++) variables.add(borders[k]);
  return Int32Array.from(variables).sort();
}

/** Divides items into at most `count` groups of nearly equal cost: the dearest first, each to the cheapest group. */
export function shareOut<Item>(items: readonly Item[], cost: (item: Item) => number, count: number): Item[][] {
  const groups = Array.from({ length: Math.min(count, items.length) }, () => ({ items: [] as Item[], cost: 0 }));
  for (const [item, price] of items.map((item) => [item, cost(item)] as const).sort((a, b) => b[1] - a[1])) {
    const cheapest = groups.reduce((best, group) => (group.cost < best.cost ? group : best));
    cheapest.items.push(item);
    cheapest.cost += price;
  }
  return groups.map((group) => group.items);
}

/** About the time that a piece takes to factor, in floating-point operations of a real symmetric update. */
export function factoringCost({ pivotStarts, borderSizes }: FrontSizes, { fronts }: Piece): number {
  let cost = 0;
  for (const f of fronts) {
    const border = borderSizes[f];
    const m = border + pivotStarts[f + 1] - pivotStarts[f];
    cost += (m * m * m - border * border * border) / 3 + 12 * m * m + 3000;
  }
  return cost;
}
