// Fronts and factors keep the two parts of a complex entry side by side, so that one entry is one vector and an
// indexed update is one instruction. `w` is the number of doubles in an entry: 1 or 2.

/** The byte address of a workspace position. */
export function address(position: i32): usize {
  return <usize>(position << 3);
}

export function integer(list: usize, k: i32): i32 {
  return load<i32>(list + <usize>(k << 2));
}

export function setInteger(list: usize, k: i32, value: i32): void {
  store<i32>(list + <usize>(k << 2), value);
}

export function read(at: usize, w: i32): v128 {
  return w === 2 ? v128.load(at) : v128.load64_zero(at);
}

export function write(at: usize, w: i32, z: v128): void {
  if (w === 2) v128.store(at, z);
  else v128.store64_lane(at, z, 0);
}

export function flip(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}

/** i·z. V8 builds a vector constant anew at each use, so this has none. */
export function turn(z: v128): v128 {
  return v128.shuffle<f64>(f64x2.neg(z), z, 1, 2);
}

export function realLanes(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 0, 0);
}

export function imaginaryLanes(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 1);
}

/** (Im z, −Im z), so that a·z = a·Re z + flip(a·alternating(z)), lane by lane. */
export function alternating(z: v128): v128 {
  return v128.shuffle<f64>(z, f64x2.neg(z), 1, 3);
}

export function addProduct(sum: v128, x: v128, y: v128): v128 {
  return f64x2.add(sum, f64x2.mul(x, y));
}

export function complexProduct(a: v128, b: v128): v128 {
  return addProduct(f64x2.mul(a, realLanes(b)), turn(a), imaginaryLanes(b));
}

/** |Re| + |Im|. */
export function size(z: v128): f64 {
  const parts = f64x2.abs(z);
  return f64x2.extract_lane(parts, 0) + f64x2.extract_lane(parts, 1);
}

/** 1/z, with no square out of range. */
export function reciprocal(z: v128): v128 {
  if (f64x2.extract_lane(z, 1) === 0) return f64x2(1 / f64x2.extract_lane(z, 0), 0);
  const scale = f64x2.splat(1 / size(z));
  const unit = f64x2.mul(z, scale);
  return f64x2.mul(f64x2.div(f64x2.mul(unit, f64x2(1, -1)), f64x2.splat(size(f64x2.mul(unit, unit)))), scale);
}
