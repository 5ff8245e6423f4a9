// How the two phases of the blocked reduction divide among threads (Karlsson and Tisseur, 2015, section 5).
// These are pure functions of the shape: they touch no matrix.
import { type BandedShape, cutIntoDiamonds, type Diamond, diamondWidth, panelRuns, Skyline } from "./diamonds.js";

/** One tile's share of one block operation. */
export interface TileTask {
  readonly kernel: "left-right-zero" | "left-right" | "right-left-zero" | "right" | "left" | "right-left";
  /** The block row and column, from 0 at the block whose corner is just past the diagonal entry of the reduced column. */
  readonly block: readonly [number, number];
  /** The tile's row and column in the block, counted from the last, since rotations run that way. */
  readonly tile: readonly [number, number];
  /** The indices of the tasks that must end first. All are less than this task's own. */
  readonly after: readonly number[];
}

/**
 * The tasks that reduce one column (Algorithm 4), for a trailing matrix of `blocks` block rows cut into `tiles` tiles
 * each way. The paper's loop over the first block row starts one block too late, and would never update its corner.
 * @param denseBlocks How many block columns are nonzero under the first block row.
 */
export function columnTasks(blocks: number, denseBlocks: number, tiles: number): TileTask[] {
  const tasks: TileTask[] = [];
  type Add = (kernel: TileTask["kernel"], u: number, v: number, after: (number | undefined)[]) => number;
  const adder =
    (block: readonly [number, number]): Add =>
    (kernel, u, v, after) =>
      tasks.push({ kernel, block, tile: [u, v], after: [...new Set(after.filter((task) => task !== undefined))] }) - 1;
  const grid = (): number[][] => Array.from({ length: tiles }, () => []);

  /** For each block, the tasks that yield its rotations, one for each tile. */
  const sources: number[][] = [];
  for (let k = 0; k < blocks; k++) {
    const add = adder(k === 0 ? [0, 0] : [k, k - 1]);
    const done = grid();
    const lefts = grid();
    for (let u = 0; u < tiles; u++) {
      for (let v = 0; v <= u; v++) {
        const east = done[u][v - 1];
        if (k === 0)
          done[u][v] = add(u === v ? "left-right-zero" : "left-right", u, v, [east, done[u - 1]?.[v], done[v][v]]);
        else if (v < u) done[u][v] = add("right", u, v, [east, sources[k - 1][v]]);
        else done[u][v] = add("right-left-zero", u, v, [east, done[u - 1]?.[u - 1], sources[k - 1][v]]);
      }
      for (let v = 0; k > 0 && v < u; v++)
        lefts[u][v] = add("left", u, v, [done[u][u], done[u][v + 1], lefts[u - 1][v]]);
    }
    sources.push(done.map((row, u) => row[u]));
  }
  for (let i = 0; i < blocks; i++) {
    for (let j = i; j < (i === 0 ? blocks : Math.min(blocks, denseBlocks)); j++) {
      const add = adder([i, j]);
      const done = grid();
      for (let u = 0; u < tiles; u++) {
        for (let v = 0; v < tiles; v++)
          done[u][v] = add("right-left", u, v, [done[u][v - 1], done[u - 1]?.[v], sources[i][u], sources[j][v]]);
      }
    }
  }
  return tasks;
}

/** For each task, the number of tasks on the longest path that starts with it. */
export function taskHeights(tasks: readonly TileTask[]): number[] {
  const heights = tasks.map(() => 1);
  for (let k = tasks.length - 1; k >= 0; k--) {
    for (const earlier of tasks[k].after) heights[earlier] = Math.max(heights[earlier], heights[k] + 1);
  }
  return heights;
}

/** A static schedule of tasks of equal length, longest path first: for each thread, its tasks in order. */
export function scheduleTasks(tasks: readonly TileTask[], threads: number): number[][] {
  const heights = taskHeights(tasks);
  const lanes: number[][] = Array.from({ length: threads }, () => []);
  const ended = tasks.map(() => Infinity);
  let waiting = [...tasks.keys()].sort((i, j) => heights[j] - heights[i]);
  for (let time = 0; waiting.length > 0; time++) {
    const ready = waiting.filter((k) => tasks[k].after.every((earlier) => ended[earlier] <= time)).slice(0, threads);
    lanes.sort((x, y) => x.length - y.length);
    for (const [thread, k] of ready.entries()) {
      lanes[thread].push(k);
      ended[k] = time + 1;
    }
    waiting = waiting.filter((k) => ended[k] === Infinity);
  }
  return lanes;
}

/**
 * The same order of priority, in rounds that end with a barrier; a thread that starts late then holds up no other.
 * Rounds are about equally wide, so that tasks with time to spare fill the narrow ones. The most urgent task is last.
 */
export function scheduleRounds(tasks: readonly TileTask[], threads: number): number[][] {
  const heights = taskHeights(tasks);
  let waiting = [...tasks.keys()].sort((i, j) => heights[j] - heights[i]);
  const width = threads * Math.ceil(tasks.length / heights[waiting[0]] / threads);
  const done = new Uint8Array(tasks.length);
  const rounds: number[][] = [];
  while (waiting.length > 0) {
    const ready = waiting.filter((k) => tasks[k].after.every((earlier) => done[earlier]));
    const whole = ready.length > threads ? ready.length - (ready.length % threads) : ready.length;
    const round = ready.slice(0, Math.min(width, whole));
    for (const k of round) done[k] = 1;
    rounds.push(round.reverse());
    waiting = waiting.filter((k) => !done[k]);
  }
  return rounds;
}

/** The flops that the delayed update of the panel at `start` spends on each row of Q and Z together. */
export function delayedRowFlops(shape: BandedShape, panel: number, start: number): Float64Array {
  const { order, band } = shape;
  const [q, z] = [band, 0].map((firstBlock) => new Skyline(shape, Math.min(order, firstBlock)));
  const flops = new Float64Array(order);
  for (let column = 0; column <= start && column < order - 2; column += panel) {
    flops.fill(0);
    const count = Math.min(panel, order - 2 - column);
    const { own, shared } = panelRuns(shape, column, count);
    const update = (skyline: Skyline, runs: Diamond): void => {
      for (const diamond of cutIntoDiamonds(runs, diamondWidth(panel))) {
        const [from, to] = skyline.rotate(diamond, column, band);
        for (let i = from; i < to; i++) flops[i] += 6 * diamond.width * diamond.count;
      }
    };
    update(q, shared);
    for (let j = column + band; j < Math.min(order, column + band + count); j++) z.copyColumn(q, j);
    update(q, own);
    update(z, own);
  }
  return flops;
}

/** Cuts rows into ranges of nearly equal cost. Range k runs from entry k of the result up to entry k + 1. */
export function partitionByCost(costs: Float64Array, parts: number): number[] {
  const total = costs.reduce((sum, cost) => sum + cost, 0);
  const bounds = [0];
  for (let k = 1, row = 0, sum = 0; k < parts; k++) {
    for (; row < costs.length && sum + costs[row] / 2 < (total * k) / parts; row++) sum += costs[row];
    bounds.push(row);
  }
  return [...bounds, costs.length];
}

/** ΣTₖ/(p·max Tₖ), which is 1 when all threads are equally busy. */
export function loadBalance(times: readonly number[]): number {
  const longest = Math.max(...times);
  return longest > 0 ? times.reduce((sum, time) => sum + time, 0) / times.length / longest : 1;
}
