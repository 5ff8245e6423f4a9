import { type Complex, complexDivide, hypot, type Vector } from "@polyeig/core";
import { convolve, lejaOrder, newtonPolygon, nonzeroRange } from "@polyeig/polynomial/workspace";
import { roots } from "@polyeig/roots";
import {
  anyComplex,
  constant,
  degreeOf,
  entry,
  leading,
  mapParts,
  moduli,
  put,
  rescaled,
  unit,
  window,
  zeros,
} from "./vector.js";

export function derivative(a: Vector): Vector {
  return mapParts(a, (part) => part.subarray(1).map((x, j) => x * (j + 1)));
}

export function evaluate({ re, im }: Vector, z: Complex): Complex {
  let [x, y] = [0, 0];
  for (let j = re.length - 1; j >= 0; j--) {
    const next = x * z.re - y * z.im + re[j];
    y = x * z.im + y * z.re + (im ? im[j] : 0);
    x = next;
  }
  return { re: x, im: y };
}

/** A multiple of (1, z, z², …) whose largest entry has modulus 1. */
export function powers(z: Complex, length: number): Vector {
  const outside = hypot(z.re, z.im) > 1;
  const step = outside ? complexDivide({ re: 1, im: 0 }, z) : z;
  const [re, im] = [new Float64Array(length), new Float64Array(length)];
  re[0] = 1;
  for (let j = 1; j < length; j++) {
    re[j] = re[j - 1] * step.re - im[j - 1] * step.im;
    im[j] = re[j - 1] * step.im + im[j - 1] * step.re;
  }
  return outside ? { re: re.reverse(), im: im.reverse() } : { re, im };
}

/** Long division, which is unstable when b has large roots. The remainder has one coefficient fewer than b. */
export function longDivision(a: Vector, b: Vector): { quotient: Vector; remainder: Vector } {
  const complex = anyComplex([a, b]);
  const m = degreeOf(b);
  const quotient = zeros(Math.max(1, a.re.length - m), complex);
  const rest = zeros(Math.max(a.re.length, m), complex);
  rest.re.set(a.re);
  if (a.im) rest.im?.set(a.im);
  for (let k = degreeOf(a) - m; k >= 0; k--) {
    const factor = complexDivide(entry(rest, k + m), leading(b));
    put(quotient, k, factor);
    for (let j = 0; j < m; j++) {
      const y = b.im ? b.im[j] : 0;
      rest.re[k + j] -= factor.re * b.re[j] - factor.im * y;
      if (rest.im) rest.im[k + j] -= factor.re * y + factor.im * b.re[j];
    }
  }
  return { quotient, remainder: window(rest, 0, m) };
}

export function linearFactor(root: Complex): Vector {
  return { re: Float64Array.of(-root.re, 1), im: Float64Array.of(-root.im, 0) };
}

/** A polynomial of norm 1 with these roots. A real one needs them in conjugate pairs. */
export function fromRoots(points: readonly Complex[], complex: boolean): Vector {
  const product = lejaOrder(points).reduce((p, j) => unit(convolve(unit(linearFactor(points[j])), p)), constant(1));
  return complex ? product : { re: product.re };
}

/** The finite roots, with none for a constant. */
export function rootsOf(a: Vector): Complex[] {
  const { last } = nonzeroRange(a);
  if (last < 1 || !moduli(a).every(Number.isFinite)) return [];
  const found = roots(window(a, 0, last + 1)).roots;
  return found.map(({ re, im }) => ({ re, im })).filter((z) => Number.isFinite(z.re + z.im));
}

/**
 * The moduli of the coefficients, raised to the Newton polygon. It is the natural size of a coefficient that happens
 * to be small or zero, and it follows a scaling of the variable. Zero before the first coefficient that is not zero.
 */
export function envelope(a: Vector): Float64Array {
  const sizes = moduli(a);
  const logs = sizes.map(Math.log2);
  const corners = newtonPolygon(logs);
  for (let c = 1; c < corners.length; c++) {
    const [i, k] = [corners[c - 1], corners[c]];
    for (let j = i + 1; j < k; j++) sizes[j] = 2 ** (logs[i] + ((logs[k] - logs[i]) * (j - i)) / (k - i));
  }
  return sizes;
}

/** The exponent of a power of two near the geometric mean of all the roots; no constant term may be zero. */
export function meanRootExponent(list: readonly Vector[]): number {
  let [logs, count] = [0, 0];
  for (const a of list) {
    const sizes = moduli(a);
    logs += Math.log2(sizes[0]) - Math.log2(sizes[degreeOf(a)]);
    count += degreeOf(a);
  }
  return count === 0 ? 0 : Math.round(logs / count);
}

/** a(2^variablePower·x) = 2^power·scaled(x), where the largest coefficient of `scaled` is near 1. */
export function balanced(a: Vector, variablePower = 0): { scaled: Vector; power: number } {
  const size = (j: number): number => Math.max(Math.abs(a.re[j]), Math.abs(a.im?.[j] ?? 0));
  const top = a.re.reduce((most, _, j) => Math.max(most, Math.log2(size(j)) + j * variablePower), -Infinity);
  const power = Number.isFinite(top) ? Math.round(top) : 0;
  return { scaled: rescaled(a, -power, variablePower), power };
}
