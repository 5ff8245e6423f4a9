// Kernels take positions and strides in doubles. These helpers turn them into byte addresses and SIMD lanes.

/** The shift wraps into an unsigned address, so the upper 2 GiB and negative strides need no special case. */
export function bytes(doubles: i32): usize {
  return <usize>(doubles << 3);
}

export function get(position: i32): f64 {
  return load<f64>(bytes(position));
}

export function put(position: i32, value: f64): void {
  store<f64>(bytes(position), value);
}

/** The imaginary part that lies `gap` after a real one; a gap of 0 marks real data. */
export function getImaginary(position: i32, gap: i32): f64 {
  return gap === 0 ? 0 : get(position + gap);
}

/** Zeroes a real or complex entry. */
export function clear(position: i32, gap: i32): void {
  put(position, 0);
  put(position + gap, 0);
}

/** sum + x·y. */
export function plus(sum: v128, x: v128, y: v128): v128 {
  return f64x2.add(sum, f64x2.mul(x, y));
}

/** sum − x·y. */
export function minus(sum: v128, x: v128, y: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(x, y));
}

export function broadcast(address: usize): v128 {
  return v128.load64_splat(address);
}

export function laneSum(x: v128): f64 {
  return f64x2.extract_lane(x, 0) + f64x2.extract_lane(x, 1);
}

/** Two doubles that lie `step` bytes apart. */
export function gather(address: usize, step: usize): v128 {
  return v128.load64_lane(address + step, v128.load64_zero(address), 1);
}

export function scatter(address: usize, step: usize, x: v128): void {
  v128.store64_lane(address, x, 0);
  v128.store64_lane(address + step, x, 1);
}

export function lowLanes(x: v128, y: v128): v128 {
  return v128.shuffle<f64>(x, y, 0, 2);
}

export function highLanes(x: v128, y: v128): v128 {
  return v128.shuffle<f64>(x, y, 1, 3);
}
