// Horner's rule on long Gaussian integers. A limb is a pair of signed 28-bit digits, real and imaginary, in the room
// of one double. Limb j of every number counts 2^(28j), so that no step shifts bits.

const HALF: i64 = 1 << 27;
const MASK: i64 = (1 << 28) - 1;

function at(position: i32): usize {
  return <usize>(position << 3);
}

function storeLimb(address: usize, re: i64, im: i64): void {
  store<i32>(address, <i32>((re & MASK) - HALF));
  store<i32>(address, <i32>((im & MASK) - HALF), 4);
}

/** Columns `first` to `end` of s·x for an x of one limb. Both short products read zeros past the top of s. */
function timesOneLimb(s: usize, x: usize, out: usize, first: i32, end: i32): void {
  const xr = <i64>load<i32>(x);
  const xi = <i64>load<i32>(x, 4);
  let re: i64 = 0;
  let im: i64 = 0;
  const stop = s + at(end);
  const gap = out - s;
  for (let p = s + at(first); p < stop; p += 8) {
    const ar = <i64>load<i32>(p);
    const ai = <i64>load<i32>(p, 4);
    re = (re >> 28) + (ar * xr - ai * xi + HALF);
    im = (im >> 28) + (ar * xi + ai * xr + HALF);
    storeLimb(p + gap, re, im);
  }
}

function timesTwoLimbs(s: usize, x: usize, out: usize, first: i32, end: i32): void {
  const lowRe = <i64>load<i32>(x);
  const lowIm = <i64>load<i32>(x, 4);
  const highRe = <i64>load<i32>(x, 8);
  const highIm = <i64>load<i32>(x, 12);
  let carryRe: i64 = 0;
  let carryIm: i64 = 0;
  const stop = s + at(end);
  const gap = out - s;
  for (let p = s + at(first); p < stop; p += 8) {
    const ar = <i64>load<i32>(p);
    const ai = <i64>load<i32>(p, 4);
    const re = carryRe + (ar * lowRe - ai * lowIm + HALF);
    const im = carryIm + (ar * lowIm + ai * lowRe + HALF);
    storeLimb(p + gap, re, im);
    carryRe = (re >> 28) + (ar * highRe - ai * highIm);
    carryIm = (im >> 28) + (ar * highIm + ai * highRe);
  }
}

function timesLimbs(s: usize, length: i32, x: usize, limbs: i32, out: usize, first: i32, end: i32): void {
  let re: i64 = 0;
  let im: i64 = 0;
  for (let column = first; column < end; column++) {
    re = (re >> 28) + HALF;
    im = (im >> 28) + HALF;
    const from = max(0, column - length + 1);
    const stop = x + at(min(limbs, column + 1));
    let p = s + at(column - from);
    for (let q = x + at(from); q < stop; q += 8) {
      const ar = <i64>load<i32>(p);
      const ai = <i64>load<i32>(p, 4);
      const xr = <i64>load<i32>(q);
      const xi = <i64>load<i32>(q, 4);
      re += ar * xr - ai * xi;
      im += ar * xi + ai * xr;
      p -= 8;
    }
    storeLimb(out + at(column), re, im);
  }
}

/**
 * Evaluates a polynomial, keeping at power k only the limbs from floor((unit − k·logX) / 28) up. Each step is then
 * off by less than 1.6 of that limb in either part, which the later steps enlarge to at most 1.6·2^unit.
 *
 * @param table For each power two integers: the position of the coefficient's limb 0, and its number of limbs.
 * @param x At most 64 limbs from limb `lowest` up. The top one may reach 2³⁰, and the sums still fit 63 bits.
 * @param logX At least log₂|x|, and a multiple of 2⁻¹⁶ so that the cuts are exact.
 * @param result With `spare`, two buffers that have three limbs of room before them. The first integer of `spare`
 * receives the number of limbs in `result`.
 */
export function hornerLimbs(
  degree: i32,
  table: i32,
  x: i32,
  limbs: i32,
  lowest: i32,
  logX: f64,
  unit: f64,
  result: i32,
  spare: i32,
): void {
  let s = at(degree & 1 ? result : spare);
  let next = at(degree & 1 ? spare : result);
  let length = 0;
  let previousCut = 0;
  for (let k = degree; k >= 0; k--) {
    const cut = <i32>floor((unit - <f64>k * logX) / 28);
    if (length > 0) {
      const shift = cut - previousCut - lowest;
      const end = length + limbs + 1;
      const out = next - at(shift);
      v128.store(s + at(length), i64x2.splat(0));
      store<i64>(s + at(length), 0, 16);
      if (limbs === 1) timesOneLimb(s, at(x), out, max(0, shift - 2), end);
      else if (limbs === 2) timesTwoLimbs(s, at(x), out, max(0, shift - 3), end);
      else timesLimbs(s, length, at(x), limbs, out, max(0, shift - 2), end);
      length = max(0, end - shift);
    }
    previousCut = cut;
    const used = s;
    s = next;
    next = used;

    // Added without carries: the next product takes digits of up to 1.5·2²⁸.
    const top = load<i32>(at(table + k), 4) - cut;
    const from = max(0, -cut);
    if (top > from) {
      for (; length <= top; length++) store<i64>(s + at(length), 0);
      const gap = at(load<i32>(at(table + k)) + cut) - s;
      const stop = s + at(top);
      // Two limbs at a time; every coefficient is followed by a zero limb.
      for (let p = s + at(from); p < stop; p += 16) v128.store(p, i32x4.add(v128.load(p), v128.load(p + gap)));
    }
    while (length > 0 && load<i64>(s + at(length - 1)) === 0) length--;
  }
  store<i32>(at(spare), length);
}
