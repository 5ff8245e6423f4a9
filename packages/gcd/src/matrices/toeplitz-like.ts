// Toeplitz-like matrices of any shape, known by generators, and their Cauchy-like form (Boito, 2007, §7.2).
import { type Complex, type ComplexVector, complexScale, UNIT_ROUNDOFF, type Vector } from "@polyeig/core";
import { addScaled, assign, Block, heap, multiply } from "@polyeig/dense/workspace";
import { complexCopy, FourierTransform, multiplyEntries, unitRoot, unitRoots } from "@polyeig/polynomial/workspace";
import { add, concatenate, over, window, zeros } from "../polynomials/vector.js";
import { toBlock, toVector } from "./blocks.js";
import { CauchyElimination, type CauchyLike, type EliminationOptions } from "./cauchy-elimination.js";

/**
 * The matrix A with Z₁A − AZ_θ = Σₐ left[a]·right[a]ᵀ. Z_φ shifts down and has φ in its top right corner, and
 * θ = e^(iπ·cols/lcm(rows, cols)), which is −1 for a square matrix.
 */
export interface ToeplitzLike {
  readonly rows: number;
  readonly cols: number;
  readonly left: readonly Vector[];
  readonly right: readonly Vector[];
}

/** `count` adjacent columns, each the one before it shifted down. The first ends in at least `count − 1` zeros. */
export interface ShiftedColumns {
  readonly first: Vector;
  readonly count: number;
}

function leastCommonMultiple(a: number, b: number): number {
  let [x, y] = [a, b];
  while (y > 0) [x, y] = [y, x % y];
  return (a / x) * b;
}

/** θ, which keeps the column nodes as far from the row nodes as they can be. */
export function cornerFor(rows: number, cols: number): Complex {
  const [re, im] = unitRoot(cols, 2 * leastCommonMultiple(rows, cols));
  return { re, im };
}

export function unitVector(length: number, index: number): Vector {
  const e = zeros(length, false);
  e.re[index] = 1;
  return e;
}

/** Only the last column of each group has a displacement, so the rank is the number of groups. */
export function fromShiftedColumns(groups: readonly ShiftedColumns[]): ToeplitzLike {
  const rows = groups[0].first.re.length;
  const cols = groups.reduce((sum, { count }) => sum + count, 0);
  const left = groups.map(({ first, count }, a) => {
    const beyond = concatenate([window(first, rows - count), window(first, 0, rows - count)]);
    const next = groups[a + 1];
    return next ? add(beyond, next.first, -1) : add(beyond, groups[0].first, complexScale(cornerFor(rows, cols), -1));
  });
  let end = 0;
  const right = groups.map(({ count }) => {
    end += count;
    return unitVector(cols, end - 1);
  });
  return { rows, cols, left, right };
}

/** Z₁A − AZ_θ, in the current scope. */
export function displace(a: Block): Block {
  const { rows, cols } = a;
  const corner = cornerFor(rows, cols);
  const d = Block.allocate(rows, cols, a.complex || corner.im !== 0);
  assign(d.part(1, 0), a.part(0, 0, rows - 1));
  assign(d.row(0), a.row(rows - 1));
  addScaled(d.part(0, 0, rows, cols - 1), a.part(0, 1), -1);
  addScaled(d.column(cols - 1), a.column(0), complexScale(corner, -1));
  return d;
}

/** Generators of a dense matrix in O(αrc), by elimination with complete pivoting on its displacement. */
export function compress(a: Block, maxRank = Infinity): ToeplitzLike {
  const { rows, cols } = a;
  const [left, right]: Vector[][] = [[], []];
  heap.scoped(() => {
    const d = displace(a);
    let negligible = 0;
    while (left.length < Math.min(rows, cols, maxRank)) {
      let [size, p, q] = [0, 0, 0];
      for (let j = 0; j < cols; j++) {
        for (let i = 0; i < rows; i++) if (d.magnitude(i, j) > size) [size, p, q] = [d.magnitude(i, j), i, j];
      }
      if (size <= negligible) return;
      negligible ||= 4 * Math.max(rows, cols) * UNIT_ROUNDOFF * size;
      const [column, row] = [toVector(d.column(q)), over(toVector(d.row(p)), d.get(p, q))];
      left.push(column);
      right.push(row);
      multiply(d, toBlock(column), toBlock(row).transpose(), -1, 1);
    }
  });
  return { rows, cols, left, right };
}

/** The unitary maps that turn A into the Cauchy-like F·A·D⁻¹·Fᴴ. */
export class FourierMap {
  private readonly ofRows: FourierTransform;
  private readonly ofColumns: FourierTransform;
  private readonly twist: ComplexVector;
  private readonly period: number;

  constructor(rows: number, cols: number) {
    this.ofRows = new FourierTransform(rows);
    this.ofColumns = rows === cols ? this.ofRows : new FourierTransform(cols);
    // The thesis prints a D whose nodes come about `cols` times closer.
    this.period = 2 * leastCommonMultiple(rows, cols);
    this.twist = unitRoots(cols, this.period, (j) => -j);
  }

  matrix({ rows, cols, left, right }: ToeplitzLike): CauchyLike {
    const mapRight = (column: Vector): Vector => {
      const twisted = complexCopy(column);
      multiplyEntries(twisted, this.twist);
      return this.ofColumns.apply(twisted, -1, 1 / Math.sqrt(cols));
    };
    return {
      rowNodes: unitRoots(rows, rows, (j) => j),
      columnNodes: unitRoots(cols, this.period, (j) => 1 + (j * this.period) / cols),
      left: left.map((column) => this.rightSide(column)),
      right: right.map(mapRight),
    };
  }

  rightSide(b: Vector): Vector {
    return this.ofRows.apply(b, 1, 1 / Math.sqrt(this.ofRows.length));
  }

  /** The unknowns of A from those of its Cauchy-like form. */
  unknowns(y: Vector): Vector {
    const x = this.ofColumns.apply(y, -1, 1 / Math.sqrt(this.ofColumns.length));
    multiplyEntries(x, this.twist);
    return x;
  }
}

/** What {@link CauchyElimination} offers, in the coordinates of the Toeplitz-like matrix. All results are complex. */
export interface ToeplitzElimination {
  readonly rank: number;
  solve(b: Vector): Vector;
  nullVector(): Vector;
}

/** Valid in the current scope. */
export function eliminateToeplitzLike(matrix: ToeplitzLike, options?: EliminationOptions): ToeplitzElimination {
  const map = new FourierMap(matrix.rows, matrix.cols);
  const factors = new CauchyElimination(map.matrix(matrix), options);
  return {
    rank: factors.rank,
    solve: (b) => map.unknowns(factors.solve(map.rightSide(b))),
    nullVector: () => map.unknowns(factors.nullVector()),
  };
}
