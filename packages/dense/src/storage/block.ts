import type { Complex } from "@polyeig/core";
import { heap } from "./heap.js";

/**
 * A view of a real or complex matrix in the workspace. Parts, transposes and conjugates are views of the same
 * numbers, so one routine serves both sides of a matrix and both fields. Indices are not checked.
 */
export class Block {
  // Declared without initializers, which keeps the fields small integers and the constructor cheap.
  declare readonly rows: number;
  declare readonly cols: number;
  /** Entry (i, j) has its real part at position `re + i * down + j * across`. */
  declare readonly re: number;
  /** The imaginary part lies this much further; 0 for a real matrix. */
  declare readonly gap: number;
  declare readonly down: number;
  declare readonly across: number;
  /** −1 in a conjugated view, whose imaginary parts are the negatives of the stored ones; otherwise 1. */
  declare readonly sign: number;

  constructor(rows: number, cols: number, re: number, gap: number, down: number, across: number, sign = 1) {
    this.rows = rows;
    this.cols = cols;
    this.re = re;
    this.gap = gap;
    this.down = down;
    this.across = across;
    this.sign = sign;
  }

  /** A block with contiguous columns and arbitrary contents, in the current scope. */
  static allocate(rows: number, cols: number, complex: boolean): Block {
    // Columns a multiple of 512 bytes apart would share a few cache sets.
    const across = rows % 64 === 0 && rows > 0 && cols > 1 ? rows + 2 : rows;
    const part = Math.max(2, across * cols + ((across * cols) % 2));
    return new Block(rows, cols, heap.allocate(complex ? 2 * part : part), complex ? part | 0 : 0, 1, across | 0);
  }

  static zeros(rows: number, cols: number, complex: boolean): Block {
    const block = Block.allocate(rows, cols, complex);
    heap.kernels.fill(block.gap + block.across * cols, 0, block.re, 1);
    return block;
  }

  static identity(order: number, complex: boolean): Block {
    const block = Block.zeros(order, order, complex);
    heap.kernels.fill(order, 1, block.re, block.across + 1);
    return block;
  }

  get complex(): boolean {
    return this.gap !== 0;
  }

  /** The position of the real part of entry (i, j). */
  position(i: number, j: number): number {
    return this.re + i * this.down + j * this.across;
  }

  real(i: number, j: number): number {
    return heap.f64[this.position(i, j)];
  }

  imaginary(i: number, j: number): number {
    return this.gap === 0 ? 0 : this.sign * heap.f64[this.position(i, j) + this.gap];
  }

  get(i: number, j: number): Complex {
    return { re: this.real(i, j), im: this.imaginary(i, j) };
  }

  /** |Re| + |Im|, the cheap measure for pivoting and deflation. */
  magnitude(i: number, j: number): number {
    return Math.abs(this.real(i, j)) + Math.abs(this.imaginary(i, j));
  }

  /** A real block ignores `im`. */
  set(i: number, j: number, re: number, im = 0): void {
    const at = this.position(i, j);
    heap.f64[at] = re;
    if (this.gap !== 0) heap.f64[at + this.gap] = this.sign * im;
  }

  /** The part whose corner is (i, j); by default it runs to the last row and column. */
  part(i: number, j: number, rows: number = this.rows - i, cols: number = this.cols - j): Block {
    return new Block(rows, cols, this.position(i, j), this.gap, this.down, this.across, this.sign);
  }

  column(j: number): Block {
    return this.part(0, j, this.rows, 1);
  }

  row(i: number): Block {
    return this.part(i, 0, 1, this.cols);
  }

  /** The diagonal, as a column. */
  diagonal(): Block {
    return new Block(Math.min(this.rows, this.cols), 1, this.re, this.gap, this.down + this.across, 0, this.sign);
  }

  transpose(): Block {
    return new Block(this.cols, this.rows, this.re, this.gap, this.across, this.down, this.sign);
  }

  conjugate(): Block {
    return new Block(this.rows, this.cols, this.re, this.gap, this.down, this.across, -this.sign);
  }

  adjoint(): Block {
    return new Block(this.cols, this.rows, this.re, this.gap, this.across, this.down, -this.sign);
  }

  /** The rows from last to first. */
  reverseRows(): Block {
    return new Block(
      this.rows,
      this.cols,
      this.position(this.rows - 1, 0),
      this.gap,
      0 - this.down,
      this.across,
      this.sign,
    );
  }

  /** The columns from last to first. */
  reverseColumns(): Block {
    return this.transpose().reverseRows().transpose();
  }

  realPart(): Block {
    return new Block(this.rows, this.cols, this.re, 0, this.down, this.across);
  }

  /** The stored imaginary parts of a complex block, as a real one; they count with this block's `sign`. */
  imaginaryPart(): Block {
    return new Block(this.rows, this.cols, this.re + this.gap, 0, this.down, this.across);
  }
}
