// Rotations [a b; −b̄ ā] as four numbers of a list, acting on complex numbers stored as pairs. The cosine a is complex,
// since products and turnovers of rotations with real cosines leave a phase over. Real data stays real.

/** Stores at `g` the rotation that sends (x, y) to (r, 0) with r ≥ 0. */
export function setRotation(list: Float64Array, g: number, xr: number, xi: number, yr: number, yi: number): void {
  const square = xr * xr + xi * xi + yr * yr + yi * yi;
  if (square > 1e-290 && square < 1e290) {
    const r = Math.sqrt(square);
    list[g] = xr / r;
    list[g + 1] = -xi / r;
    list[g + 2] = yr / r;
    list[g + 3] = -yi / r;
    return;
  }
  const size = Math.max(Math.abs(xr), Math.abs(xi), Math.abs(yr), Math.abs(yi));
  if (size > 0 && size < Infinity) setRotation(list, g, xr / size, xi / size, yr / size, yi / size);
  else list.fill(0, g, g + 4)[g] = 1;
}

/** Applies the rotation at `g` to the numbers at `p` and `q` of `x`. */
export function rotate(list: Float64Array, g: number, x: Float64Array, p: number, q: number): void {
  mix(list[g], list[g + 1], list[g + 2], list[g + 3], x, p, q);
}

/** Applies the inverse of the rotation. */
export function rotateBack(list: Float64Array, g: number, x: Float64Array, p: number, q: number): void {
  mix(list[g], -list[g + 1], -list[g + 2], -list[g + 3], x, p, q);
}

/** Multiplies the row (x[p], x[q]) from the right by the adjoint of the rotation. */
export function rotateColumns(list: Float64Array, g: number, x: Float64Array, p: number, q: number): void {
  mix(list[g], -list[g + 1], list[g + 2], -list[g + 3], x, p, q);
}

function mix(ar: number, ai: number, br: number, bi: number, x: Float64Array, p: number, q: number): void {
  const xr = x[p];
  const xi = x[p + 1];
  const yr = x[q];
  const yi = x[q + 1];
  x[p] = ar * xr - ai * xi + br * yr - bi * yi;
  x[p + 1] = ar * xi + ai * xr + br * yi + bi * yr;
  x[q] = ar * yr + ai * yi - br * xr - bi * xi;
  x[q + 1] = ar * yi - ai * yr - br * xi + bi * xr;
}

/** G ← FG, for rotations of the same rows. */
export function fuse(moving: Float64Array, f: number, list: Float64Array, g: number): void {
  // The first column of a rotation is (a, −b̄), and the rotation that sends it to (1, 0) is the inverse.
  list[g + 2] = -list[g + 2];
  rotate(moving, f, list, g, g + 2);
  setRotation(list, g, list[g], list[g + 1], list[g + 2], list[g + 3]);
  invert(list, g);
}

/**
 * Rewrites F₀₁H₁₂G₀₁ as H₁₂G₀₁F₁₂, where indices name the rows and H follows G in the list.
 * @param work Room for 12 numbers.
 */
export function turnover(moving: Float64Array, f: number, list: Float64Array, g: number, work: Float64Array): void {
  // The first two columns of the product, which fix the third.
  work[0] = list[g];
  work[1] = list[g + 1];
  work[2] = -list[g + 2];
  work[3] = list[g + 3];
  work[6] = list[g + 2];
  work[7] = list[g + 3];
  work[8] = list[g];
  work[9] = -list[g + 1];
  work[4] = work[5] = work[10] = work[11] = 0;
  const h = g + 4;
  for (let at = 0; at < 12; at += 6) {
    rotate(list, h, work, at + 2, at + 4);
    rotate(moving, f, work, at, at + 2);
  }
  // A QR factorization, whose factors are stored inverted.
  setRotation(list, h, work[2], work[3], work[4], work[5]);
  rotate(list, h, work, 2, 4);
  rotate(list, h, work, 8, 10);
  setRotation(list, g, work[0], work[1], work[2], work[3]);
  rotate(list, g, work, 6, 8);
  setRotation(moving, f, work[8], work[9], work[10], work[11]);
  invert(moving, f);
  invert(list, g);
  invert(list, h);
}

function invert(list: Float64Array, g: number): void {
  list[g + 1] = -list[g + 1];
  list[g + 2] = -list[g + 2];
  list[g + 3] = -list[g + 3];
}
