import { denseDegree, type Graph, identityPermutation } from "../graph.js";
import { contractTwins } from "./coarsening.js";
import { cutAtBestLevel, findNarrowLevels, splitComponents } from "./levels.js";
import { multilevelSeparator } from "./multilevel.js";
import { costOf, isBalanced, type Partition, SEPARATOR } from "./partition.js";
import { extractSide, orderWithBorder, type Piece } from "./pieces.js";
import { SeparatorRefiner } from "./refinement.js";

// Minimum degree does as well as dissection on a small piece, and on a larger one that a small separator cut off.
const SMALL_PIECE = 150;
const THIN_PIECE = 1500;
const SMALL_SEPARATOR = 48;

/** The multilevel search is given up below a piece once it has lost to the level cut so many times in a row. */
export const MULTILEVEL_CHANCES = 2;

interface Cut {
  readonly partition: Partition;
  /** Whether refinement found next to nothing to improve, as on a structured mesh. */
  readonly smooth: boolean;
}

/**
 * Nested dissection (George, 1973). Each piece is cut by the better of a multilevel separator and a refined level of a
 * breadth-first search. The second costs a tenth as much, and on structured meshes finds the diagonal cuts that the
 * first misses.
 */
export class NestedDissection {
  private readonly order: Int32Array;
  /** The order is filled from its end, down to here. */
  private unfilled: number;
  private readonly names: Int32Array;
  /** Leads from the label of a vertex through the others that it stands for. */
  private readonly nextTwin: Int32Array;
  private readonly refiner: SeparatorRefiner;
  private readonly whole: Piece;
  private firstCut: Cut | undefined;

  constructor(private readonly graph: Graph) {
    this.order = new Int32Array(graph.size);
    this.unfilled = graph.size;
    this.names = new Int32Array(graph.size).fill(-1);
    this.nextTwin = this.names.slice();
    this.refiner = new SeparatorRefiner(graph.size);
    this.whole = this.withoutDenseRows(this.withTwinsJoined());
  }

  /** The weight of the first separator, if the graph looks like a structured mesh in two or three dimensions. */
  meshSeparator(): number | undefined {
    const { size, totalWeight } = this.whole;
    if (size <= SMALL_PIECE) return undefined;
    this.firstCut ??= this.cutByLevels(this.whole);
    const { partition, smooth } = this.firstCut;
    const vertices = (partition.totals[SEPARATOR] * size) / totalWeight;
    const meshLike =
      smooth && isBalanced(partition) && vertices > 0.4 * Math.sqrt(size) && vertices < 1.5 * size ** (2 / 3);
    return meshLike ? partition.totals[SEPARATOR] : undefined;
  }

  /** Call it once. With no chances, the multilevel search runs only where the levels fail to divide a piece. */
  findOrder(chances: number = MULTILEVEL_CHANCES): Int32Array {
    this.dissect(this.whole, SMALL_PIECE, chances, this.firstCut);
    return this.order;
  }

  private withTwinsJoined(): Piece {
    const { size, starts, neighbors } = this.graph;
    const weights = new Int32Array(size).fill(1);
    const plain = { size, starts, neighbors, weights, totalWeight: size, labels: identityPermutation(size) };
    const twins = contractTwins(plain);
    if (!twins) return plain;
    const labels = new Int32Array(twins.graph.size).fill(-1);
    for (let v = 0; v < size; v++) {
      this.nextTwin[v] = labels[twins.groups[v]];
      labels[twins.groups[v]] = v;
    }
    return { ...twins.graph, labels };
  }

  private withoutDenseRows(piece: Piece): Piece {
    const dense = denseDegree(piece.size);
    const sides = new Uint8Array(piece.size);
    for (let v = 0; v < piece.size; v++) if (piece.starts[v + 1] - piece.starts[v] > dense) sides[v] = SEPARATOR;
    this.placeSeparator(piece, sides);
    return sides.includes(SEPARATOR) ? extractSide(piece, sides, 0) : piece;
  }

  private cutByLevels(piece: Piece): Cut {
    const levels = findNarrowLevels(piece);
    if (levels.reached < piece.size) return { partition: splitComponents(piece), smooth: false };
    const partition = this.refiner.refine(piece, cutAtBestLevel(levels, piece));
    return { partition, smooth: costOf(partition) > 0.98 * levels.cost };
  }

  private dissect(piece: Piece, leafSize: number, chances: number, known?: Cut): void {
    if (piece.size <= leafSize) {
      this.placeLeaf(piece);
      return;
    }
    let { partition } = known ?? this.cutByLevels(piece);
    const connected = partition.totals[SEPARATOR] > 0;
    if (connected && (chances > 0 || !isBalanced(partition))) {
      const rival = multilevelSeparator(piece, this.refiner);
      chances = costOf(rival) < 0.97 * costOf(partition) ? MULTILEVEL_CHANCES : chances - 1;
      if (costOf(rival) < costOf(partition)) partition = rival;
    }
    if (connected && !isBalanced(partition)) {
      this.placeLeaf(piece);
      return;
    }
    const { sides, totals } = partition;
    if (connected) leafSize = totals[SEPARATOR] <= SMALL_SEPARATOR ? THIN_PIECE : SMALL_PIECE;
    this.placeSeparator(piece, sides);
    for (const side of [1, 0]) this.dissect(extractSide(piece, sides, side), leafSize, chances);
  }

  private place(label: number): void {
    for (let v = label; v >= 0; v = this.nextTwin[v]) this.order[--this.unfilled] = v;
  }

  private placeSeparator({ labels }: Piece, sides: Uint8Array): void {
    for (let v = sides.indexOf(SEPARATOR); v >= 0; v = sides.indexOf(SEPARATOR, v + 1)) this.place(labels[v]);
  }

  private placeLeaf({ size, labels }: Piece): void {
    const end = this.unfilled;
    for (let v = size - 1; v >= 0; v--) this.place(labels[v]);
    orderWithBorder(this.graph, this.order.subarray(this.unfilled, end), this.names);
  }
}
