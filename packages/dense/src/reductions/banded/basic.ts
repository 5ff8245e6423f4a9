import { conjugate, type Pencil } from "@polyeig/core";
import { rotateRows, rotationFor, rotationOntoSecond } from "../../basic/rotations.js";
import type { Block } from "../../storage/block.js";
import type { Factors } from "../hessenberg-triangular.js";

/**
 * Hessenberg-triangular form of a pencil whose A has `band` subdiagonals and whose B is triangular, one bulge at a time
 * (Karlsson and Tisseur, 2015, Algorithm 1). With the full band this is the reduction of Moler and Stewart.
 * @returns The flops, at 6 for each rotated pair of entries.
 */
export function reduceBandedBasic({ a, b }: Pencil<Block>, { q, z }: Factors, band: number): number {
  const order = a.rows;
  const [aColumns, bColumns, qColumns, zColumns] = [a.adjoint(), b.adjoint(), q?.adjoint(), z?.adjoint()];
  const factorRows = (q?.rows ?? 0) + (z?.rows ?? 0);
  let pairs = 0;
  for (let column = 0; column < order - 2; column++) {
    for (let row = Math.min(order - 1, column + band); row > column + 1; row--) {
      for (let i = row, j = column; i < order; j = i - 1, i += band) {
        const left = rotationFor(a.get(i - 1, j), a.get(i, j));
        rotateRows(a, i - 1, i, left, j);
        rotateRows(b, i - 1, i, left, i - 1);
        if (qColumns) rotateRows(qColumns, i - 1, i, left);
        a.set(i, j, 0);

        const right = rotationOntoSecond(conjugate(b.get(i, i - 1)), conjugate(b.get(i, i)));
        const reach = Math.min(order, i + band + 1);
        rotateRows(aColumns, i - 1, i, right, 0, reach);
        rotateRows(bColumns, i - 1, i, right, 0, i + 1);
        if (zColumns) rotateRows(zColumns, i - 1, i, right);
        b.set(i, i - 1, 0);
        pairs += order - j + (order + 2) + reach + factorRows;
      }
    }
  }
  return 6 * pairs;
}
