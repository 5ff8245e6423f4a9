import { type Complex, complexDivide, complexScale, conjugate, type HomogeneousValue, modulus } from "@polyeig/core";
import {
  assign,
  Block,
  clone,
  decomposeSchur,
  fill,
  flipAdjoint,
  heap,
  largestPart,
  multiply,
  normalizeShift,
  permuteRows,
  type QrFactors,
  type SchurDecomposition,
  scale,
  schurEigenvectors,
  solveShiftedTriangular,
  solveTriangular,
  swap,
  unpermuteRows,
} from "@polyeig/dense/workspace";
import {
  companionLinearization,
  meanScaling,
  type ParameterScaling,
  reverseParameter,
  scaleParameter,
  unchanged,
} from "@polyeig/linearizations/workspace";
import { type BlockPolynomial, fromRatio, type Side, type Spectrum, toQuotient } from "@polyeig/polynomial/workspace";
import type { Request } from "../pipeline/run.js";
import type { Resolvent } from "./resolvent.js";

/** The end coefficient to divide by, as the column-pivoted QR factorization of its adjoint. */
export interface Divisor {
  readonly end: "first" | "last";
  readonly qr: QrFactors;
}

/**
 * The Schur form of a scaled first companion form, which gives the spectrum and then solves with P(σ) at any shift in
 * O(n²d²). With a divisor the polynomial is made monic, so that the QR algorithm can stand in for QZ.
 */
export class CompanionSchur implements Resolvent {
  readonly batch = 128;
  private readonly schur: SchurDecomposition;
  private readonly scaled: BlockPolynomial;
  private readonly restore: (spectrum: Spectrum) => Spectrum;
  private readonly scaling: ParameterScaling;
  /** With a divisor, the scaled leading coefficient is this times the one that was factored. */
  private readonly leadingFactor: number;

  constructor(
    private readonly p: BlockPolynomial,
    request: Request,
    private readonly divisor?: Divisor,
  ) {
    const { size: n, degree } = p;
    const scaling = meanScaling(p.norms());
    const scaled = scaleParameter(p, scaling);
    const oriented = divisor?.end === "first" ? reverseParameter(scaled.polynomial) : unchanged(scaled.polynomial);
    this.scaling = scaling;
    this.scaled = oriented.polynomial;
    this.restore = (spectrum) => scaled.restore(oriented.restore(spectrum));
    this.leadingFactor = this.factorOf(degree);
    // The first block of a quadratic's vector, λx, loses only the digits of a small λ, which refinement restores.
    const factorRows = degree === 2 && n >= 50 ? n : n * degree;
    const problem = divisor
      ? { a: this.monicCompanion(divisor.qr) }
      : companionLinearization(this.scaled, "first").pencil;
    this.schur = decomposeSchur(problem, { onProgress: request.onProgress, left: true, right: true, factorRows });
  }

  spectrum(request: Request): Spectrum {
    const { values } = this.schur;
    const vectors = (side: Side): Block => {
      const z = schurEigenvectors(this.schur, values, side);
      const x = z.part(0, 0, this.p.size);
      for (const [j, value] of values.entries()) {
        if (side === "right" && this.usesLastBlock(value)) assign(x.column(j), z.part(z.rows - x.rows, j, x.rows, 1));
      }
      this.leave(x, side);
      return x;
    };
    return this.restore({ values, right: vectors("right"), left: request.left ? vectors("left") : undefined });
  }

  at(shifts: readonly HomogeneousValue[]): (b: Block, side: Side) => void {
    const { a, b, q, z } = this.schur;
    const n = this.p.size;
    const right = z as Block;
    const left = q ?? right;
    const sizes = [largestPart(a), b ? largestPart(b) : 1] as const;
    const points = shifts.map(({ alpha, beta }) => {
      const point = { alpha: complexScale(alpha, 1 / this.scaling.gamma), beta };
      return normalizeShift(
        this.divisor?.end === "first" ? fromRatio({ re: beta, im: 0 }, point.alpha) : point,
        ...sizes,
      );
    });
    const conjugates = points.map(({ alpha, beta }) => ({ alpha: conjugate(alpha), beta }));
    const offsets = points.map((point) => (this.usesLastBlock(point) ? right.rows - n : 0));
    return (x, side) =>
      heap.scoped(() => {
        this.enter(x, side);
        const long = Block.zeros(right.rows, x.cols, x.complex);
        const inner = Block.allocate(a.rows, x.cols, x.complex);
        let factors: Float64Array;
        if (side === "right") {
          multiply(inner, left.part(0, 0, n).adjoint(), x);
          factors = solveShiftedTriangular({ a, b }, points, inner);
          multiply(long, right, inner);
          for (const [j, offset] of offsets.entries()) assign(x.column(j), long.part(offset, j, n, 1));
        } else {
          for (const [j, offset] of offsets.entries()) assign(long.part(offset, j, n, 1), x.column(j));
          multiply(inner, right.adjoint().reverseRows(), long);
          factors = solveShiftedTriangular(flipAdjoint({ a, b }), conjugates, inner);
          multiply(x, left.part(0, 0, n).reverseColumns(), inner);
        }
        this.leave(x, side);
        for (const [j, point] of points.entries()) {
          const factor = complexScale(this.normalization(shifts[j], point), 1 / factors[j]);
          scale(x.column(j), side === "right" ? factor : conjugate(factor));
        }
      });
  }

  private usesLastBlock({ alpha, beta }: HomogeneousValue): boolean {
    return modulus(alpha) < beta && this.schur.z?.rows === this.schur.a.rows;
  }

  /** Coefficient k of the scaled polynomial over the caller's coefficient that it came from. */
  private factorOf(k: number): number {
    let factor = this.scaling.delta;
    for (let power = this.original(k); power > 0; power--) factor *= this.scaling.gamma;
    return factor;
  }

  private original(k: number): number {
    return this.divisor?.end === "first" ? this.p.degree - k : k;
  }

  /**
   * The first block column of (A − μB)⁻¹ runs from μᵈ⁻¹ down to 1, times the inverse of the scaled polynomial at μ.
   * This is the factor that turns the block in use into the inverse of the caller's polynomial, as `weightsAt` scales it.
   */
  private normalization(shift: HomogeneousValue, point: HomogeneousValue): Complex {
    const { degree } = this.p;
    const mu = toQuotient(point);
    const one = { re: 1, im: 0 };
    const outside = modulus(point.alpha) >= point.beta;
    const k = outside ? degree : 0;
    const power = outside ? mu : degree === 1 || this.usesLastBlock(point) ? one : complexDivide(one, mu);
    const weight = this.p.weightsAt(shift).values[this.original(k)];
    return complexDivide(complexScale(power, point.beta * this.factorOf(k)), weight);
  }

  /**
   * With the divisor ΠRᴴQᴴ, the monic coefficients are R⁻ᴴΠᵀAQ. They are large only in the rows of R's small pivots.
   * Numbered backward, those rows come first, where the reduction and the QR sweeps do not spread their size.
   */
  private monicCompanion(qr: QrFactors): Block {
    const { size: n, degree, complex } = this.p;
    const a = Block.zeros(n * degree, n * degree, complex);
    for (let k = 0; k < degree; k++) {
      heap.scoped(() => {
        const block = clone(this.scaled.coefficients[k], complex);
        qr.applyQAdjoint(block.adjoint());
        this.enter(block, "right");
        assign(a.part(0, (degree - 1 - k) * n, n, n), block.reverseColumns());
      });
    }
    fill(a.part(n, 0).diagonal(), 1);
    return a;
  }

  /** From the caller's coordinates to those of the Schur form: the row map on the right, Qᴴ on the left. */
  private enter(x: Block, side: Side): void {
    if (!this.divisor) return;
    const { qr } = this.divisor;
    if (side === "right") {
      permuteRows(x, qr.columnOrder);
      solveTriangular(qr.stored.adjoint(), "lower", x);
      scale(x, -1 / this.leadingFactor);
    } else {
      qr.applyQAdjoint(x);
    }
    reverseInPlace(x);
  }

  /** The adjoint of {@link enter} for the other side. */
  private leave(x: Block, side: Side): void {
    if (!this.divisor) return;
    const { qr } = this.divisor;
    reverseInPlace(x);
    if (side === "right") {
      qr.applyQ(x);
    } else {
      scale(x, -1 / this.leadingFactor);
      solveTriangular(qr.stored, "upper", x);
      unpermuteRows(x, qr.columnOrder);
    }
  }
}

function reverseInPlace(x: Block): void {
  const half = Math.floor(x.rows / 2);
  swap(x.part(0, 0, half), x.reverseRows().part(0, 0, half));
}
