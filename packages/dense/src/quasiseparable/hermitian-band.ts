import { type Rotation, realRotation, rotateRows, rotationFor } from "../basic/rotations.js";
import { Block } from "../storage/block.js";

/** The rotation of rows i − 1 and i that annihilates entry (i, j). */
export function annihilator(a: Block, i: number, j: number): Rotation {
  return a.complex ? rotationFor(a.get(i - 1, j), a.get(i, j)) : realRotation(a.real(i - 1, j), a.real(i, j));
}

/** A Hermitian matrix of bandwidth k, with room for a bulge, under similarities by rotations of O(k) work each. */
export class HermitianBand {
  /** Indexed like the whole matrix, but only the diagonal and k + 1 subdiagonals exist. */
  readonly lower: Block;
  rotations = 0;
  private readonly columns: Block;

  /** @param carried Blocks whose rows take part in every rotation. */
  constructor(
    d: Float64Array,
    readonly bandwidth: number,
    complex: boolean,
    private readonly carried: readonly Block[],
  ) {
    const n = d.length;
    const { re, gap, across } = Block.zeros(bandwidth + 2, n, complex);
    this.lower = new Block(n, n, re, gap, 1, across - 1);
    this.columns = this.lower.adjoint();
    for (let i = 0; i < n; i++) this.lower.set(i, i, d[i]);
  }

  /** The similarity on rows and columns i − 1 and i. Columns before `from` are left out. */
  rotate(i: number, g: Rotation, from: number): void {
    const { lower, carried } = this;
    rotateRows(lower, i - 1, i, g, from, i - 1);
    rotateRows(this.columns, i - 1, i, g, i + 1, Math.min(lower.rows, i + this.bandwidth + 1));
    const { c, s, sIm } = g;
    const x = lower.real(i - 1, i - 1);
    const y = lower.real(i, i);
    const re = lower.real(i, i - 1);
    const im = lower.imaginary(i, i - 1);
    const along = s * re - sIm * im;
    const shift = (s * s + sIm * sIm) * (y - x) + 2 * c * along;
    const factor = c * (y - x) - 2 * along;
    lower.set(i - 1, i - 1, x + shift);
    lower.set(i, i, y - shift);
    lower.set(i, i - 1, re + factor * s, im - factor * sIm);
    for (let m = 0; m < carried.length; m++) rotateRows(carried[m], i - 1, i, g);
    this.rotations++;
  }

  /** Annihilates the bulge in row i, which moves it k rows down. */
  chase(i: number): void {
    const j = i - this.bandwidth - 1;
    this.rotate(i, annihilator(this.lower, i, j), j);
    this.lower.set(i, j, 0);
  }

  /** Takes the k columns of U to a triangle, one diagonal at a time, while the matrix grows from diagonal to banded. */
  triangularize(u: Block): void {
    const { rows: n, cols: k } = u;
    for (let i = n - 1; i > 0 && k > 0; i--) {
      for (let j = 0; j < k && i + j < n; j++) {
        const g = annihilator(u, i + j, j);
        rotateRows(u, i + j - 1, i + j, g, j);
        u.set(i + j, j, 0);
        this.rotate(i + j, g, i - 1);
      }
      // Robol's Algorithm 7 chases each bulge at once, which for k > 1 mixes rows of U that are not yet zero.
      for (let row = i + k; row < n; row++) this.chase(row);
    }
  }
}
