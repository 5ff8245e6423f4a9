// What every iteration does before and after it forms its step.
import { BEST, DONE, NEWTON, NOISE, PARTNER, RESIDUAL, STEP } from "../src/iteration/record";
import { get, put, UNIT_ROUNDOFF } from "./scalars";

/**
 * Marks a point as done once its residual is rounding noise. A bound on the noise is seldom sharp, so a point
 * within it goes on for as long as its residual halves.
 */
export function stopsInNoise(record: i32): bool {
  const residual = get(record + RESIDUAL);
  if (!(residual <= get(record + NOISE))) return false;
  if (residual === 0 || residual >= 0.5 * get(record + BEST)) {
    put(record + DONE, 1);
    return true;
  }
  put(record + BEST, residual);
  return false;
}

/** Subtracts a step from point i, and marks it as done if Newton's correction was below its last digit. */
export function takeStep(re: i32, im: i32, i: i32, record: i32, stepRe: f64, stepIm: f64): void {
  const x = get(re + i);
  const y = get(im + i);
  const size = abs(x) + abs(y);
  const settled = abs(get(record + NEWTON)) + abs(get(record + NEWTON + 1)) <= 2 * UNIT_ROUNDOFF * size;
  let newX = x - stepRe;
  let newY = y - stepIm;
  if (settled) put(record + DONE, 1);
  if (!(abs(newX) + abs(newY) < 1e308) || (!settled && newX === x && newY === y)) {
    if (settled) return;
    // A critical point, a collision or an overflow: turn aside and inwards.
    newX = size === 0 ? 0.006 : 0.8 * x - 0.1 * y;
    newY = size === 0 ? 0.008 : 0.8 * y + 0.1 * x;
  }
  put(re + i, newX);
  put(im + i, newY);
  put(record + STEP, abs(newX - x) + abs(newY - y));
  const partner = <i32>get(record + PARTNER);
  if (partner >= 0) {
    put(re + partner, newX);
    put(im + partner, -newY);
  }
}
