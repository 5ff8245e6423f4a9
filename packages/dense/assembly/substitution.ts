// Forward substitution with a small lower triangle L of order n, on two right-hand sides at a time, one in each lane.
// An odd last right-hand side fills both lanes. `spare` has 4n doubles.
import { broadcast, bytes, gather, minus, plus, scatter } from "./lanes";

export function substituteReal(
  n: i32,
  l: i32,
  down: i32,
  across: i32,
  unit: i32,
  count: i32,
  b: i32,
  bDown: i32,
  bAcross: i32,
  spare: i32,
): void {
  const solved = bytes(spare);
  for (let j = 0; j < count; j += 2) {
    const lane = j + 1 < count ? bytes(bAcross) : 0;
    for (let i = 0; i < n; i++) {
      const target = bytes(b + i * bDown + j * bAcross);
      const end = solved + bytes(2 * i);
      let x = gather(target, lane);
      let p = bytes(l + i * down);
      for (let q = solved; q < end; q += 16, p += bytes(across)) x = minus(x, broadcast(p), v128.load(q));
      if (!unit) x = f64x2.div(x, broadcast(p));
      v128.store(end, x);
      scatter(target, lane, x);
    }
  }
}

/** The imaginary parts lie `lGap` and `bGap` after the real ones, and those of L count with `sign`. */
export function substituteComplex(
  n: i32,
  l: i32,
  lGap: i32,
  sign: f64,
  down: i32,
  across: i32,
  unit: i32,
  count: i32,
  b: i32,
  bGap: i32,
  bDown: i32,
  bAcross: i32,
  spare: i32,
): void {
  const solved = bytes(spare);
  const signs = f64x2.splat(sign);
  for (let j = 0; j < count; j += 2) {
    const lane = j + 1 < count ? bytes(bAcross) : 0;
    for (let i = 0; i < n; i++) {
      const target = bytes(b + i * bDown + j * bAcross);
      const end = solved + bytes(4 * i);
      // A conjugated L is handled by solving for the conjugate of x.
      let re = gather(target, lane);
      let im = f64x2.mul(signs, gather(target + bytes(bGap), lane));
      let p = bytes(l + i * down);
      for (let q = solved; q < end; q += 32, p += bytes(across)) {
        const lRe = broadcast(p);
        const lIm = broadcast(p + bytes(lGap));
        re = f64x2.sub(re, minus(f64x2.mul(lRe, v128.load(q)), lIm, v128.load(q + 16)));
        im = f64x2.sub(im, plus(f64x2.mul(lRe, v128.load(q + 16)), lIm, v128.load(q)));
      }
      if (!unit) {
        const size = f64x2.pmax(f64x2.abs(broadcast(p)), f64x2.abs(broadcast(p + bytes(lGap))));
        const c = f64x2.div(broadcast(p), size);
        const s = f64x2.div(broadcast(p + bytes(lGap)), size);
        const divisor = f64x2.mul(plus(f64x2.mul(c, c), s, s), size);
        const turned = plus(f64x2.mul(re, c), im, s);
        im = f64x2.div(minus(f64x2.mul(im, c), re, s), divisor);
        re = f64x2.div(turned, divisor);
      }
      v128.store(end, re);
      v128.store(end + 16, im);
      scatter(target, lane, re);
      scatter(target + bytes(bGap), lane, f64x2.mul(signs, im));
    }
  }
}
