import { PolyeigError } from "@polyeig/core";
import { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";
import { threads } from "../threads/threads.js";
import { fill, prefersRows, requireTarget, scale } from "./entrywise.js";

// A packed panel of A (ROWS × DEPTH) stays in the second-level cache, and one sliver of B in the first.
const ROWS = 128;
const DEPTH = 256;
const COLUMNS = 1024;

/** C ← αAB + βC, for any views and any mix of fields. C must not overlap A or B; with β = 0 it is not read. */
export function multiply(c: Block, a: Block, b: Block, alpha = 1, beta = 0): void {
  if (a.cols !== b.rows) throw new PolyeigError(`cannot multiply ${a.rows}×${a.cols} by ${b.rows}×${b.cols}`);
  requireTarget(c, a.rows, b.cols, a.complex || b.complex);
  if (beta === 0) fill(c, 0);
  else if (beta !== 1) scale(c, beta);
  if (c.rows === 0 || c.cols === 0 || a.cols === 0) return;
  if (prefersRows(c)) addProduct(c.transpose(), b.transpose(), a.transpose(), alpha);
  else addProduct(c, a, b, alpha);
}

/** AB, in a new block of the current scope. */
export function product(a: Block, b: Block): Block {
  const c = Block.allocate(a.rows, b.cols, a.complex || b.complex);
  multiply(c, a, b);
  return c;
}

function addProduct(c: Block, a: Block, b: Block, alpha: number): void {
  addRealProduct(c, a, b, alpha);
  if (a.complex) addRealProduct(c.imaginaryPart(), a.imaginaryPart(), b, alpha * a.sign * c.sign);
  if (b.complex) addRealProduct(c.imaginaryPart(), a, b.imaginaryPart(), alpha * b.sign * c.sign);
  if (a.complex && b.complex) addRealProduct(c, a.imaginaryPart(), b.imaginaryPart(), -alpha * a.sign * b.sign);
}

/** Works on the real parts alone. Thin products skip the packing, which would cost as much as they do. */
function addRealProduct(c: Block, a: Block, b: Block, alpha: number): void {
  const { rows: m, cols: n } = c;
  const k = a.cols;
  const add =
    n <= 2 && a.down === 1 && c.down === 1 && m > 1
      ? addColumnCombinations
      : n <= 2 && a.across === 1 && b.down === 1
        ? addProjections
        : k <= 2 && a.down === 1 && c.down === 1
          ? addOuterProducts
          : addPackedProduct;
  // The route is chosen before the split, so that rounding does not depend on the number of threads.
  if (!threads.worthSharing(2 * m * n * k)) add(c, a, b, alpha);
  else if (m > n) threads.split(m, 4, (i, rows) => add(c.part(i, 0, rows), a.part(i, 0, rows), b, alpha));
  else threads.split(n, 4, (j, cols) => add(c.part(0, j, m, cols), a, b.part(0, j, k, cols), alpha));
}

function addColumnCombinations(c: Block, a: Block, b: Block, alpha: number): void {
  for (let j = 0; j < c.cols; j++)
    heap.kernels.combineColumns(c.rows, a.cols, alpha, a.re, a.across, b.position(0, j), b.down, c.position(0, j));
}

function addProjections(c: Block, a: Block, b: Block, alpha: number): void {
  for (let j = 0; j < c.cols; j++)
    heap.kernels.projectOnColumns(a.cols, c.rows, alpha, a.re, a.down, b.position(0, j), c.position(0, j), c.down);
}

function addOuterProducts(c: Block, a: Block, b: Block, alpha: number): void {
  for (let p = 0; p < a.cols; p++)
    heap.kernels.addOuterProduct(c.rows, c.cols, alpha, c.re, c.across, a.position(0, p), b.position(p, 0), b.across);
}

function addPackedProduct(c: Block, a: Block, b: Block, alpha: number): void {
  heap.scoped(() => packAndMultiply(c, a, b, alpha));
}

function packAndMultiply(c: Block, a: Block, b: Block, alpha: number): void {
  const { kernels } = heap;
  const depth = Math.ceil(a.cols / Math.ceil(a.cols / DEPTH));
  const packedA = heap.allocate((Math.min(ROWS, c.rows) + 3) * depth);
  const packedB = heap.allocate((Math.min(COLUMNS, c.cols) + 3) * depth);
  const spare = heap.allocate(16);
  for (let j = 0; j < c.cols; j += COLUMNS) {
    const n = Math.min(COLUMNS, c.cols - j);
    for (let p = 0; p < a.cols; p += depth) {
      const k = Math.min(depth, a.cols - p);
      kernels.packSlivers(n, k, alpha, b.position(p, j), b.across, b.down, packedB);
      for (let i = 0; i < c.rows; i += ROWS) {
        const m = Math.min(ROWS, c.rows - i);
        kernels.packSlivers(m, k, 1, a.position(i, p), a.down, a.across, packedA);
        kernels.multiplyPacked(m, n, k, packedA, packedB, c.position(i, j), c.down, c.across, spare);
      }
    }
  }
}
