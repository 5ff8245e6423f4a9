import type { Pencil } from "@polyeig/core";
import { keepUpper } from "../basic/entrywise.js";
import { applyReflector, applyReflectors, makeReflector } from "../basic/reflectors.js";
import { Block } from "../storage/block.js";
export function triangularizeB({ a, b }: Pencil<Block>, q?: Block): void {
  const n = b.rows;
  const tau = Block.allocate(n, 1, b.complex);
  for (let j = 0; j < n; j++) {
    const { re, im } = makeReflector(b.part(j, j).column(0));
    tau.set(j, 0, re, im);
    applyReflector(b.part(j, j).column(0), { re, im: -im }, b.part(j, j + 1));
  }
  applyReflectors(b, tau, a, true);
  if (q) applyReflectors(b, tau, q.adjoint(), true);
  keepUpper(b);
}
