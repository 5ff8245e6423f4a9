// The logarithmic derivatives of the determinant of a full matrix at two points, by Gaussian elimination.
import { bytes, UNIT_ROUNDOFF } from "../scalars";
import {
  addProduct,
  element,
  end,
  entry,
  fillIrregular,
  im,
  invert,
  norm,
  plane,
  re,
  reciprocal,
  SLOT,
  scratch,
  setProduct,
  subtractProduct,
  write,
  writeReal,
} from "./slots";

function exchange(a: usize, b: usize, count: i32): void {
  for (let at: usize = 0; at < <usize>count * SLOT; at += 16) {
    const kept = load<f64>(a + at);
    store<f64>(a + at, load<f64>(b + at));
    store<f64>(b + at, kept);
  }
}

/** Each lane has its own pivot. */
function choosePivot(k: i32, lane: usize, planes: i32): void {
  let best = k;
  let largest: f64 = 0;
  for (let i = k; i < end; i++) {
    const size = abs(load<f64>(entry(i, k) + lane)) + abs(load<f64>(entry(i, k) + lane, 16));
    if (size > largest) best = i;
    largest = max(largest, size);
  }
  if (best === k) return;
  for (let m = 0, at = lane; m < planes; m++, at += plane) exchange(entry(k, 0) + at, entry(best, 0) + at, end);
  exchange(element(scratch, k) + lane, element(scratch, best) + lane, 1);
}

function subtractRow(target: usize, factor: usize, source: usize, count: i32): void {
  const x = re(factor);
  const y = im(factor);
  for (const stop = element(target, count); target < stop; target += SLOT, source += SLOT) {
    const a = re(source);
    const b = im(source);
    write(
      target,
      f64x2.add(f64x2.sub(re(target), f64x2.mul(x, a)), f64x2.mul(y, b)),
      f64x2.sub(f64x2.sub(im(target), f64x2.mul(x, b)), f64x2.mul(y, a)),
    );
  }
}

/** Writes zS₁ = tr X₁, z²S₂ = tr X₁² − 2 tr X₂ and a bound on the least singular value, for Xₘ = P⁻¹·(plane m). */
export function generalSums(second: bool, position: i32): void {
  const out = bytes(position);
  const planes = second ? 3 : 2;
  // Two right sides test for singularity: an irregular one, and the one that the last pivot answers.
  const b = scratch;
  const unit = scratch + plane;
  fillIrregular(b, 0);
  const length = norm(b);
  for (let k = 0; k < end; k++) {
    choosePivot(k, 0, planes);
    choosePivot(k, 8, planes);
    invert(entry(k, k), entry(k, k), UNIT_ROUNDOFF * UNIT_ROUNDOFF);
    writeReal(element(unit, k), k === end - 1 ? 1 : 0);
    for (let i = k + 1; i < end; i++) {
      const factor = entry(i, k);
      setProduct(factor, factor, entry(k, k));
      subtractRow(factor + SLOT, factor, entry(k, k + 1), end - k - 1);
      subtractRow(entry(i, 0) + plane, factor, entry(k, 0) + plane, end);
      if (second) subtractRow(entry(i, 0) + 2 * plane, factor, entry(k, 0) + 2 * plane, end);
      subtractProduct(element(b, i), factor, element(b, k));
    }
  }
  for (let i = end - 1; i >= 0; i--) {
    for (let m = 1, at = plane; m < planes; m++, at += plane) {
      // A trace needs only the lower triangle.
      const count = second && m === 1 ? end : i + 1;
      for (let k = i + 1; k < end; k++) subtractRow(entry(i, 0) + at, entry(i, k), entry(k, 0) + at, count);
      for (let j = 0; j < count; j++) setProduct(entry(i, j) + at, entry(i, j) + at, entry(i, i));
    }
    for (let x = b; x <= unit; x += plane) {
      for (let k = i + 1; k < end; k++) subtractProduct(element(x, i), entry(i, k), element(x, k));
      setProduct(element(x, i), element(x, i), entry(i, i));
    }
  }
  const squares = out + SLOT;
  writeReal(out, 0);
  writeReal(squares, 0);
  for (let i = 0; i < end; i++) {
    const slope = entry(i, i) + plane;
    write(out, f64x2.add(re(out), re(slope)), f64x2.add(im(out), im(slope)));
    if (!second) continue;
    for (let j = 0; j < end; j++) addProduct(squares, entry(i, j) + plane, entry(j, i) + plane);
    const bend = slope + plane;
    write(
      squares,
      f64x2.sub(re(squares), f64x2.add(re(bend), re(bend))),
      f64x2.sub(im(squares), f64x2.add(im(bend), im(bend))),
    );
  }
  v128.store(out + 2 * SLOT, f64x2.pmin(f64x2.div(length, norm(b)), reciprocal(norm(unit))));
}
