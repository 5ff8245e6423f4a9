import {
  type Complex,
  complexMultiply,
  complexScale,
  type DenseMatrix,
  InputError,
  modulus,
  requireChoice,
  type Scalar,
} from "@polyeig/core";
import { checkBasis } from "@polyeig/polynomial/workspace";
import { Jet, ONE, wideQuotient } from "../forms/jet.js";
import { barycentricWeights } from "../forms/nodal.js";

/** A Newton basis of degree k has k nodes. A Lagrange basis has k + 1 distinct ones, and values as coefficients. */
export interface InterpolationBasis {
  readonly kind: "newton" | "lagrange";
  readonly nodes: readonly Scalar[];
}

/** constant + λ·slope, where the constant is −slope·zero if there is a slope. */
export interface Entry {
  readonly constant: Complex;
  readonly slope: Complex;
  readonly zero?: Complex;
}

/** A polynomial's k + 1 coefficients from φₖ down to φ₀, each an m×m block by columns. */
export interface Column {
  readonly re: Float64Array;
  readonly im: Float64Array;
  /** The Frobenius norm of each block. */
  readonly norms: readonly number[];
  /** Whether this is the constant 1, whose value need not be summed. */
  readonly isOne: boolean;
}

/** Some polynomials in one basis, with the k×(k + 1) bidiagonal pencil that annihilates (φₖ, …, φ₀). */
export interface Side {
  readonly kind: InterpolationBasis["kind"];
  readonly degree: number;
  readonly nodes: readonly Complex[];
  readonly diagonal: readonly Entry[];
  readonly superdiagonal: readonly Entry[];
  /** The barycentric weights of a Lagrange basis, in the order of the nodes. */
  readonly weights?: readonly Jet[];
  readonly columns: readonly Column[];
  /** Room for the rotations, which is kept between evaluations. */
  scratch?: Float64Array;
}

/** The equation det Σᵣ leftᵣ(λ)·rightᵣ(λ) = 0 in blocks of one order, which is 1 for scalars. */
export interface ProductSum {
  readonly left: Side;
  readonly right: Side;
  readonly order: number;
  readonly real: boolean;
}

/** The name that errors use, and ascending blocks of one order. No blocks means the constant 1. */
export type NamedPolynomial = readonly [string, (readonly DenseMatrix[])?];

export const ZERO: Complex = { re: 0, im: 0 };

function linearEntry(slope: Complex, zero: Complex): Entry {
  return { constant: complexScale(complexMultiply(slope, zero), -1), slope, zero };
}

/** Checks a basis and lays out polynomials in it. */
export function toSide(argument: string, basis: InterpolationBasis, polynomials: readonly NamedPolynomial[]): Side {
  const kind = requireChoice(`${argument}.kind`, basis?.kind, ["newton", "lagrange"]);
  const degree = (basis.nodes?.length ?? 0) - (kind === "lagrange" ? 1 : 0);
  if (degree < 0) throw new InputError(`${argument}.nodes`, "got none, expected at least one for a Lagrange basis");
  const { nodes } = checkBasis(basis, degree) as { nodes: readonly Complex[] };
  const weights = kind === "lagrange" ? barycentricWeights(nodes) : undefined;
  const diagonal: Entry[] = [];
  const superdiagonal: Entry[] = [];
  for (let j = degree; j > 0; j--) {
    diagonal.push(weights ? linearEntry(ONE, nodes[j]) : { constant: ONE, slope: ZERO });
    superdiagonal.push(
      linearEntry(complexScale(weights ? wideQuotient(weights[j], weights[j - 1]) : ONE, -1), nodes[j - 1]),
    );
  }
  const columns = polynomials.map(([name, blocks]): Column => {
    if (blocks && blocks.length !== degree + 1) {
      throw new InputError(name, `got ${blocks.length} coefficients, expected ${degree + 1} for these ${kind} nodes`);
    }
    const length = blocks ? blocks[0].re.length : 1;
    const re = new Float64Array((degree + 1) * length);
    const im = new Float64Array(re.length);
    if (!blocks) re.fill(1, weights ? 0 : degree);
    for (const [j, block] of blocks?.entries() ?? []) {
      re.set(block.re, (degree - j) * length);
      if (block.im) im.set(block.im, (degree - j) * length);
    }
    const norms = Array.from({ length: degree + 1 }, (_, j) => {
      let norm = 0;
      for (let at = j * length; at < (j + 1) * length; at++) norm = Math.hypot(norm, re[at], im[at]);
      return norm;
    });
    return { re, im, norms, isOne: !blocks };
  });
  return { kind, degree, nodes, diagonal, superdiagonal, columns, ...(weights && { weights }) };
}

export function toProductSum(left: Side, right: Side, order = 1): ProductSum {
  const isReal = ({ nodes, columns }: Side): boolean =>
    nodes.every(({ im }) => im === 0) && columns.every(({ im }) => im.every((part) => part === 0));
  return { left, right, order, real: isReal(left) && isReal(right) };
}

/** An entry at z, to a small relative error even next to its zero. */
export function entryAt({ constant, slope, zero }: Entry, z: Complex): Complex {
  return zero ? complexMultiply(slope, { re: z.re - zero.re, im: z.im - zero.im }) : constant;
}

export function coefficientAt({ re, im }: Column, index: number): Complex {
  return { re: re[index], im: im[index] };
}

/** The largest modulus of a node, or 1 if all are zero. */
export function spanOf({ left, right }: ProductSum): number {
  return [...left.nodes, ...right.nodes].reduce((most, node) => Math.max(most, modulus(node)), 0) || 1;
}

/** The degree and leading coefficient of a scalar sum of products, and whether higher terms cancelled. O(k²). */
export function leadingTerm({ left, right }: ProductSum): { degree: number; leading: Jet; cancelled: boolean } {
  const [first, second] = [left, right].map((side) => side.columns.map((column) => descendingPowers(side, column)));
  let cancelled = false;
  for (let drop = 0; drop <= left.degree + right.degree; drop++) {
    const leading = new Jet();
    first.forEach((factor, r) => {
      for (let i = Math.max(0, drop - right.degree); i <= Math.min(drop, left.degree); i++) {
        leading.add(factor[i], second[r][drop - i]);
      }
    });
    if (modulus(leading) > 8 * leading.error) return { degree: left.degree + right.degree - drop, leading, cancelled };
    cancelled ||= leading.size > 0;
  }
  throw new InputError("right", "the two sides agree to within rounding, so every number is a solution");
}

/** A column's monomial coefficients from λᵏ down. Only the first that does not vanish is ever used. */
function descendingPowers({ degree, nodes, weights }: Side, column: Column): Jet[] {
  const zeros = (): Jet[] => Array.from({ length: degree + 1 }, () => new Jet());
  const sum = zeros();
  if (column.isOne) return [...sum.slice(1), Jet.constant(ONE)];
  const product = zeros();
  product[0] = Jet.constant(ONE);
  const multiplyByFactor = (series: Jet[], top: number, node: Complex): void => {
    const factor = Jet.constant(complexScale(node, -1));
    for (let i = Math.min(top, degree); i > 0; i--) series[i].add(series[i - 1], factor);
  };
  for (let j = 0; j <= degree; j++) {
    const coefficient = Jet.constant(coefficientAt(column, j));
    if (j > 0) multiplyByFactor(sum, j, nodes[degree - j]);
    if (weights) {
      coefficient.multiply(weights[degree - j]);
      for (let i = 0; i <= j; i++) sum[i].add(product[i], coefficient);
      multiplyByFactor(product, j + 1, nodes[degree - j]);
    } else {
      sum[j].add(coefficient);
    }
  }
  return sum;
}
