import type { Pencil, ProgressListener } from "@polyeig/core";
import { assign } from "../../basic/entrywise.js";
import { product } from "../../basic/multiply.js";
import { frobeniusNorm } from "../../basic/norms.js";
import { Block } from "../../storage/block.js";
import { heap } from "../../storage/heap.js";
import { bandedKernels, schurKernels } from "../../storage/kernels.js";
import type { Factors } from "../hessenberg-triangular.js";
import { type BandedShape, cutIntoDiamonds, type Diamond, panelRuns, Skyline } from "./diamonds.js";

export interface BandedOptions {
  /** How many columns are reduced before Q, Z and the rows above are updated. 1 is the unblocked algorithm. */
  readonly panel?: number;
  /** Multiplies each diamond of rotations out and applies it as a matrix product. */
  readonly accumulate?: boolean;
  readonly onProgress?: ProgressListener;
}

export const DEFAULT_PANEL = 32;
const RECORD = 4;

/** The width of the diamonds for panels of this many columns: a multiple of the four rotations that share a pass. */
export function diamondWidth(panel: number): number {
  return 4 * Math.ceil(panel / 4);
}

/**
 * Hessenberg-triangular form of a pencil of the given shape, which a preprocessed Fiedler pencil has (Karlsson and
 * Tisseur, 2015, Algorithms 2 and 3). The identity in B is never read, the factors are rotated only between their
 * skylines, and the rotations that they share are applied to one of them. All blocks have contiguous columns.
 * @returns The flops, at 6 for each rotated pair of entries; those of accumulation are left out.
 */
export function reduceBandedStructured(
  { a, b }: Pencil<Block>,
  { q, z }: Factors,
  shape: BandedShape,
  { panel = DEFAULT_PANEL, accumulate = false, onProgress }: BandedOptions = {},
): number {
  const { order, band } = shape;
  if (order <= 2 || band <= 1) return 0;
  return heap.scoped(() => {
    const { eliminateColumn, restoreTriangle } = schurKernels();
    const { chaseBand } = bandedKernels();
    const pitch = RECORD * order;
    const [left, right] = [0, 1].map(() => heap.allocate(pitch * Math.min(panel, order)) + pitch - RECORD);
    const [qSkyline, zSkyline] = [band, 0].map((firstBlock) => new Skyline(shape, Math.min(order, firstBlock)));
    const shears = heap.allocate(2 * (diamondWidth(Math.min(panel, order)) + 1) ** 2);
    const floor = 1e-250 * Math.max(1, frobeniusNorm(a), frobeniusNorm(b));
    let pairs = 0;

    for (let start = 0; start < order - 2; start += panel) {
      if (start % 16 < panel)
        onProgress?.({ stage: "Hessenberg-triangular reduction", fraction: 1 - (1 - start / order) ** 2 });
      const count = Math.min(panel, order - 2 - start);
      // Ranges of rows start at even indices, which keeps pairs of entries within one cache line.
      const top = (start + 1) & ~1;
      for (let k = 0; k < count; k++) {
        const first = start + 1 + k;
        const last = Math.min(order, first + band) - 1;
        const [rows, columns] = [left, right].map((table) => table + k * pitch);
        const offset = RECORD * (last - 1);
        eliminateColumn(a.position(0, first - 1), a.gap, first, last, rows - offset);
        restoreTriangle(b.re, b.across, b.gap, first, last + 1, top, first, last, rows - offset, columns - offset);
        pairs += (last - first) * (last - top + 5);
        pairs += chaseBand(
          a.re,
          a.across,
          a.gap,
          order,
          band,
          top,
          first,
          order - shape.sparseColumns + first,
          rows,
          columns,
        );
      }

      const runs = panelRuns(shape, start, count);
      const update = (target: Block, table: number, which: Diamond, skyline?: Skyline): void => {
        for (const diamond of cutIntoDiamonds(which, diamondWidth(Math.min(panel, order)))) {
          const [highest, to] = skyline ? skyline.rotate(diamond, start, band) : [0, top];
          const from = highest & ~1;
          pairs += (to - from) * rotationCount(diamond);
          const rows = target.part(from, 0, to - from);
          if (accumulate) multiplyByDiamond(rows, table, pitch, diamond);
          else if (!shearByDiamond(rows, table, pitch, diamond, floor, shears))
            rotateByDiamond(rows, table, pitch, diamond);
        }
      };
      if (q) update(q, left, runs.shared, qSkyline);
      else if (z) update(z, left, runs.shared, zSkyline);
      for (let j = start + band; q && z && j < Math.min(order, start + band + count); j++) {
        assign(z.column(j), q.column(j));
        zSkyline.copyColumn(qSkyline, j);
      }
      if (q) update(q, left, runs.own, qSkyline);
      if (z) update(z, right, runs.own, zSkyline);
      update(a, right, runs.all);
      update(b, right, runs.own);
    }
    return 6 * pairs;
  });
}

function rotationCount({ first, width, count, end }: Diamond): number {
  let rotations = 0;
  for (let k = 0; k < count; k++) rotations += Math.min(width, end - first - k);
  return rotations;
}

function rotateByDiamond(target: Block, table: number, pitch: number, { first, width, count, end }: Diamond): void {
  bandedKernels().rotateByDiamond(
    table,
    pitch,
    count,
    first,
    width,
    end,
    target.re,
    target.across,
    target.gap,
    target.rows,
  );
}

/** The faster way for real data, where there is enough work to repay the conversion. Returns whether it was taken. */
function shearByDiamond(
  target: Block,
  table: number,
  pitch: number,
  diamond: Diamond,
  floor: number,
  shears: number,
): boolean {
  const { first, width, count, end } = diamond;
  const kernels = bandedKernels();
  if (target.complex || target.rows < 16 || count < 4) return false;
  if (!kernels.prepareShears(table, pitch, count, first, width, end, floor, shears)) return false;
  const odd = target.rows % 2;
  kernels.shearByDiamond(
    shears,
    count,
    width,
    end - first,
    target.position(0, first),
    target.across,
    target.rows - odd,
  );
  rotateByDiamond(target.part(target.rows - odd, 0), table, pitch, diamond);
  return true;
}

function multiplyByDiamond(target: Block, table: number, pitch: number, diamond: Diamond): void {
  const { first, width, count, end } = diamond;
  heap.scoped(() => {
    const unitary = Block.identity(Math.min(width + count, end + 1 - first), target.complex);
    rotateByDiamond(unitary, table - RECORD * first, pitch, { first: 0, width, count, end: end - first });
    const columns = target.part(0, first, target.rows, unitary.cols);
    assign(columns, product(columns, unitary));
  });
}
