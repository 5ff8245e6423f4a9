import { timesPowerOfTwo } from "@polyeig/core";
import { type Dyadic, fromScaled, minus, toScaled } from "./dyadic.js";
import { type Scaled, scaled, scaledLog } from "./scaled.js";

/** Exponents are multiples of this, so that in most problems all of them are 0. */
const STRIDE = 256;
const STRIDE_FACTOR = 1.157920892373162e77;
/** A squared difference this far below the squared modulus has used up half of a double-double. */
const CANCELLATION = 1e-27;

/** ∏(z_i − z_j) over some j, and the nearest of them with log₂ of its distance. */
export interface Row {
  readonly product: Scaled;
  readonly nearest: number;
  readonly separation: number;
}

/** Exact points whose differences come to full relative precision: from double-doubles unless they cancel too far. */
export class Points {
  readonly exact: Dyadic[] = [];
  /** log₂ of each modulus. */
  readonly logs: Float64Array;
  /** The last difference, in three numbers like a `Scaled`, with a mantissa between 2⁻¹⁷⁵ and 2¹³⁰ or zero. */
  readonly last: Float64Array = new Float64Array(3);
  /** For each point: the leading parts, the trailing parts, and the exponent. */
  private readonly parts: Float64Array;

  constructor(points: readonly Dyadic[], room = points.length) {
    this.logs = new Float64Array(room);
    this.parts = new Float64Array(5 * room);
    for (let i = 0; i < points.length; i++) this.set(i, points[i]);
  }

  set(i: number, z: Dyadic): void {
    const rough = toScaled(z);
    const leading = fromScaled(rough);
    const high = toScaled(leading);
    const low = toScaled(minus(z, leading));
    const log = scaledLog(rough);
    const exp = log === -Infinity ? 0 : STRIDE * Math.round(log / STRIDE);
    this.exact[i] = z;
    this.logs[i] = log;
    const { parts } = this;
    parts[5 * i] = timesPowerOfTwo(high.re, high.exp - exp);
    parts[5 * i + 1] = timesPowerOfTwo(high.im, high.exp - exp);
    parts[5 * i + 2] = timesPowerOfTwo(low.re, low.exp - exp);
    parts[5 * i + 3] = timesPowerOfTwo(low.im, low.exp - exp);
    parts[5 * i + 4] = exp;
  }

  /** Puts z_i − z_j into `last`, with a relative error below 2⁻⁵¹, and returns the square of its mantissa. */
  subtract(i: number, j: number): number {
    const { parts, last } = this;
    const a = 5 * i;
    const b = 5 * j;
    const re = parts[a] - parts[b] + (parts[a + 2] - parts[b + 2]);
    const im = parts[a + 1] - parts[b + 1] + (parts[a + 3] - parts[b + 3]);
    const square = re * re + im * im;
    if (parts[a + 4] !== parts[b + 4] || square <= CANCELLATION * (parts[a] * parts[a] + parts[a + 1] * parts[a + 1])) {
      return this.subtractWithCare(i, j);
    }
    last[0] = re;
    last[1] = im;
    last[2] = parts[a + 4];
    return square;
  }

  private subtractWithCare(i: number, j: number): number {
    const { parts, last, logs } = this;
    if (Math.abs(logs[i] - logs[j]) > 2) {
      const exp = parts[5 * (logs[i] > logs[j] ? i : j) + 4];
      const part = (k: number): number => timesPowerOfTwo(parts[k], parts[k - (k % 5) + 4] - exp);
      last[0] = part(5 * i) - part(5 * j);
      last[1] = part(5 * i + 1) - part(5 * j + 1);
      last[2] = exp;
    } else {
      const { re, im, exp } = toScaled(minus(this.exact[i], this.exact[j]));
      last[0] = re;
      last[1] = im;
      last[2] = exp;
    }
    return last[0] * last[0] + last[1] * last[1];
  }

  difference(i: number, j: number): Scaled {
    this.subtract(i, j);
    return scaled(this.last[0], this.last[1], this.last[2]);
  }

  /** log₂|z_i − z_j|. */
  distance(i: number, j: number): number {
    return Math.log2(this.subtract(i, j)) / 2 + this.last[2];
  }

  /** Over the listed points other than i. Each factor adds a relative error below 2⁻⁵⁰. */
  row(i: number, others: Int32Array): Row {
    const { parts, last } = this;
    const highRe = parts[5 * i];
    const highIm = parts[5 * i + 1];
    const lowRe = parts[5 * i + 2];
    const lowIm = parts[5 * i + 3];
    const limit = parts[5 * i + 4] === 0 ? CANCELLATION * (highRe * highRe + highIm * highIm) : Infinity;
    let re = 1;
    let im = 0;
    let exp = 0;
    let nearest = -1;
    let separation = Infinity;
    let plainLeast = Infinity;
    let plainNearest = -1;
    for (let k = 0; k < others.length; k++) {
      const j = others[k];
      // The common case of `subtract`, spelled out since this loop runs n² times a round.
      let dRe = highRe - parts[5 * j] + (lowRe - parts[5 * j + 2]);
      let dIm = highIm - parts[5 * j + 1] + (lowIm - parts[5 * j + 3]);
      const square = dRe * dRe + dIm * dIm;
      if (square > limit && parts[5 * j + 4] === 0) {
        if (square < plainLeast) {
          plainLeast = square;
          plainNearest = j;
        }
      } else {
        if (j === i) continue;
        const log = this.distance(i, j);
        if (log < separation) nearest = j;
        separation = Math.min(separation, log);
        dRe = last[0];
        dIm = last[1];
        exp += last[2];
      }
      const next = re * dRe - im * dIm;
      im = re * dIm + im * dRe;
      re = next;
      const size = Math.abs(re) + Math.abs(im);
      if (size > 1e80 || size < 1e-80) {
        const factor = size > 1 ? 1 / STRIDE_FACTOR : STRIDE_FACTOR;
        re *= factor;
        im *= factor;
        exp += size > 1 ? STRIDE : -STRIDE;
      }
    }
    const plain = Math.log2(plainLeast) / 2;
    if (plain < separation) return { product: scaled(re, im, exp), nearest: plainNearest, separation: plain };
    return { product: scaled(re, im, exp), nearest, separation };
  }
}

/** 0, 1, …, count − 1. */
export function indices(count: number): Int32Array {
  return new Int32Array(count).map((_, i) => i);
}
