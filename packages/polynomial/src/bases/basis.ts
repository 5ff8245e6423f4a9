import {
  type Basis,
  type Complex,
  describeValue,
  InputError,
  requireChoice,
  type Scalar,
  toComplex,
} from "@polyeig/core";

export const BASIS_KINDS = [
  "monomial",
  "chebyshev",
  "chebyshev2",
  "legendre",
  "three-term",
  "newton",
  "lagrange",
  "bernstein",
] as const;

/** φ₀ = 1 and λφₖ = αₖφₖ₊₁ + βₖφₖ + γₖφₖ₋₁ for k = 0 … d − 1, with γ₀ = 0. */
export interface Recurrence {
  readonly alpha: readonly Complex[];
  readonly beta: readonly Complex[];
  readonly gamma: readonly Complex[];
}

/**
 * Checks a caller's basis against the degree. None means monomials, and a name alone means `{ kind: name }`.
 * @throws InputError for an unknown kind, a list of the wrong length, a zero αₖ or a repeated Lagrange node.
 */
export function checkBasis(input: Basis | Basis["kind"] | undefined, degree: number): Basis {
  const basis = (typeof input === "object" && input !== null ? input : { kind: input ?? "monomial" }) as Basis;
  requireChoice("basis", basis.kind, BASIS_KINDS);
  const checkList = (name: string, list: readonly Scalar[], length: number): Complex[] => {
    if (typeof list !== "object" || list?.length !== length) {
      const expected = `expected ${length} for degree ${degree} in the ${basis.kind} basis`;
      throw new InputError(`basis.${name}`, `got ${list?.length ?? "no"} numbers, ${expected}`);
    }
    return Array.from(list, (value, k) => {
      const z = toComplex(value);
      if (Number.isFinite(z?.re) && Number.isFinite(z.im)) return z;
      throw new InputError(`basis.${name}[${k}]`, `got ${describeValue(value)}, expected a finite number`);
    });
  };
  if (basis.kind === "three-term") {
    const [alpha, beta, gamma] = (["alpha", "beta", "gamma"] as const).map((name) =>
      checkList(name, basis[name], degree),
    );
    const zero = alpha.findIndex(({ re, im }) => re === 0 && im === 0);
    if (zero >= 0) throw new InputError(`basis.alpha[${zero}]`, "got 0, which leaves the next function undefined");
    return { kind: basis.kind, alpha, beta, gamma };
  }
  if (basis.kind === "newton") return { kind: basis.kind, nodes: checkList("nodes", basis.nodes, degree) };
  if (basis.kind !== "lagrange") return basis;
  const nodes = checkList("nodes", basis.nodes, degree + 1);
  const seen = new Set<string>();
  for (const { re, im } of nodes) {
    const text = im === 0 ? `${re}` : `${re}${im < 0 ? "" : "+"}${im}i`;
    if (seen.has(text)) throw new InputError("basis.nodes", `got ${text} twice, expected distinct nodes`);
    seen.add(text);
  }
  return { kind: basis.kind, nodes };
}

/** The recurrence of a checked basis. Lagrange and Bernstein bases are not graded by degree, and have none. */
export function basisRecurrence(basis: Basis, degree: number): Recurrence | undefined {
  const tabulate = (at: (k: number) => readonly Scalar[]): Recurrence => {
    const rows = Array.from({ length: degree }, (_, k) => at(k));
    return {
      alpha: rows.map((row) => toComplex(row[0])),
      beta: rows.map((row) => toComplex(row[1])),
      gamma: rows.map((row, k) => toComplex(k === 0 ? 0 : row[2])),
    };
  };
  switch (basis.kind) {
    case "monomial":
      return tabulate(() => [1, 0, 0]);
    case "chebyshev":
      return tabulate((k) => [k === 0 ? 1 : 0.5, 0, 0.5]);
    case "chebyshev2":
      return tabulate(() => [0.5, 0, 0.5]);
    case "legendre":
      return tabulate((k) => [(k + 1) / (2 * k + 1), 0, k / (2 * k + 1)]);
    case "three-term":
      return tabulate((k) => [basis.alpha[k], basis.beta[k], basis.gamma[k]]);
    case "newton":
      return tabulate((k) => [1, basis.nodes[k], 0]);
    default:
      return undefined;
  }
}

/** Whether the basis functions have real coefficients, so that real matrices give conjugate pairs. */
export function isRealBasis(basis: Basis): boolean {
  const numbers = basis.kind === "three-term" ? [...basis.alpha, ...basis.beta, ...basis.gamma.slice(1)] : [];
  return ("nodes" in basis ? basis.nodes : numbers).every((z) => toComplex(z).im === 0);
}

/** @throws InputError if `user`, the name of a method or function, is given any basis but monomials. */
export function requireMonomial(basis: Basis | undefined, user: string): void {
  const kind = typeof basis === "string" ? basis : (basis?.kind ?? "monomial");
  if (kind !== "monomial") throw new InputError("basis", `got ${kind}, but ${user} takes only the monomial basis`);
}
