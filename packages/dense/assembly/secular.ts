// The eigenproblem of D + ρzzᵀ, for ρ > 0, ‖z‖ ≤ 1, increasing poles d and no zero in z. Its eigenvalues are the roots
// of f(λ) = 1/ρ + Σ zᵢ²/(dᵢ − λ). Each is kept as its nearest pole (the origin) and an offset from there, so that every
// difference dᵢ − λ has full relative accuracy.
import { bytes, get, laneSum, plus, put } from "./lanes";
import { assign, fill } from "./vector";

const ROUNDOFF: f64 = 1.1102230246251565e-16;
/** From this step on every other one bisects, which closes any bracket well within the cap. */
const PATIENCE = 16;
const MOST_STEPS = 200;

/** Finds root j by the rational interpolation of Li (1993), inside a bracket. Returns 0 if the cap was reached. */
export function findSecularRoot(n: i32, d: i32, z: i32, rho: f64, j: i32, origins: i32, offsets: i32): i32 {
  const last = j === n - 1;
  let pole = j;
  let offset = last ? rho : (get(d + j + 1) - get(d + j)) / 2;
  let below = sumPoles(0, j, d, z, get(d + j), offset);
  let above = sumPoles(j + 2, n, d, z, get(d + j), offset);
  // The bracket: `inner` is the end nearer the origin. The origin's term cannot outweigh all those of the other sign.
  let inner = (rho * square(get(z + j))) / 2;
  let outer = 2 * rho;
  let far = below;
  let near = f64x2.splat(0);
  if (!last) {
    const left = f64x2.add(below, term(get(z + j), -offset));
    const right = f64x2.add(above, term(get(z + j + 1), offset));
    if (1 / rho + value(left) + value(right) >= 0) {
      inner = square(get(z + j)) / (1 / rho + value(right)) / 2;
      near = below;
      far = right;
    } else {
      pole = j + 1;
      offset = -offset;
      inner = square(get(z + pole)) / value(left) / 2;
      near = above;
      far = left;
    }
    outer = offset;
  }
  const origin = get(d + pole);
  const neighbour = n === 1 ? -rho : get(d + (last ? j - 1 : 2 * j + 1 - pole)) - origin;
  let fixedWeight = false;
  let previous: f64 = 0;
  let steps = 0;
  for (; steps < MOST_STEPS; steps++) {
    const own = term(get(z + pole), -offset);
    const f = 1 / rho + value(far) + value(near) + value(own);
    if (abs(f) <= 4 * ROUNDOFF * (1 / rho + abs(value(far)) + abs(value(near) + value(own)))) break;
    if (f * offset > 0) outer = offset;
    else inner = offset;
    if (abs(outer - inner) <= 4 * ROUNDOFF * abs(offset)) break;
    // The poles behind the origin are lumped with it or with its neighbour, changing over when progress is slow.
    if (f * previous > 0 && abs(f) > abs(previous) / 10) fixedWeight = !fixedWeight;
    previous = f;
    const ownSlope = slope(own) + (fixedWeight ? 0 : slope(near));
    const farSlope = slope(far) + (fixedWeight ? slope(near) : 0);
    offset = interpolate(f, offset, ownSlope, neighbour, farSlope, last);
    if (!((offset - inner) * (outer - offset) > 0) || (steps >= PATIENCE && (steps & 1) === 0)) {
      offset = copysign(sqrt(inner * outer), outer);
    }
    below = sumPoles(0, pole, d, z, origin, offset);
    above = sumPoles(pole + 1, n, d, z, origin, offset);
    near = pole === j && !last ? below : above;
    far = pole === j && !last ? above : below;
  }
  put(origins + j, origin);
  put(offsets + j, offset);
  return steps < MOST_STEPS ? 1 : 0;
}

/** The root of c + s/(0 − x) + S/(neighbour − x), which matches f and the two shares of its slope at x = offset. */
function interpolate(f: f64, offset: f64, ownSlope: f64, neighbour: f64, farSlope: f64, last: bool): f64 {
  const gap = neighbour - offset;
  const c = f + offset * ownSlope - gap * farSlope;
  const a = (gap - offset) * f + offset * gap * (ownSlope + farSlope);
  const next = offset + quadraticRoot(c, a, -offset * gap * f, last);
  if (next / offset > 0.125) return next;
  // A correction would cancel here, so solve for the offset itself.
  const s = offset * offset * ownSlope;
  return quadraticRoot(c, c * neighbour + s + gap * gap * farSlope, s * neighbour, last);
}

/** The root of cx² − ax + b that lies between the model's poles, or beyond them. */
function quadraticRoot(c: f64, a: f64, b: f64, beyond: bool): f64 {
  const root = sqrt(abs(a * a - 4 * b * c)) * (beyond ? 1 : -1);
  return a * root >= 0 ? (a + root) / (2 * c) : (2 * b) / (a - root);
}

/** The terms of f for poles `from` up to `to`: their sum in the first lane, and its derivative in the second. */
function sumPoles(from: i32, to: i32, d: i32, z: i32, origin: f64, offset: f64): v128 {
  const origins = f64x2.splat(origin);
  const offsets = f64x2.splat(offset);
  let values = f64x2.splat(0);
  let slopes = values;
  let i = from;
  for (; i + 2 <= to; i += 2) {
    const weight = v128.load(bytes(z + i));
    const ratio = f64x2.div(weight, f64x2.sub(f64x2.sub(v128.load(bytes(d + i)), origins), offsets));
    values = plus(values, weight, ratio);
    slopes = plus(slopes, ratio, ratio);
  }
  const sums = f64x2(laneSum(values), laneSum(slopes));
  return i < to ? f64x2.add(sums, term(get(z + i), get(d + i) - origin - offset)) : sums;
}

function term(weight: f64, distance: f64): v128 {
  const ratio = weight / distance;
  return f64x2(weight * ratio, ratio * ratio);
}

function value(sums: v128): f64 {
  return f64x2.extract_lane(sums, 0);
}

function slope(sums: v128): f64 {
  return f64x2.extract_lane(sums, 1);
}

function square(x: f64): f64 {
  return x * x;
}

/**
 * Replaces z by a multiple of the vector for which the computed roots are exact. Eigenvectors made from that are
 * orthogonal however close the roots lie (Gu and Eisenstat, 1995). `spare` has n doubles.
 */
export function fitSecularWeights(n: i32, d: i32, z: i32, origins: i32, offsets: i32, spare: i32): void {
  fill(n, 1, spare, 1);
  for (let j = 0; j < n; j++) {
    const origin = get(origins + j);
    const offset = get(offsets + j);
    multiplyByRatios(0, j, d, get(d + j), origin, offset, spare);
    put(spare + j, get(spare + j) * (get(d + j) - origin - offset));
    multiplyByRatios(j + 1, n, d, get(d + j), origin, offset, spare);
  }
  for (let i = 0; i < n; i++) put(z + i, copysign(sqrt(abs(get(spare + i))), get(z + i)));
}

function multiplyByRatios(from: i32, to: i32, d: i32, pole: f64, origin: f64, offset: f64, products: i32): void {
  let i = from;
  for (; i + 2 <= to; i += 2) {
    const poles = v128.load(bytes(d + i));
    const toRoot = f64x2.sub(f64x2.sub(poles, f64x2.splat(origin)), f64x2.splat(offset));
    const ratio = f64x2.div(toRoot, f64x2.sub(poles, f64x2.splat(pole)));
    v128.store(bytes(products + i), f64x2.mul(v128.load(bytes(products + i)), ratio));
  }
  if (i < to) put(products + i, get(products + i) * ((get(d + i) - origin - offset) / (get(d + i) - pole)));
}

/** Writes the unit eigenvector of one root to x. Here the poles may come in any order. */
export function formSecularVector(n: i32, d: i32, z: i32, origin: f64, offset: f64, x: i32): void {
  let squares = f64x2.splat(0);
  let i = 0;
  for (; i + 2 <= n; i += 2) {
    const toRoot = f64x2.sub(f64x2.sub(v128.load(bytes(d + i)), f64x2.splat(origin)), f64x2.splat(offset));
    const entries = f64x2.div(v128.load(bytes(z + i)), toRoot);
    v128.store(bytes(x + i), entries);
    squares = plus(squares, entries, entries);
  }
  let sum = laneSum(squares);
  if (i < n) {
    put(x + i, get(z + i) / (get(d + i) - origin - offset));
    sum += square(get(x + i));
  }
  assign(n, 1 / sqrt(sum), x, 1, x, 1);
}
