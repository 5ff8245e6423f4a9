import { type Complex, modulus, timesPowerOfTwo } from "@polyeig/core";
import { Block, heap } from "@polyeig/dense/workspace";
import { newtonPolygon } from "@polyeig/polynomial/workspace";
import { kernels } from "../kernels.js";
import type { MatrixStructure } from "../structure.js";

export interface Entries {
  readonly complex: boolean;
  get(i: number, j: number): Complex;
}

/** The rows and columns from `from` up to `to`. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

/** A complex number for each of two points, and the weights of one power for them, in doubles. */
const SLOT = 4;
const WEIGHT_LENGTH = 14;
/** In powers of two: the largest radius that is stored, and how far inwards the effect of cutting one off reaches. */
const LARGEST_RADIUS = 1020;
const CUT_REACH = 60;

/**
 * A matrix polynomial laid out for the kernels that evaluate it at two points at once, in the current scope. Zero
 * coefficients at either end are left out, and a lower Hessenberg one has its rows and columns reversed.
 */
export class PackedPolynomial {
  readonly complex: boolean;
  readonly degree: number;
  /** The power of λ that was divided out. */
  readonly lowest: number;
  /** log₂ of the norms. */
  readonly logs: readonly number[];
  readonly flipped: boolean;
  /** Three slots for the kernels' results. */
  readonly out: number = heap.allocate(3 * SLOT);
  /** Σ|λ|ᵏ‖Aₖ‖ for each lane, in the scale of the last evaluation. */
  readonly sizes: number[] = [1, 1];
  private readonly stride: number;
  private readonly bands: readonly [number, number];
  private readonly coefficients: number;
  private readonly gap: number;
  private readonly radii: number;
  private readonly norms: number;
  private readonly weights: number;
  private readonly planes: number;
  private readonly planeLength: number;
  private readonly scratch: number;

  /** @param norms Not all zero. */
  constructor(
    readonly size: number,
    matrices: readonly Entries[],
    norms: readonly number[],
    readonly structure: MatrixStructure,
  ) {
    const n = size;
    this.lowest = norms.findIndex((norm) => norm > 0);
    this.logs = norms.slice(this.lowest, norms.findLastIndex((norm) => norm > 0) + 1).map(Math.log2);
    const { length } = this.logs;
    this.degree = length - 1;
    this.complex = matrices.some(({ complex }) => complex);
    this.flipped = structure === "lower-hessenberg";
    const narrow = structure === "tridiagonal";
    this.stride = narrow ? 3 : n;
    this.bands = [structure === "general" ? n - 1 : 1, narrow ? 1 : n - 1];
    const slots = narrow ? 4 * n : n * n;
    this.gap = this.complex ? slots * length : 0;
    this.coefficients = heap.allocate(slots * length + this.gap);
    this.radii = heap.allocate(length);
    this.norms = heap.allocate(length);
    this.weights = heap.allocate(WEIGHT_LENGTH * length);
    this.planeLength = SLOT * (slots + n + 3);
    this.planes = heap.allocate(4 * this.planeLength);
    this.scratch = this.planes + SLOT * slots;

    const { f64 } = heap;
    f64.fill(0, this.planes, this.planes + 4 * this.planeLength);
    const exponents = polygonExponents(this.logs);
    for (const [k, exponent] of exponents.entries()) {
      f64[this.norms + k] = timesPowerOfTwo(norms[this.lowest + k], -exponent);
      f64[this.radii + k] =
        2 ** Math.max(-LARGEST_RADIUS, Math.min(LARGEST_RADIUS, exponent - (exponents[k + 1] ?? 0)));
      const a = matrices[this.lowest + k];
      for (let i = 0; i < n; i++) {
        for (let j = Math.max(0, i - this.bands[0]); j <= Math.min(n - 1, i + this.bands[1]); j++) {
          const { re, im } = this.flipped ? a.get(n - 1 - i, n - 1 - j) : a.get(i, j);
          f64[this.position(i, j) + k] = timesPowerOfTwo(re, -exponent);
          if (this.complex) f64[this.position(i, j) + k + this.gap] = timesPowerOfTwo(im, -exponent);
        }
      }
    }
  }

  /** Whether z is so near a radius that was cut to the range of doubles that the values there are not those of P. */
  isDistorted(z: Complex): boolean {
    const log = Math.log2(modulus(z));
    if (Math.abs(log) < LARGEST_RADIUS - CUT_REACH) return false;
    const exponents = polygonExponents(this.logs);
    return exponents.slice(1).some((next, k) => Math.sign(log) * (exponents[k] - next) > LARGEST_RADIUS);
  }

  /** The diagonal blocks into which entries that vanish identically split the determinant. */
  blocks(): Range[] {
    const blocks: Range[] = [];
    for (let from = 0, i = 1; i <= this.size; i++) {
      if (i < this.size && !this.splitsAt(i)) continue;
      blocks.push({ from, to: i });
      from = i;
    }
    return blocks;
  }

  /** Evaluates a diagonal block at two points, and points the other kernels to it. */
  evaluate({ from, to }: Range, z: Complex, w: Complex, second: boolean): void {
    const { selectMatrix, weighPowers, evaluateEntries } = kernels();
    selectMatrix(this.planes, this.planeLength, this.scratch, this.stride, this.bands[0], this.bands[1], from, to);
    this.sizes[0] = weighPowers(this.weights, 0, this.degree, this.radii, this.norms, z.re, z.im);
    this.sizes[1] = weighPowers(this.weights, 1, this.degree, this.radii, this.norms, w.re, w.im);
    evaluateEntries(this.weights, this.degree, this.coefficients, this.gap, second);
  }

  /** P(z), zP′(z) or z²P″(z)/2 of a general polynomial, as last evaluated. */
  matrix(order: number, lane: number): Block {
    return new Block(this.size, this.size, this.planes + order * this.planeLength + lane, 2, SLOT * this.stride, SLOT);
  }

  /** Where the kernels leave null vectors, in the caller's order of rows. */
  vector(left: boolean, lane: number): Block {
    const x = new Block(this.size, 1, this.scratch + (left ? this.planeLength : 0) + lane, 2, SLOT, SLOT * this.size);
    return this.flipped ? x.reverseRows() : x;
  }

  private position(i: number, j: number): number {
    return this.coefficients + (i * this.stride + j) * (this.degree + 1);
  }

  private splitsAt(i: number): boolean {
    if (this.structure === "general") return false;
    return this.vanishes(i, i - 1) || (this.structure === "tridiagonal" && this.vanishes(i - 1, i));
  }

  private vanishes(i: number, j: number): boolean {
    for (let k = 0, at = this.position(i, j); k <= this.degree; k++, at++) {
      if (heap.f64[at] !== 0 || heap.f64[at + this.gap] !== 0) return false;
    }
    return true;
  }
}

/** The heights of the Newton polygon, rounded so that scaling by them is exact. */
function polygonExponents(logs: readonly number[]): number[] {
  const vertices = newtonPolygon(logs);
  const exponents = [Math.round(logs[0])];
  for (let l = 1; l < vertices.length; l++) {
    const [from, to] = [vertices[l - 1], vertices[l]];
    for (let k = from + 1; k <= to; k++) {
      exponents.push(Math.round(logs[from] + ((logs[to] - logs[from]) * (k - from)) / (to - from)));
    }
  }
  return exponents;
}
