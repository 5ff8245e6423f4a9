import {
  commonDivisor,
  conjugated,
  divide,
  negative,
  normalizer,
  type Polynomial,
  product,
  sum,
  UNIT,
} from "./polynomials.js";

/** An exact rational function in lowest terms, with a monic denominator. */
export class Ratio {
  readonly numerator: Polynomial;
  readonly denominator: Polynomial;

  constructor(numerator: Polynomial, denominator: Polynomial = UNIT) {
    const common = commonDivisor(numerator, denominator);
    const [top, bottom] = [numerator, denominator].map((p) => divide(p, common).quotient);
    this.numerator = product(top, normalizer(bottom));
    this.denominator = product(bottom, normalizer(bottom));
  }

  get isZero(): boolean {
    return this.numerator.length === 0;
  }

  get isPolynomial(): boolean {
    return this.denominator.length === 1;
  }

  plus({ numerator, denominator }: Ratio): Ratio {
    const top = sum(product(this.numerator, denominator), product(numerator, this.denominator));
    return new Ratio(top, product(this.denominator, denominator));
  }

  minus({ numerator, denominator }: Ratio): Ratio {
    return this.plus(new Ratio(negative(numerator), denominator));
  }

  times({ numerator, denominator }: Ratio): Ratio {
    return new Ratio(product(this.numerator, numerator), product(this.denominator, denominator));
  }

  over({ numerator, denominator }: Ratio): Ratio {
    return new Ratio(product(this.numerator, denominator), product(this.denominator, numerator));
  }

  conjugate(): Ratio {
    return new Ratio(conjugated(this.numerator), conjugated(this.denominator));
  }
}

export type RatioVector = readonly Ratio[];

/** Σxᵢyᵢ, without a conjugate. */
export function sumOfProducts(x: RatioVector, y: RatioVector): Ratio {
  return x.reduce((total, entry, i) => total.plus(entry.times(y[i])), new Ratio([]));
}

/** Takes the projections on nonzero orthogonal vectors out of x. The field has no square roots to normalize with. */
export function project(x: RatioVector, basis: readonly RatioVector[]): { rest: RatioVector; shares: Ratio[] } {
  let rest = x;
  const shares = basis.map((v) => {
    const bar = v.map((entry) => entry.conjugate());
    const share = sumOfProducts(x, bar).over(sumOfProducts(v, bar));
    rest = rest.map((entry, i) => entry.minus(share.times(v[i])));
    return share;
  });
  return { rest, shares };
}

/** The factor of a nonzero vector that leaves coprime polynomials, of which the first nonzero one is monic. */
export function content(x: RatioVector): Ratio {
  const top = x.reduce<Polynomial>((common, { numerator }) => commonDivisor(common, numerator), []);
  const bottom = x.reduce(
    (common, { denominator }) => product(common, divide(denominator, commonDivisor(common, denominator)).quotient),
    UNIT,
  );
  const { numerator } = x.find((entry) => !entry.isZero) as Ratio;
  return new Ratio(top, product(bottom, normalizer(numerator)));
}

export function determinant(matrix: readonly RatioVector[]): Ratio {
  const rows = [...matrix];
  let result = new Ratio(UNIT);
  for (let k = 0; k < rows.length; k++) {
    const pivot = rows.findIndex((row, i) => i >= k && !row[k].isZero);
    if (pivot < 0) return new Ratio([]);
    [rows[k], rows[pivot]] = [rows[pivot], rows[k]];
    result = result.times(rows[k][k]).times(new Ratio(pivot === k ? UNIT : negative(UNIT)));
    for (let i = k + 1; i < rows.length; i++) {
      const factor = rows[i][k].over(rows[k][k]);
      if (!factor.isZero) rows[i] = rows[i].map((entry, j) => entry.minus(factor.times(rows[k][j])));
    }
  }
  return result;
}
