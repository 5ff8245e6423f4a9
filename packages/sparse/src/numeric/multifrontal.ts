import { CapacityError } from "@polyeig/core";
import { heap, threads } from "@polyeig/dense/workspace";
import { allocateIntegers, copyInIntegers } from "../kernels.js";
import type { FrontSizes, FrontTree } from "../symbolic/fronts.js";
import { frontDoubles, type MemoryPlan, planMemory } from "../symbolic/memory.js";
import { factoringCost, type Piece, shareOut } from "../symbolic/pieces.js";
import type { FactorTables } from "./factors.js";
import { Lane, type LaneSetup } from "./lane.js";
import type { Lines } from "./lines.js";
import * as at from "./state.js";
import type { StripStore } from "./strip-store.js";

/** A piece of the tree with the stores for its factors: L, and for LU then U. */
export interface OpenPiece extends Piece {
  readonly record: number;
  readonly stores: readonly StripStore[];
  readonly firstAlias: number;
}

export interface FrontalProblem {
  readonly order: number;
  readonly fronts: FrontTree & FrontSizes;
  readonly stages: readonly (readonly OpenPiece[])[];
  /** For all the fronts in one lane. */
  readonly plan: MemoryPlan;
  /** The doubles in an entry. */
  readonly w: number;
  readonly hermitian: boolean;
  readonly threshold: number;
  readonly lowerLines: Lines;
  /** Absent for LDL. */
  readonly upperLines: Lines | undefined;
  readonly tables: FactorTables;
  /** For LU, the position of the row variable that each column variable is eliminated with. */
  readonly pivotRows: number;
}

/** Each lane has a stack and a front of its own, and more than this many could not be kept equally busy. */
const MOST_LANES = 8;

/**
 * The multifrontal method (Duff and Reid, 1983), with its work space in the current scope. The subtrees of the first
 * stage are divided among threads, and the large fronts above them share their updates. A front does the same
 * arithmetic in any lane.
 * @returns How many times a variable was passed to a parent front.
 */
export function eliminateTree(problem: FrontalProblem): number {
  const setup = describeProblem(problem);
  const lanes = parallelLanes(problem, setup) ?? [
    new Lane(
      setup,
      problem.fronts.parents.map((_, f) => f),
      problem.plan,
      heap.allocate(frontDoubles(problem.plan.largestFront, problem.w)),
    ),
  ];
  const [trunk, ...subtrees] = lanes;
  Lane.runTogether(subtrees);
  trunk.run();
  return lanes.reduce((sum, lane) => sum + lane.delayedPivots, 0);
}

/** A lane for the fronts above the subtrees and one for each thread, unless the work is too small or memory too short. */
function parallelLanes({ fronts, stages, w }: FrontalProblem, setup: LaneSetup): Lane[] | undefined {
  const [subtrees, ...later] = stages;
  const { order, symmetric } = setup;
  if (subtrees.length < 2 || threads.count < 2) return undefined;
  const cost = (piece: Piece): number => factoringCost(fronts, piece) * w * w * (symmetric ? 1 : 2);
  if (!threads.worthSharing(subtrees.reduce((sum, piece) => sum + cost(piece), 0))) return undefined;
  const groups = [later.flat(), ...shareOut(subtrees, cost, Math.min(threads.count, MOST_LANES))];
  const lists = groups.map(joinFronts);
  const plans = lists.map((list) => planMemory(fronts, w, symmetric, list));
  const [trunkRoom, ...rooms] = plans.map(({ largestFront }) => frontDoubles(largestFront, w));
  // The subtrees are done before the trunk starts, so their fronts can lie in its room.
  const room = Math.max(
    trunkRoom,
    rooms.reduce((sum, doubles) => sum + doubles),
  );
  try {
    // As much again is left for pivoting to grow into.
    const rest = plans.reduce(
      (sum, { stack, largestFront }) => sum + stack + order + at.DEPTH * (largestFront + at.DEPTH),
      0,
    );
    heap.requireRoom(2 * (room + rest), "the work space of the threads");
  } catch (error) {
    if (error instanceof CapacityError) return undefined;
    throw error;
  }
  let front = heap.allocate(room);
  return lists.map((list, k) => {
    if (k > 1) front += rooms[k - 2];
    return new Lane(setup, list, plans[k], front);
  });
}

function joinFronts(pieces: readonly Piece[]): Int32Array {
  const list = new Int32Array(pieces.reduce((sum, { fronts }) => sum + fronts.length, 0));
  let end = 0;
  for (const { fronts } of pieces) {
    list.set(fronts, end);
    end += fronts.length;
  }
  return list.sort();
}

/** Copies the tree into the current scope, in the form that the kernels read. */
function describeProblem(problem: FrontalProblem): LaneSetup {
  const { order, fronts, w, threshold, lowerLines, upperLines, tables } = problem;
  const pieces = problem.stages.flat();
  const frontRecords = describeFronts(fronts, pieces);
  for (const { record, shared, firstAlias } of pieces) {
    const list = copyInIntegers(shared);
    heap.i32.set([list, shared.length, firstAlias], 2 * record + at.SHARED);
  }
  const record = new Int32Array(at.LANE_LENGTH);
  record.set([w, +!upperLines, +problem.hermitian, copyInIntegers(fronts.borders), frontRecords], at.W);
  record.set([lowerLines.starts, lowerLines.indices, lowerLines.values], at.LOWER_LINES);
  if (upperLines) record.set([upperLines.starts, upperLines.indices, upperLines.values], at.UPPER_LINES);
  record.set([tables.inverses, tables.couplings, tables.partners, problem.pivotRows], at.INVERSES);
  const reserveStrips = (f: number, doubles: number): void => {
    const position = heap.i32[2 * frontRecords + at.FRONT_LENGTH * f + at.PIECE];
    for (const store of pieces.find((piece) => piece.record === position)?.stores ?? []) store.reserve(doubles);
  };
  return { order, w, symmetric: !upperLines, threshold, record, reserveStrips };
}

function describeFronts(
  { count, parents, pivotStarts, borderStarts }: FrontTree,
  pieces: readonly OpenPiece[],
): number {
  const position = allocateIntegers(at.FRONT_LENGTH * (count + 1));
  const { i32 } = heap;
  const recordOf = (f: number): number => 2 * position + at.FRONT_LENGTH * f;
  i32.fill(-1, recordOf(0), recordOf(count + 1));
  for (let f = count; f >= 0; f--) {
    i32[recordOf(f) + at.PIVOT_START] = pivotStarts[f];
    i32[recordOf(f) + at.BORDER_START] = borderStarts[f];
    if (f === count || parents[f] < 0) continue;
    i32[recordOf(f) + at.NEXT_SIBLING] = i32[recordOf(parents[f]) + at.FIRST_CHILD];
    i32[recordOf(parents[f]) + at.FIRST_CHILD] = f;
  }
  for (const { fronts, record } of pieces) for (const f of fronts) i32[recordOf(f) + at.PIECE] = record;
  return position;
}
