import { fuse, rotate, rotateBack, rotateColumns, setRotation, turnover } from "./unitary-rotations.js";

/**
 * A Hermitian matrix M as r sequences of rotations and a weight vector for each column (Robol, 2015, section 3.2.5).
 * Level p is a chain of rotations of rows (p, p + 1), …, (p + r − 1, p + r), applied in that order; those that would
 * pass the last row do not exist. Levels n − 2 up to p + 1 take the part of column p under the diagonal to its r
 * weights and zeros. Rotation j of every level makes up sequence j. Complex numbers are stored as pairs.
 */
export class GivensWeights {
  readonly rotations: Float64Array;
  readonly weights: Float64Array;
  /** The matrix is the trailing block from this index on. */
  first = 0;

  constructor(
    readonly diagonal: Float64Array,
    readonly rank: number,
  ) {
    this.rotations = new Float64Array(4 * rank * diagonal.length);
    for (let g = 0; g < this.rotations.length; g += 4) this.rotations[g] = 1;
    this.weights = new Float64Array(2 * rank * diagonal.length);
  }

  /** How many rotations level p has. */
  width(p: number): number {
    return Math.min(this.rank, this.diagonal.length - 1 - p);
  }

  /** A copy with more sequences, the new ones trivial. */
  widened(rank: number): GivensWeights {
    const wider = new GivensWeights(this.diagonal.slice(), rank);
    const r = this.rank;
    for (let p = 0; p < this.diagonal.length; p++) {
      wider.rotations.set(this.rotations.subarray(4 * r * p, 4 * r * (p + 1)), 4 * rank * p);
      wider.weights.set(this.weights.subarray(2 * r * p, 2 * r * (p + 1)), 2 * rank * p);
    }
    return wider;
  }

  /** Applies level p to a vector whose entry for row p is at `at`. */
  applyLevel(p: number, x: Float64Array, at: number): void {
    for (let j = 0, end = this.width(p); j < end; j++)
      rotate(this.rotations, 4 * (this.rank * p + j), x, at + 2 * j, at + 2 * j + 2);
  }

  undoLevel(p: number, x: Float64Array, at: number): void {
    for (let j = this.width(p) - 1; j >= 0; j--)
      rotateBack(this.rotations, 4 * (this.rank * p + j), x, at + 2 * j, at + 2 * j + 2);
  }

  /**
   * Chooses the still trivial sequence j so that the first j + 1 span the vector, which is overwritten with its
   * coordinates from row `first` on. O(nr).
   */
  span(x: Float64Array, j: number): void {
    const { rotations, rank, first } = this;
    const n = this.diagonal.length;
    for (let p = n - 2; p >= first; p--) {
      for (let i = 0, end = Math.min(j + 1, n - 1 - p); i < end; i++) {
        const g = 4 * (rank * p + i);
        const at = 2 * (p + i);
        if (i === j) setRotation(rotations, g, x[at], x[at + 1], x[at + 2], x[at + 3]);
        rotate(rotations, g, x, at, at + 2);
      }
    }
  }

  /**
   * Refactors the sequences, leaving M as it is, so that sequence 0 alone takes a vector of their span to a multiple
   * of the first unit vector. O(nr).
   * @param x Its r coordinates, which are overwritten, as are the other coordinate vectors.
   * @returns How many rotations it made.
   */
  bringForward(x: Float64Array, others: readonly Float64Array[]): number {
    const { rotations, weights, rank, first } = this;
    const n = this.diagonal.length;
    const moving = new Float64Array(4 * rank);
    const work = new Float64Array(12);
    let count = 0;
    for (let j = Math.min(rank, n - first) - 2; j >= 0; j--) {
      setRotation(moving, 4 * j, x[2 * j], x[2 * j + 1], x[2 * j + 2], x[2 * j + 3]);
      for (const y of [x, ...others]) rotate(moving, 4 * j, y, 2 * j, 2 * j + 2);
    }
    // Each rotation comes out of a level one row lower, where it changes the basis of the next weights.
    for (let p = first; p < n - 1; p++) {
      for (let j = Math.min(rank, n - p) - 2; j >= 0; j--, count++) {
        const at = rank * p + j;
        if (p + j + 2 === n) {
          fuse(moving, 4 * j, rotations, 4 * at);
        } else {
          turnover(moving, 4 * j, rotations, 4 * at, work);
          rotate(moving, 4 * j, weights, 2 * at, 2 * at + 2);
        }
      }
    }
    return count;
  }

  /**
   * M ← SMSᴴ for S = sequence 0, in O(nr). That uses S up, the other sequences move one level down, and a new last
   * one takes in the remainder of rank one (Robol, 2015, Theorem 3.3.5). Level `first` is left undefined.
   * @param visit Is shown each rotation of S, of rows p and p + 1, as a place in `rotations`.
   */
  conjugate(visit: (p: number, g: number) => void): void {
    const { rotations, weights, diagonal, rank } = this;
    const n = diagonal.length;
    const corner = new Float64Array(8);
    // Column p from row p + 1 on, and then column p + 1 from row p + 2 on.
    const work = new Float64Array(4 * rank + 2);
    const next = 2 * rank + 2;
    for (let p = n - 2; p >= this.first; p--) {
      const g = 4 * rank * p;
      const w = 2 * rank * p;
      visit(p, g);
      for (let i = 0; i < 2 * rank; i++) {
        work[i] = weights[w + i];
        work[next + i] = weights[w + 2 * rank + i];
      }
      work[2 * rank] = work[2 * rank + 1] = corner[1] = corner[7] = 0;
      corner[0] = diagonal[p];
      corner[2] = corner[4] = work[0];
      corner[3] = work[1];
      corner[5] = -work[1];
      corner[6] = diagonal[p + 1];
      rotate(rotations, g, corner, 0, 2);
      rotate(rotations, g, corner, 4, 6);
      rotateColumns(rotations, g, corner, 0, 4);
      rotateColumns(rotations, g, corner, 2, 6);
      diagonal[p] = corner[0];
      diagonal[p + 1] = corner[6];
      work[0] = corner[2];
      work[1] = corner[3];
      for (let j = 0; j < rank; j++) rotateColumns(rotations, g, work, 2 * j + 2, next + 2 * j);

      const last = g + 8 * rank - 4;
      rotations.copyWithin(g + 4 * rank, g + 4, g + 4 * rank);
      setRotation(rotations, last, 1, 0, 0, 0);
      this.applyLevel(p + 1, work, 0);
      if (this.width(p + 1) === rank) {
        setRotation(rotations, last, work[next - 4], work[next - 3], work[next - 2], work[next - 1]);
        rotate(rotations, last, work, next - 4, next - 2);
      }
      for (let i = 0; i < 2 * rank; i++) {
        weights[w + i] = work[i];
        weights[w + 2 * rank + i] = work[next + i];
      }
    }
  }

  /** Mx in O(nr), for a vector of n entries of which those before `first` are ignored. */
  multiply(x: Float64Array): Float64Array {
    const { weights, diagonal, rank, first } = this;
    const n = diagonal.length;
    const y = new Float64Array(2 * n);
    const coordinates = x.slice();
    for (let p = first; p < n; p++) {
      for (let j = 0, w = 2 * rank * p, at = 2 * p + 2; j < this.width(p); j++, w += 2, at += 2) {
        y[at] += weights[w] * x[2 * p] - weights[w + 1] * x[2 * p + 1];
        y[at + 1] += weights[w] * x[2 * p + 1] + weights[w + 1] * x[2 * p];
      }
      this.undoLevel(p + 1, y, 2 * p + 2);
    }
    for (let p = n - 1; p >= first; p--) {
      y[2 * p] += diagonal[p] * x[2 * p];
      y[2 * p + 1] += diagonal[p] * x[2 * p + 1];
      this.applyLevel(p + 1, coordinates, 2 * p + 2);
      for (let j = 0, w = 2 * rank * p, at = 2 * p + 2; j < this.width(p); j++, w += 2, at += 2) {
        y[2 * p] += weights[w] * coordinates[at] + weights[w + 1] * coordinates[at + 1];
        y[2 * p + 1] += weights[w] * coordinates[at + 1] - weights[w + 1] * coordinates[at];
      }
    }
    return y;
  }
}
