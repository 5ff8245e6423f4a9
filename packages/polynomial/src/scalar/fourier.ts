import type { ComplexVector, Vector } from "@polyeig/core";

/** e^(2πi·turns/of) for whole numbers. The angle is reduced exactly, so quarter turns are exact too. */
export function unitRoot(turns: number, of: number): readonly [re: number, im: number] {
  const quarters = Math.round((4 * turns) / of);
  const angle = (Math.PI * (4 * turns - quarters * of)) / (2 * of);
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  const quadrant = ((quarters % 4) + 4) % 4;
  return quadrant === 0 ? [c, s] : quadrant === 1 ? [0 - s, c] : quadrant === 2 ? [-c, 0 - s] : [s, -c];
}

/** The numbers e^(2πi·turns(j)/of) for j below `length`. */
export function unitRoots(length: number, of: number, turns: (j: number) => number): ComplexVector {
  const [re, im] = [new Float64Array(length), new Float64Array(length)];
  for (let j = 0; j < length; j++) [re[j], im[j]] = unitRoot(turns(j), of);
  return { re, im };
}

/** A complex copy, cut or padded with zeros to the given length. */
export function complexCopy(x: Vector, length: number = x.re.length): ComplexVector {
  const [re, im] = [new Float64Array(length), new Float64Array(length)];
  re.set(x.re.subarray(0, length));
  if (x.im) im.set(x.im.subarray(0, length));
  return { re, im };
}

/** xⱼ ← xⱼyⱼ for each entry of y, or xⱼȳⱼ with `sign` −1. */
export function multiplyEntries({ re, im }: ComplexVector, y: ComplexVector, sign = 1): void {
  for (let j = 0; j < y.re.length; j++) {
    const a = re[j];
    const d = sign * y.im[j];
    re[j] = a * y.re[j] - im[j] * d;
    im[j] = a * d + im[j] * y.re[j];
  }
}

export function powerOfTwoFrom(length: number): number {
  return length <= 1 ? 1 : 2 ** (32 - Math.clz32(length - 1));
}

/** The twiddle factors of the longest transform so far; shorter ones take every second, fourth, and so on. */
let twiddles: ComplexVector | undefined;

/** In place, with the exponent's sign +, for a power of two. Exchanging the two parts gives the other sign. */
function butterflies(re: Float64Array, im: Float64Array): void {
  const n = re.length;
  if (!twiddles || 2 * twiddles.re.length < n) twiddles = unitRoots(Math.ceil(n / 2), n, (j) => j);
  const { re: cosines, im: sines } = twiddles;
  for (let i = 1, j = 0; i < n; i++) {
    let bit = n >> 1;
    for (; j & bit; bit >>= 1) j ^= bit;
    j ^= bit;
    if (i >= j) continue;
    const a = re[i];
    const b = im[i];
    re[i] = re[j];
    im[i] = im[j];
    re[j] = a;
    im[j] = b;
  }
  for (let half = 1, stride = cosines.length; half < n; half *= 2, stride >>= 1) {
    for (let start = 0; start < n; start += 2 * half) {
      for (let p = start, q = start + half, t = 0; p < start + half; p++, q++, t += stride) {
        const a = re[q] * cosines[t] - im[q] * sines[t];
        const b = re[q] * sines[t] + im[q] * cosines[t];
        re[q] = re[p] - a;
        im[q] = im[p] - b;
        re[p] += a;
        im[p] += b;
      }
    }
  }
}

/** The discrete Fourier transform of one length, any length, in O(n log n) (Bluestein, 1970, unless it is 2ᵏ). */
export class FourierTransform {
  private readonly chirp: { readonly factors: ComplexVector; readonly spectrum: ComplexVector } | undefined;

  constructor(readonly length: number) {
    if (length === 0 || powerOfTwoFrom(length) === length) return;
    const factors = unitRoots(length, 2 * length, (j) => (j * j) % (2 * length));
    const size = powerOfTwoFrom(2 * length - 1);
    const spectrum = { re: new Float64Array(size), im: new Float64Array(size) };
    for (let j = 0; j < length; j++) {
      spectrum.re[j] = spectrum.re[(size - j) % size] = factors.re[j] / size;
      spectrum.im[j] = spectrum.im[(size - j) % size] = -factors.im[j] / size;
    }
    butterflies(spectrum.re, spectrum.im);
    this.chirp = { factors, spectrum };
  }

  /** yⱼ = factor·Σ xₗ e^(sign·2πi·jl/n), with x padded by zeros. With sign 1 these are a polynomial's values. */
  apply(x: Vector, sign: 1 | -1, factor = 1): ComplexVector {
    const { chirp, length } = this;
    const y = complexCopy(x, chirp?.spectrum.re.length ?? length);
    const work = sign === 1 ? y : { re: y.im, im: y.re };
    if (chirp) multiplyEntries(work, chirp.factors);
    butterflies(work.re, work.im);
    if (chirp) {
      multiplyEntries(work, chirp.spectrum);
      butterflies(work.im, work.re);
      multiplyEntries(work, chirp.factors);
    }
    const result = chirp ? complexCopy(y, length) : y;
    for (let j = 0; j < length; j++) {
      result.re[j] *= factor;
      result.im[j] *= factor;
    }
    return result;
  }
}
