/** The doubles that a rotation takes in a table. */
export const RECORD = 4;

/** The width of the diamonds for panels of this many columns: a multiple of the four rotations that share a pass. */
export function diamondWidth(panel: number): number {
  return 4 * Math.ceil(panel / 4);
}

/** Runs of rotations, one for each column of a panel: run k has lines `first + k` up to `first + k + width`. */
export interface Diamond {
  readonly first: number;
  readonly width: number;
  readonly count: number;
  /** No run has this line or a later one. */
  readonly end: number;
}

/** The shape of a pencil with B = diag(R, I), R of order `band`, and of its factors diag(Q₁, I, U) and diag(I, I, U). */
export interface BandedShape {
  readonly order: number;
  /** The number of subdiagonals of A. */
  readonly band: number;
  /** How many of A's last columns are zero under its first `band` rows. */
  readonly sparseColumns: number;
  /** The order of U. */
  readonly lastBlock: number;
}

/**
 * Cuts the runs into diamonds, in an order in which each can be applied whole: a rotation follows every earlier one
 * that shares a line with it (Karlsson and Tisseur, 2015, section 4.3).
 */
export function cutIntoDiamonds(runs: Diamond, width: number): Diamond[] {
  const diamonds: Diamond[] = [];
  const stop = Math.min(runs.first + runs.width, runs.end);
  for (let first = runs.first; first < stop; first += width) {
    diamonds.push({
      ...runs,
      first,
      width: Math.min(width, stop - first),
      count: Math.min(runs.count, runs.end - first),
    });
  }
  return diamonds.reverse();
}

/** The rotations of `count` columns from `start`: those that Q and Z each have of their own, and those they share. */
export function panelRuns(
  { order, band }: BandedShape,
  start: number,
  count: number,
): Record<"own" | "shared" | "all", Diamond> {
  const end = order - 1;
  return {
    own: { first: start + 1, width: band - 1, count, end },
    shared: { first: start + 1 + band, width: order, count, end },
    all: { first: start + 1, width: order, count, end },
  };
}

/** For each column of a unitary factor, the range of rows outside which it is zero. */
export class Skyline {
  readonly top: Int32Array;
  readonly bottom: Int32Array;

  /** That of diag(X, I, U), with dense X of order `firstBlock`. */
  constructor({ order, lastBlock }: BandedShape, firstBlock: number) {
    const tail = order - lastBlock;
    this.top = new Int32Array(order).map((_, j) => (j < firstBlock ? 0 : Math.min(j, tail)));
    this.bottom = new Int32Array(order).map((_, j) => (j >= tail ? order : Math.max(j + 1, firstBlock)));
  }

  /**
   * Takes a diamond's rotations into account, and returns the rows that they change.
   * @param gap A line of the first run that holds an identity, as does every `band`-th line from it.
   */
  rotate({ first, width, count, end }: Diamond, gap: number, band: number): [top: number, bottom: number] {
    const { top, bottom } = this;
    const nextGap = first + ((((gap - first) % band) + band) % band);
    for (let k = 0; k < count; k++) {
      const stop = Math.min(end, first + k + width);
      // Both skylines ascend, so a run gives each column the top of its left neighbour and the bottom of the last.
      for (
        let low = first + k, high = Math.min(stop, nextGap + k);
        low < stop;
        low = high + 1, high = Math.min(stop, high + band)
      ) {
        top.copyWithin(low + 1, low, high);
        bottom.fill(bottom[high], low, high);
      }
    }
    return [top[first], bottom[Math.min(end, first + count - 1 + width)]];
  }

  copyColumn(source: Skyline, j: number): void {
    this.top[j] = source.top[j];
    this.bottom[j] = source.bottom[j];
  }
}
