// Resultant matrices as blocks of the current scope. The first polynomial must have the largest degree; with more
// than two, the blocks that pair it with each of the others are stacked.
import { type Complex, complexDivide, complexMultiply, type Vector } from "@polyeig/core";
import { addScaled, assign, Block, heap, multiply } from "@polyeig/dense/workspace";
import { longDivision } from "../polynomials/algebra.js";
import { anyComplex, degreeOf, entry, put, reversed, window, zeros } from "../polynomials/vector.js";
import { putColumn, putConvolution, toBlock, toVector } from "./blocks.js";

/** Rows are shifted copies of the polynomials, by descending powers. Its nullity is the degree of the GCD. */
export function sylvesterBlock([u, ...others]: readonly Vector[]): Block {
  const [n, m] = [degreeOf(u), Math.max(...others.map(degreeOf))];
  heap.requireRoom((n + m) * (m + others.length * n), `a Sylvester matrix of order ${n + m}`);
  const columns = Block.zeros(n + m, m + others.length * n, anyComplex([u, ...others]));
  putConvolution(columns.part(0, 0, n + m, m), reversed(u));
  for (const [i, v] of others.entries()) {
    putConvolution(columns.part(0, m + i * n, n + m, n), reversed(window(v, 0, m + 1)));
  }
  const s = Block.allocate(columns.cols, columns.rows, columns.complex);
  assign(s, columns.transpose());
  return s;
}

/** Tₖ = [C(u) | C(v)], whose null vector is [q; −p] if u = gp and v = gq with g of degree k. */
export function subresultantBlock(u: Vector, v: Vector, k: number): Block {
  const [n, m] = [degreeOf(u), degreeOf(v)];
  const t = Block.zeros(n + m - k + 1, n + m - 2 * k + 2, anyComplex([u, v]));
  putConvolution(t.part(0, 0, t.rows, m - k + 1), u);
  putConvolution(t.part(0, m - k + 1), v);
  return t;
}

function stack(polynomials: readonly Vector[], fill: (target: Block, u: Vector, v: Vector) => void): Block {
  const [u, ...others] = polynomials;
  const n = degreeOf(u);
  const whole = Block.zeros(others.length * n, n, anyComplex(polynomials));
  for (const [i, v] of others.entries()) heap.scoped(() => fill(whole.part(i * n, 0, n), u, v));
  return whole;
}

/** The coefficients of (u(x)v(y) − u(y)v(x))/(x − y), in O(n²). */
export function bezoutBlock(polynomials: readonly Vector[]): Block {
  return stack(polynomials, (b, u, v) => {
    const n = b.rows;
    const [x, y] = [toBlock(u), toBlock(window(v, 0, n + 1))];
    multiply(b, x.part(1, 0), y.part(0, 0, n).transpose());
    multiply(b, y.part(1, 0), x.part(0, 0, n).transpose(), -1, 1);
    for (let j = 1; j < n; j++) addScaled(b.part(0, j, n - 1, 1), b.part(1, j - 1, n - 1, 1));
  });
}

/** B(u, 1), the triangular Hankel matrix of the coefficients of u. */
export function symmetrizerBlock(u: Vector): Block {
  const h = Block.zeros(degreeOf(u), degreeOf(u), u.im !== undefined);
  for (let j = 0; j < h.cols; j++) putColumn(h, j, u, -j - 1);
  return h;
}

/** v(F) for the companion matrix F of u: row j holds xʲv mod u. Its entries can grow exponentially. */
export function companionResultantBlock(polynomials: readonly Vector[]): Block {
  return stack(polynomials, (w, u, v) => {
    for (let j = 0, row = v; j < w.rows; j++) {
      const { remainder } = longDivision(row, u);
      heap.scoped(() => assign(w.row(j), toBlock(remainder).transpose()));
      row = window(remainder, -1);
    }
  });
}

/** The first coefficients of the power series of a/b. */
export function seriesQuotient(a: Vector, b: Vector, length: number): Vector {
  const series = zeros(length, anyComplex([a, b]));
  for (let j = 0; j < length; j++) {
    let { re, im } = entry(a, j);
    for (let i = 1; i <= Math.min(j, degreeOf(b)); i++) {
      const term = complexMultiply(entry(b, i), entry(series, j - i));
      re -= term.re;
      im -= term.im;
    }
    put(series, j, complexDivide({ re, im }, entry(b, 0)));
  }
  return series;
}

/** The Hankel matrix of the Markov parameters hᵢ in v/u = constant + Σhᵢx^(−i−1), which can grow exponentially. */
export function markovBlock(u: Vector, v: Vector): Block {
  const n = degreeOf(u);
  const series = seriesQuotient(reversed(window(v, 0, n + 1)), reversed(u), 2 * n);
  const h = Block.zeros(n, n, series.im !== undefined);
  for (let j = 0; j < n; j++) putColumn(h, j, series, -j - 1);
  return h;
}

/** The last row of a Bezoutian is v, reduced by the monic u; one column of its displacement then gives u. */
export function bezoutPair(b: Block, pivot: number): [u: Vector, v: Vector] {
  const n = b.rows;
  const v = toVector(b.row(n - 1));
  const at = (i: number, j: number): Complex => (i < 0 || j < 0 || i >= n || j >= n ? { re: 0, im: 0 } : b.get(i, j));
  const u = zeros(n + 1, b.complex);
  for (let i = 0; i <= n; i++) {
    const [x, y] = [at(i - 1, pivot), at(i, pivot - 1)];
    put(u, i, complexDivide({ re: x.re - y.re, im: x.im - y.im }, entry(v, pivot)));
  }
  return [u, v];
}
