// The two inner loops of Gaussian elimination on the generators of a Cauchy-like matrix. A generator is a complex
// n×rank block with its nodes as one more column; positions, strides and gaps count doubles.

function at(position: i32): usize {
  return <usize>(position << 3);
}

/** The last of an odd number of rows is loaded into both lanes. */
function loadPair(address: usize, single: bool): v128 {
  return single ? v128.load64_splat(address) : v128.load(address);
}

function storePair(address: usize, x: v128, single: bool): void {
  if (single) v128.store64_lane(address, x, 0);
  else v128.store(address, x);
}

function squares(re: v128, im: v128): v128 {
  return f64x2.add(f64x2.mul(re, re), f64x2.mul(im, im));
}

/**
 * lineᵢ ← sign·(row i of the generator)·(the other generator's row) / (nodeᵢ − that row's node).
 * Returns the index of the largest entry.
 */
export function cauchyLine(
  n: i32,
  rank: i32,
  generator: i32,
  across: i32,
  gap: i32,
  other: i32,
  otherAcross: i32,
  otherGap: i32,
  sign: f64,
  line: i32,
  lineGap: i32,
): i32 {
  const step = at(across);
  const apart = at(gap);
  const otherStep = at(otherAcross);
  const otherApart = at(otherGap);
  const nodeRe = v128.load64_splat(at(other + rank * otherAcross));
  const nodeIm = v128.load64_splat(at(other + rank * otherAcross + otherGap));
  const signs = f64x2.splat(sign);
  let largest = f64x2.splat(-1);
  let best = 0;
  for (let i = 0; i < n; i += 2) {
    const single = i + 1 === n;
    let re = f64x2.splat(0);
    let im = re;
    let p = at(generator + i);
    for (let a = 0, q = at(other); a < rank; a++, p += step, q += otherStep) {
      const x = loadPair(p, single);
      const y = loadPair(p + apart, single);
      const c = v128.load64_splat(q);
      const d = v128.load64_splat(q + otherApart);
      re = f64x2.add(re, f64x2.sub(f64x2.mul(x, c), f64x2.mul(y, d)));
      im = f64x2.add(im, f64x2.add(f64x2.mul(x, d), f64x2.mul(y, c)));
    }
    const dx = f64x2.sub(loadPair(p, single), nodeRe);
    const dy = f64x2.sub(loadPair(p + apart, single), nodeIm);
    const factor = f64x2.div(signs, squares(dx, dy));
    const entryRe = f64x2.mul(factor, f64x2.add(f64x2.mul(re, dx), f64x2.mul(im, dy)));
    const entryIm = f64x2.mul(factor, f64x2.sub(f64x2.mul(im, dx), f64x2.mul(re, dy)));
    storePair(at(line + i), entryRe, single);
    storePair(at(line + lineGap + i), entryIm, single);
    const size = squares(entryRe, entryIm);
    if (v128.any_true(f64x2.gt(size, largest))) {
      const lane = <i32>(f64x2.extract_lane(size, 1) > f64x2.extract_lane(size, 0));
      best = i + lane;
      largest = f64x2.splat(max(f64x2.extract_lane(size, 0), f64x2.extract_lane(size, 1)));
    }
  }
  return best;
}

/** Row i of the generator loses lineᵢ times the row at `pivot`. Returns the index of the longest new row. */
export function reduceGenerator(
  n: i32,
  rank: i32,
  generator: i32,
  across: i32,
  gap: i32,
  pivot: i32,
  line: i32,
  lineGap: i32,
): i32 {
  const step = at(across);
  const apart = at(gap);
  let largest = f64x2.splat(-1);
  let best = 0;
  for (let i = 0; i < n; i += 2) {
    const single = i + 1 === n;
    const x = loadPair(at(line + i), single);
    const y = loadPair(at(line + lineGap + i), single);
    let size = f64x2.splat(0);
    for (let a = 0, p = at(generator + i), q = at(pivot); a < rank; a++, p += step, q += step) {
      const c = v128.load64_splat(q);
      const d = v128.load64_splat(q + apart);
      const re = f64x2.sub(loadPair(p, single), f64x2.sub(f64x2.mul(x, c), f64x2.mul(y, d)));
      const im = f64x2.sub(loadPair(p + apart, single), f64x2.add(f64x2.mul(x, d), f64x2.mul(y, c)));
      storePair(p, re, single);
      storePair(p + apart, im, single);
      size = f64x2.add(size, squares(re, im));
    }
    if (v128.any_true(f64x2.gt(size, largest))) {
      const lane = <i32>(f64x2.extract_lane(size, 1) > f64x2.extract_lane(size, 0));
      best = i + lane;
      largest = f64x2.splat(max(f64x2.extract_lane(size, 0), f64x2.extract_lane(size, 1)));
    }
  }
  return best;
}
