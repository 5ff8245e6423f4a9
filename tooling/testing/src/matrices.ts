// Textbook matrix arithmetic. It shares nothing with the product, so it can judge it.

export interface TestComplex {
  re: number;
  im: number;
}

/** The shape of the product's dense matrix. */
export interface TestMatrix {
  rows: number;
  cols: number;
  re: Float64Array;
  im?: Float64Array;
}

export const U = 2 ** -53;

/** For `describe.each`: both fields by name. */
export const FIELDS = [
  { field: "real", complex: false },
  { field: "complex", complex: true },
] as const;

export function entry(a: TestMatrix, i: number, j: number): TestComplex {
  return { re: a.re[i + j * a.rows], im: a.im?.[i + j * a.rows] ?? 0 };
}

/** A matrix from a formula; it is complex if any entry is given as an object. */
export function tabulate(rows: number, cols: number, at: (i: number, j: number) => number | TestComplex): TestMatrix {
  const re = new Float64Array(rows * cols);
  let im: Float64Array | undefined;
  for (let j = 0; j < cols; j++) {
    for (let i = 0; i < rows; i++) {
      const z = at(i, j);
      re[i + j * rows] = typeof z === "number" ? z : z.re;
      if (typeof z === "number") continue;
      im ??= new Float64Array(rows * cols);
      im[i + j * rows] = z.im;
    }
  }
  return im ? { rows, cols, re, im } : { rows, cols, re };
}

export function fromRows(rows: (number | TestComplex)[][]): TestMatrix {
  return tabulate(rows.length, rows[0]?.length ?? 0, (i, j) => rows[i][j]);
}

export function eye(n: number): TestMatrix {
  return tabulate(n, n, (i, j) => (i === j ? 1 : 0));
}

/** Standard normal entries, the same for the same seed. */
export function gaussian(rows: number, cols: number, complex: boolean, seed: number): TestMatrix {
  let state = Math.imul(seed + 1, 0x9e3779b1) ^ 0x5bd1e995 || 1;
  const uniform = (): number => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const normal = (): number => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const part = (): Float64Array => Float64Array.from({ length: rows * cols }, normal);
  return complex ? { rows, cols, re: part(), im: part() } : { rows, cols, re: part() };
}

/** The same values with an imaginary part, to send real data down a complex path. */
export function asComplex(a: TestMatrix): TestMatrix {
  return { ...a, im: a.im ?? new Float64Array(a.re.length) };
}

export function conjugateTranspose(a: TestMatrix): TestMatrix {
  return tabulate(a.cols, a.rows, (i, j) => {
    const { re, im } = entry(a, j, i);
    return a.im ? { re, im: -im } : re;
  });
}

/** The product of the factors from left to right. */
export function times(...factors: TestMatrix[]): TestMatrix {
  return factors.reduce((a, b) => {
    if (a.cols !== b.rows) throw new Error(`cannot multiply ${a.rows}×${a.cols} by ${b.rows}×${b.cols}`);
    const { rows } = a;
    const accumulate = (c: Float64Array, sign: number, x?: Float64Array, y?: Float64Array): Float64Array => {
      for (let j = 0; x && y && j < b.cols; j++) {
        for (let k = 0; k < a.cols; k++) {
          const factor = sign * y[k + j * b.rows];
          if (factor !== 0) for (let i = 0; i < rows; i++) c[i + j * rows] += x[i + k * rows] * factor;
        }
      }
      return c;
    };
    const re = accumulate(accumulate(new Float64Array(rows * b.cols), 1, a.re, b.re), -1, a.im, b.im);
    if (!a.im && !b.im) return { rows, cols: b.cols, re };
    const im = accumulate(accumulate(new Float64Array(rows * b.cols), 1, a.re, b.im), 1, a.im, b.re);
    return { rows, cols: b.cols, re, im };
  });
}

/** The sum of weight × matrix over the terms. */
export function combination(...terms: [number | TestComplex, TestMatrix][]): TestMatrix {
  const { rows, cols } = terms[0][1];
  const sum = { rows, cols, re: new Float64Array(rows * cols), im: new Float64Array(rows * cols) };
  for (const [weight, a] of terms) {
    if (a.rows !== rows || a.cols !== cols) throw new Error(`cannot add ${a.rows}×${a.cols} to ${rows}×${cols}`);
    const w = typeof weight === "number" ? { re: weight, im: 0 } : weight;
    for (let k = 0; k < rows * cols; k++) {
      sum.re[k] += w.re * a.re[k] - w.im * (a.im?.[k] ?? 0);
      sum.im[k] += w.im * a.re[k] + w.re * (a.im?.[k] ?? 0);
    }
  }
  return terms.some(([weight, a]) => a.im || typeof weight !== "number") ? sum : { rows, cols, re: sum.re };
}

/** The Frobenius norm, safe from overflow; NaN if any entry is. */
export function frobenius(a: TestMatrix): number {
  const parts = a.im ? [a.re, a.im] : [a.re];
  const top = Math.max(...parts.map((part) => part.reduce((most, x) => Math.max(most, Math.abs(x)), 0)));
  if (top === 0) return 0;
  return top * Math.sqrt(parts.reduce((total, part) => part.reduce((sum, x) => sum + (x / top) ** 2, total), 0));
}

export function distance(a: TestMatrix, b: TestMatrix): number {
  return frobenius(combination([1, a], [-1, b]));
}

/** ‖a − b‖ / ‖b‖, or ‖a‖ when b is zero. */
export function relativeDistance(a: TestMatrix, b: TestMatrix): number {
  return distance(a, b) / (frobenius(b) || 1);
}

/** ‖QᴴQ − I‖. */
export function orthogonalityLoss(q: TestMatrix): number {
  return distance(times(conjugateTranspose(q), q), eye(q.cols));
}

/** The number of subdiagonals that hold a nonzero: 0 for triangular, 1 for Hessenberg. */
export function lowerBandwidth(a: TestMatrix): number {
  let width = 0;
  for (let j = 0; j < a.cols; j++) {
    for (let i = j + width + 1; i < a.rows; i++) {
      if (a.re[i + j * a.rows] !== 0 || (a.im?.[i + j * a.rows] ?? 0) !== 0) width = i - j;
    }
  }
  return width;
}

export function column(a: TestMatrix, j: number): TestMatrix {
  return tabulate(a.rows, 1, (i) => entry(a, i, j));
}
