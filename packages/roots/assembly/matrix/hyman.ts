// The logarithmic derivatives of det P at two points, by Hyman's method. Each kernel writes three slots at `out`:
// zS₁, z²S₂ and a residual. Numbers are power series in t, for λ = z(1 + t), with one term in each plane.
import { bytes, sumOfProducts, UNIT_ROUNDOFF } from "../scalars";
import { leastSingularValue } from "./rotations";
import {
  addProduct,
  element,
  end,
  entry,
  first,
  im,
  invert,
  magnitude,
  plane,
  productIm,
  productRe,
  re,
  reciprocal,
  restrain,
  SLOT,
  scaleBy,
  scratch,
  setProduct,
  subtractProduct,
  write,
  writeReal,
} from "./slots";

function setSeries(target: usize, value: f64): void {
  writeReal(target, value);
  writeReal(target + plane, 0);
  writeReal(target + 2 * plane, 0);
}

function scaleSeries(target: usize, factor: v128, second: bool): void {
  scaleBy(target, factor);
  scaleBy(target + plane, factor);
  if (second) scaleBy(target + 2 * plane, factor);
}

function addSecondTerm(target: usize, a: usize, b: usize): void {
  addProduct(target + 2 * plane, a, b + 2 * plane);
  addProduct(target + 2 * plane, a + plane, b + plane);
  addProduct(target + 2 * plane, a + 2 * plane, b);
}

function addSeriesProduct(target: usize, a: usize, b: usize, second: bool): void {
  addProduct(target, a, b);
  addProduct(target + plane, a, b + plane);
  addProduct(target + plane, a + plane, b);
  if (second) addSecondTerm(target, a, b);
}

/** Adds the share of the factor f of the determinant, f₁/f₀ and (f₁/f₀)² − 2f₂/f₀, and leaves 1/f₀ in `inverse`. */
function addFactor(out: usize, f: usize, inverse: usize, floor: f64, second: bool): void {
  const ratio = inverse + plane;
  invert(inverse, f, floor);
  setProduct(ratio, f + plane, inverse);
  write(out, f64x2.add(re(out), re(ratio)), f64x2.add(im(out), im(ratio)));
  if (!second) return;
  addProduct(out + SLOT, ratio, ratio);
  subtractProduct(out + SLOT, f + 2 * plane, inverse);
  subtractProduct(out + SLOT, f + 2 * plane, inverse);
}

/** For an upper Hessenberg matrix of norm near 1. The residual bounds the least singular value. */
export function hessenbergSums(second: bool, position: i32): void {
  const out = bytes(position);
  const sum = element(scratch, end);
  const inverse = sum + SLOT;
  writeReal(out, 0);
  writeReal(out + SLOT, 0);
  for (let i = first; i < end; i++) setSeries(element(scratch, i), i === end - 1 ? 1 : 0);
  for (let i = end - 1; i >= first; i--) {
    setSeries(sum, 0);
    for (let j = i; j < end; j++) addSeriesProduct(sum, entry(i, j), element(scratch, j), second);
    if (i === first) break;
    const h = entry(i, i - 1);
    const x = element(scratch, i - 1);
    addFactor(out, h, inverse, UNIT_ROUNDOFF * UNIT_ROUNDOFF, second);
    subtractProduct(x, sum, inverse);
    addProduct(sum + plane, h + plane, x);
    subtractProduct(x + plane, sum + plane, inverse);
    if (second) {
      addProduct(sum + 2 * plane, h + plane, x + plane);
      addProduct(sum + 2 * plane, h + 2 * plane, x);
      subtractProduct(x + 2 * plane, sum + 2 * plane, inverse);
    }
    restrain(scratch, x, 3);
  }
  // The vector may have shrunk all the way, and only the ratios of the terms matter.
  scaleSeries(sum, reciprocal(f64x2.add(magnitude(sum), magnitude(sum + plane))), second);
  addFactor(out, sum, inverse, 1e-60, second);
  v128.store(out + 2 * SLOT, leastSingularValue());
}

/**
 * For a tridiagonal matrix, with the denominators cleared: fᵢ = aᵢfᵢ₋₁ − bᵢcᵢfᵢ₋₂, each over the size of its terms.
 * The residual is |f| over its sensitivity to relative errors in those terms, which the adjoint recurrence gives.
 * Unlike a singular value, it does not stop a point early where the matrix is far from normal.
 */
export function tridiagonalSums(second: bool, position: i32): void {
  const out = bytes(position);
  const zero = f64x2.splat(0);
  const sizes = 3 * plane;
  let scale = f64x2.splat(1);
  setSeries(element(scratch, first), 1);
  for (let i = first; i < end; i++) {
    const f = element(scratch, i + 1);
    const a = entry(i, i);
    // The slot that QR would fill in holds −bᵢcᵢ.
    const coupling = entry(i, i + 2);
    let size = f64x2.mul(re(a + sizes), magnitude(f - SLOT));
    setSeries(f, 0);
    setSeries(coupling, 0);
    if (i > first) {
      const b = entry(i, i - 1);
      const c = entry(i - 1, i);
      addSeriesProduct(coupling, b, c, second);
      scaleSeries(coupling, f64x2.neg(scale), second);
      addSeriesProduct(f, coupling, f - 2 * SLOT, second);
      const bound = f64x2.mul(scale, sumOfProducts(re(b + sizes), magnitude(c), magnitude(b), re(c + sizes)));
      size = f64x2.add(size, f64x2.mul(bound, magnitude(f - 2 * SLOT)));
    }
    addSeriesProduct(f, a, f - SLOT, second);
    const present = f64x2.gt(size, f64x2.splat(1e-290));
    scale = v128.bitselect(reciprocal(size), f64x2.splat(1), present);
    scaleSeries(f, scale, second);
    write(f + sizes, scale, v128.and(f64x2.splat(1), present));
  }

  const g = element(scratch, end + 1);
  let carryRe = zero;
  let carryIm = zero;
  let sensitivity = zero;
  writeReal(g, 1);
  for (let i = end - 1; i >= first; i--) {
    const scaling = element(scratch, i + 1) + sizes;
    sensitivity = f64x2.add(sensitivity, f64x2.mul(magnitude(g), im(scaling)));
    scaleBy(g, re(scaling));
    const nextRe = f64x2.add(productRe(entry(i, i), g), carryRe);
    const nextIm = f64x2.add(productIm(entry(i, i), g), carryIm);
    carryRe = productRe(entry(i, i + 2), g);
    carryIm = productIm(entry(i, i + 2), g);
    write(g, nextRe, nextIm);
  }
  const value = element(scratch, end);
  const exact = f64x2.eq(magnitude(value), zero);
  writeReal(out, 0);
  writeReal(out + SLOT, 0);
  addFactor(out, value, g, 1e-60, second);
  v128.store(out + 2 * SLOT, v128.andnot(f64x2.div(magnitude(value), sensitivity), exact));
}
