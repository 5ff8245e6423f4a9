// The basis functions from their textbook definitions, in plain arithmetic.
import { combination, conjugateTranspose, frobenius, type TestComplex, type TestMatrix, times } from "./matrices.js";

type Value = number | TestComplex;

export interface TestBasis {
  kind: string;
  nodes?: Value[];
  alpha?: Value[];
  beta?: Value[];
  gamma?: Value[];
}

const lift = (z: Value): TestComplex => (typeof z === "number" ? { re: z, im: 0 } : z);

function minus(first: Value, second: Value): TestComplex {
  return { re: lift(first).re - lift(second).re, im: lift(first).im - lift(second).im };
}

function product(...factors: Value[]): TestComplex {
  return factors
    .map(lift)
    .reduce((a, b) => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re }), lift(1));
}

function over(top: Value, bottom: Value): TestComplex {
  const { re, im } = lift(bottom);
  const size = Math.hypot(re, im);
  return product(top, { re: re / size, im: -im / size }, 1 / size);
}

/** One basis of each kind for a degree, with real and with complex parameters. */
export function sampleBases(degree: number): { name: string; basis: TestBasis }[] {
  const list = (length: number, at: (k: number) => Value): Value[] => Array.from({ length }, (_, k) => at(k));
  const real = (length: number): Value[] => list(length, (k) => Math.cos((Math.PI * (k + 0.5)) / length));
  const round = (length: number): Value[] => list(length, (k) => ({ re: Math.cos(2.4 * k), im: Math.sin(2.4 * k) }));
  const threeTerm = (beta: Value[], gamma: Value[]): TestBasis => ({
    kind: "three-term",
    alpha: list(degree, (k) => 1 + k / 4),
    beta,
    gamma,
  });
  return [
    ...["monomial", "chebyshev", "chebyshev2", "legendre", "bernstein"].map((kind) => ({
      name: kind,
      basis: { kind },
    })),
    {
      name: "three-term",
      basis: threeTerm(
        real(degree),
        list(degree, (k) => k / 2),
      ),
    },
    { name: "complex three-term", basis: { ...threeTerm(round(degree), round(degree)), alpha: round(degree) } },
    { name: "newton", basis: { kind: "newton", nodes: real(degree) } },
    { name: "complex newton", basis: { kind: "newton", nodes: round(degree) } },
    { name: "lagrange", basis: { kind: "lagrange", nodes: real(degree + 1) } },
    { name: "complex lagrange", basis: { kind: "lagrange", nodes: round(degree + 1) } },
  ];
}

/** φ₀(z) … φ_d(z). */
export function referenceBasis(basis: TestBasis, degree: number, z: Value): TestComplex[] {
  const { kind, nodes = [], alpha = [], beta = [], gamma = [] } = basis;
  const phi: TestComplex[] = [];
  for (let k = 0, binomial = 1; k <= degree; binomial *= (degree - k) / ++k) {
    const [before, last] = [phi[k - 2] ?? 0, phi[k - 1]];
    const formulas: Record<string, () => TestComplex> = {
      monomial: () => product(z, last),
      chebyshev: () => minus(product(k === 1 ? 1 : 2, z, last), before),
      chebyshev2: () => minus(product(2, z, last), before),
      legendre: () => over(minus(product(2 * k - 1, z, last), product(k - 1, before)), k),
      "three-term": () =>
        over(minus(product(minus(z, beta[k - 1]), last), product(gamma[k - 1], before)), alpha[k - 1]),
      newton: () => product(minus(z, nodes[k - 1]), last),
      lagrange: () => product(...nodes.map((x, j) => (j === k ? 1 : over(minus(z, x), minus(nodes[k], x))))),
      bernstein: () => product(binomial, ...Array(k).fill(z), ...Array(degree - k).fill(minus(1, z))),
    };
    phi.push(k === 0 && kind !== "lagrange" && kind !== "bernstein" ? lift(1) : formulas[kind]());
  }
  return phi;
}

export interface TestPolynomial {
  coefficients: TestMatrix[];
  basis?: TestBasis;
}

export function referenceValue({ coefficients, basis = { kind: "monomial" } }: TestPolynomial, z: Value): TestMatrix {
  const phi = referenceBasis(basis, coefficients.length - 1, z);
  return combination(...coefficients.map((a, k): [TestComplex, TestMatrix] => [phi[k], a]));
}

/** ‖P(λ)x‖ / (‖x‖ Σ|φₖ(λ)|‖Aₖ‖) with Frobenius norms, for finite λ. */
export function referenceBasisError(
  problem: Required<TestPolynomial>,
  z: Value,
  vector: { re: Float64Array; im?: Float64Array },
  side: "right" | "left" = "right",
): number {
  const x = { ...vector, rows: vector.re.length, cols: 1 };
  const value = referenceValue(problem, z);
  const phi = referenceBasis(problem.basis, problem.coefficients.length - 1, z);
  const size = phi.reduce((sum, { re, im }, k) => sum + Math.hypot(re, im) * frobenius(problem.coefficients[k]), 0);
  return frobenius(times(side === "right" ? value : conjugateTranspose(value), x)) / frobenius(x) / size;
}
