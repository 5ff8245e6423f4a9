export interface Complex {
  readonly re: number;
  readonly im: number;
}

/** A real or complex number. */
export type Scalar = number | Complex;

export function toComplex(z: Scalar): Complex {
  return typeof z === "number" ? { re: z, im: 0 } : z;
}

/** |re + i·im| without overflow or underflow; several times faster than `Math.hypot`. */
export function hypot(re: number, im: number): number {
  const square = re * re + im * im;
  if (square > 1e-290 && square < 1e290) return Math.sqrt(square);
  return im === 0 ? Math.abs(re) : Math.hypot(re, im);
}

export function modulus(z: Complex): number {
  return hypot(z.re, z.im);
}

export function conjugate(z: Complex): Complex {
  return { re: z.re, im: 0 - z.im };
}

export function complexAdd(a: Complex, b: Complex): Complex {
  return { re: a.re + b.re, im: a.im + b.im };
}

export function complexSubtract(a: Complex, b: Complex): Complex {
  return { re: a.re - b.re, im: a.im - b.im };
}

export function complexScale(z: Complex, factor: number): Complex {
  return { re: z.re * factor, im: z.im * factor };
}

export function complexMultiply(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

/** a / b by Smith's method, which squares nothing and so keeps the whole exponent range. */
export function complexDivide(a: Complex, b: Complex): Complex {
  if (b.im === 0) return { re: a.re / b.re, im: a.im / b.re };
  // The sums below can be twice the largest part.
  const largest = Math.max(Math.abs(a.re), Math.abs(a.im), Math.abs(b.re), Math.abs(b.im));
  if (largest > 8e307 && largest < Infinity) return complexDivide(complexScale(a, 0.25), complexScale(b, 0.25));
  if (Math.abs(b.re) >= Math.abs(b.im)) {
    const ratio = b.im / b.re;
    const denominator = b.re + b.im * ratio;
    return { re: (a.re + a.im * ratio) / denominator, im: (a.im - a.re * ratio) / denominator };
  }
  const ratio = b.re / b.im;
  const denominator = b.re * ratio + b.im;
  return { re: (a.re * ratio + a.im) / denominator, im: (a.im * ratio - a.re) / denominator };
}

/** The square root with a nonnegative real part. */
export function complexSqrt(z: Complex): Complex {
  const larger = Math.sqrt(Math.abs(z.re) / 2 + hypot(z.re / 2, z.im / 2));
  if (larger === 0) return { re: 0, im: 0 };
  const smaller = Math.abs(z.im) / larger / 2;
  const sign = z.im < 0 ? -1 : 1;
  return z.re >= 0 ? { re: larger, im: sign * smaller } : { re: smaller, im: sign * larger };
}
