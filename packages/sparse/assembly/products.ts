// Products of compressed columns with one vector. The two lanes hold the parts of a complex entry of the vector.
// A gap of 0 marks real data, and the signs conjugate: −1 for a conjugated view, otherwise 1.
import { addProduct, address, integer, turn } from "./entries";

function loadParts(at: usize, gap: usize): v128 {
  return gap === 0 ? v128.load64_zero(at) : v128.load64_lane(at + gap, v128.load64_zero(at), 1);
}

function addParts(at: usize, gap: usize, z: v128): void {
  store<f64>(at, load<f64>(at) + f64x2.extract_lane(z, 0));
  if (gap !== 0) store<f64>(at + gap, load<f64>(at + gap) + f64x2.extract_lane(z, 1));
}

/** y ← y + αAx, over the columns from `from` up to `to`. */
export function scatterProduct(
  from: i32,
  to: i32,
  starts: i32,
  indices: i32,
  values: i32,
  gap: i32,
  sign: f64,
  alpha: f64,
  x: i32,
  xGap: i32,
  xDown: i32,
  xSign: f64,
  y: i32,
  yGap: i32,
  yDown: i32,
  ySign: f64,
): void {
  const factor = f64x2(alpha, alpha * xSign * ySign);
  const turned = f64x2.splat(sign * ySign);
  for (let j = from, k = integer(address(starts), from); j < to; j++) {
    const end = integer(address(starts), j + 1);
    if (k === end) continue;
    const z = f64x2.mul(factor, loadParts(address(x + j * xDown), address(xGap)));
    const iz = f64x2.mul(turn(z), turned);
    for (; k < end; k++) {
      let term = f64x2.mul(z, v128.load64_splat(address(values + k)));
      if (gap !== 0) term = addProduct(term, iz, v128.load64_splat(address(values + gap + k)));
      addParts(address(y + integer(address(indices), k) * yDown), address(yGap), term);
    }
  }
}

/** y ← y + αAᵀx, over the columns from `from` up to `to`. */
export function gatherProduct(
  from: i32,
  to: i32,
  starts: i32,
  indices: i32,
  values: i32,
  gap: i32,
  sign: f64,
  alpha: f64,
  x: i32,
  xGap: i32,
  xDown: i32,
  xSign: f64,
  y: i32,
  yGap: i32,
  yDown: i32,
  ySign: f64,
): void {
  const factor = f64x2(alpha, alpha * xSign * ySign);
  const turned = f64x2.splat(sign * ySign);
  for (let j = from, k = integer(address(starts), from); j < to; j++) {
    const end = integer(address(starts), j + 1);
    if (k === end) continue;
    let byReal = f64x2.splat(0);
    let byImaginary = byReal;
    for (; k < end; k++) {
      const z = loadParts(address(x + integer(address(indices), k) * xDown), address(xGap));
      byReal = addProduct(byReal, z, v128.load64_splat(address(values + k)));
      if (gap !== 0) byImaginary = addProduct(byImaginary, z, v128.load64_splat(address(values + gap + k)));
    }
    let sum = f64x2.mul(factor, byReal);
    if (gap !== 0) sum = addProduct(sum, turned, turn(f64x2.mul(factor, byImaginary)));
    addParts(address(y + j * yDown), address(yGap), sum);
  }
}
