import { createRandom, PolyeigError } from "@polyeig/core";
import {
  addScaled,
  assign,
  Block,
  clone,
  divide,
  fill,
  frobeniusNorm,
  heap,
  multiply,
  product,
} from "@polyeig/dense/workspace";
import { orthonormalize, randomBlock } from "../basis/gram-schmidt.js";
import { addCombination, addProjection, leading } from "../basis/tall.js";

/** Returns the image of a block in a new one. */
export type BlockMap = (x: Block) => Block;

export interface JointSettings {
  /** A remainder under this share of the largest image so far adds no vector. */
  readonly cutoff: number;
  /** For Hermitian matrices: the short recurrence, alone or followed by a pass over the whole basis. */
  readonly recurrence?: "short" | "reorthogonalized";
}

/**
 * The Arnoldi-type process of Li and Ye (2003), which projects several matrices on one basis. Step j multiplies qⱼ by
 * each, and every image may add a vector. If a combination of two matrices has rank p, all but p of the second's do not.
 */
export class JointProcess {
  /** N, the number of vectors. */
  size = 0;
  /** k, how many of them have been multiplied. */
  steps = 0;
  /** For each matrix and step, N after that product. */
  readonly counts: number[][];
  private readonly q: Block;
  private readonly h: readonly Block[];
  private readonly gains: number[];

  /** Allocates in the current scope. */
  constructor(
    private readonly maps: readonly BlockMap[],
    rows: number,
    readonly capacity: number,
    readonly complex: boolean,
    private readonly settings: JointSettings,
  ) {
    this.q = Block.allocate(rows, capacity, complex);
    this.h = maps.map(() => Block.allocate(capacity, capacity, complex));
    this.counts = maps.map(() => []);
    this.gains = maps.map(() => 0);
  }

  get basis(): Block {
    return leading(this.q, this.size);
  }

  /** Whether the basis spans a subspace that every matrix keeps. */
  get invariant(): boolean {
    return this.steps === this.size;
  }

  /** Whether the next step is sure to fit. */
  get hasRoom(): boolean {
    return this.size + this.maps.length <= this.capacity || this.capacity === this.q.rows;
  }

  /** The N×k matrices H with A·Qₖ = Q·H. */
  get coefficients(): Block[] {
    return this.h.map((h) => h.part(0, 0, this.size, this.steps));
  }

  clear(): void {
    this.size = 0;
    this.steps = 0;
    for (const counts of this.counts) counts.length = 0;
  }

  /** Appends what is new in v. False if that is next to nothing, or the basis is full. */
  add(v: Block): boolean {
    if (this.size === this.capacity) return false;
    const w = this.q.column(this.size);
    assign(w, v);
    const added = orthonormalize(this.basis, w) > this.settings.cutoff * frobeniusNorm(v);
    if (added) this.size++;
    return added;
  }

  /** Needs room, and a basis that is not invariant. */
  step(): void {
    for (const [index, map] of this.maps.entries()) {
      heap.scoped(() => {
        const w = clone(map(this.q.column(this.steps)), this.complex);
        const gain = frobeniusNorm(w);
        if (!Number.isFinite(gain)) {
          throw new PolyeigError("a product or solve with the problem's matrices gave numbers that are not finite");
        }
        this.gains[index] = Math.max(this.gains[index], gain);
        const column = this.h[index].column(this.steps);
        fill(column, 0);
        const length = this.orthonormalize(w, column.part(0, 0, this.size), this.counts[index]);
        if (length > this.settings.cutoff * this.gains[index] && this.size < this.capacity) {
          column.set(this.size, 0, length);
          assign(this.q.column(this.size++), w);
        }
        this.counts[index].push(this.size);
      });
    }
    this.steps++;
  }

  /** QᴴAQ on all N vectors, for N − k more products with each matrix. */
  project(): Block[] {
    const { size, steps, basis } = this;
    return this.maps.map((map, index) => {
      const rest = this.h[index].part(0, steps, size, size - steps);
      fill(rest, 0);
      if (size > steps) heap.scoped(() => multiply(rest, basis.adjoint(), map(basis.part(0, steps))));
      return this.h[index].part(0, 0, size, size);
    });
  }

  private orthonormalize(w: Block, column: Block, counts: readonly number[]): number {
    const { recurrence } = this.settings;
    if (!recurrence) return orthonormalize(this.basis, w, column);
    // qᵢᴴAqⱼ vanishes unless Aqᵢ reached as far as qⱼ.
    const first = counts.findLastIndex((count) => count <= this.steps) + 1;
    for (let i = first; i < this.size; i++) {
      addProjection(column.row(i), this.q.column(i), w);
      addCombination(w, this.q.column(i), column.row(i), -1);
    }
    if (recurrence === "reorthogonalized") return orthonormalize(this.basis, w);
    const length = frobeniusNorm(w);
    if (length > 0) divide(w, length);
    return length;
  }
}

/** Whether XᴴAX is Hermitian for two random vectors, well beyond rounding. */
export function looksHermitian(map: BlockMap, rows: number, complex: boolean): boolean {
  return heap.scoped(() => {
    const x = randomBlock(rows, 2, complex, createRandom(5));
    const image = map(x);
    const form = product(x.adjoint(), image);
    addScaled(form, clone(form.adjoint()), -1);
    return frobeniusNorm(form) <= 1e-10 * frobeniusNorm(image);
  });
}
