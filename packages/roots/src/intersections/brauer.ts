import {
  type Complex,
  complexAdd,
  complexDivide,
  complexMultiply,
  complexScale,
  complexSubtract,
  modulus,
} from "@polyeig/core";
import { ONE } from "../forms/jet.js";
import { coefficientAt, type ProductSum, ZERO } from "./side.js";

/**
 * The scalar pencil A − λB with its one Jordan chain at infinity moved to zero, by Brauer's theorem. If w is A times
 * the last vector of the chain, and ℓ is the left null vector of B with ℓᵀw = 1, the shifted pencil is
 * (A − wℓᵀA) − λ(B + we₁ᵀ). Products and solves cost O(n).
 */
export class ShiftedPencil {
  readonly order: number;
  readonly w: readonly Complex[];
  private readonly defectOfW: Complex;

  /** @param finite The number of finite eigenvalues. */
  constructor(
    private readonly problem: ProductSum,
    finite: number,
  ) {
    this.order = problem.left.degree + problem.right.degree + 1;
    let w = this.timesA(this.solveB(Array(this.order).fill(ZERO), ONE).x);
    for (let length = 1; length < this.order - finite; length++) w = this.timesA(normalized(this.solveB(w, ZERO).x));
    this.w = w;
    this.defectOfW = this.solveB(w, ZERO).defect;
  }

  /** ℓᵀb. */
  shareOf(b: readonly Complex[]): Complex {
    return complexDivide(this.solveB(b, ZERO).defect, this.defectOfW);
  }

  /** The power method's estimate of the spectral radius, from the mean growth, which a dominant pair cannot upset. */
  estimateRadius(): number {
    let x: Complex[] = Array.from({ length: this.order }, (_, i) => ({ re: Math.cos(i * i), im: Math.sin(i * i) }));
    const counted = Math.max(10, this.order >> 1);
    let growth = 0;
    // The first steps let the nilpotent part die out.
    for (let step = -counted; step < counted; step++) {
      const b = this.timesA(normalized(x));
      const share = this.shareOf(b);
      x = this.solveB(
        b.map((entry, i) => complexSubtract(entry, complexMultiply(share, this.w[i]))),
        ZERO,
      ).x;
      if (step >= 0) growth += Math.log(largest(x));
    }
    return Math.exp(growth / counted);
  }

  private timesA(x: readonly Complex[]): Complex[] {
    const { left, right } = this.problem;
    const b: Complex[] = Array(this.order).fill(ZERO);
    const add = (i: number, entry: Complex, factor: Complex): void => {
      b[i] = complexAdd(b[i], complexMultiply(entry, factor));
    };
    left.columns.forEach((column, r) => {
      let product = ZERO;
      for (let j = 0; j <= right.degree; j++)
        product = complexAdd(product, complexMultiply(coefficientAt(right.columns[r], j), x[j]));
      for (let i = 0; i <= left.degree; i++) add(i, coefficientAt(column, i), product);
    });
    for (let j = 0; j < left.degree; j++) {
      add(j, left.diagonal[j].constant, x[right.degree + 1 + j]);
      add(j + 1, left.superdiagonal[j].constant, x[right.degree + 1 + j]);
    }
    for (let j = 0; j < right.degree; j++) {
      add(left.degree + 1 + j, right.diagonal[j].constant, x[j]);
      add(left.degree + 1 + j, right.superdiagonal[j].constant, x[j + 1]);
    }
    return b;
  }

  /** The x with this first entry for which Bx = b in all rows but the first, and what that row is short of. */
  private solveB(b: readonly Complex[], first: Complex): { x: Complex[]; defect: Complex } {
    const { left, right } = this.problem;
    const x: Complex[] = Array(this.order).fill(first);
    for (let j = 0; j < right.degree; j++) {
      const rest = complexAdd(b[left.degree + 1 + j], complexMultiply(right.diagonal[j].slope, x[j]));
      x[j + 1] = complexScale(complexDivide(rest, right.superdiagonal[j].slope), -1);
    }
    let defect = b[left.degree];
    for (let j = left.degree - 1; j >= 0; j--) {
      const entry = complexScale(complexDivide(defect, left.superdiagonal[j].slope), -1);
      x[right.degree + 1 + j] = entry;
      defect = complexAdd(b[j], complexMultiply(left.diagonal[j].slope, entry));
    }
    return { x, defect };
  }
}

function largest(x: readonly Complex[]): number {
  return x.reduce((most, entry) => Math.max(most, modulus(entry)), 0);
}

function normalized(x: readonly Complex[]): Complex[] {
  const factor = 1 / largest(x);
  return x.map((entry) => complexScale(entry, factor));
}
