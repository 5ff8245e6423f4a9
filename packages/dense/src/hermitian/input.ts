import { InputError, type MatrixLike, UNIT_ROUNDOFF } from "@polyeig/core";
import { largestPart } from "../basic/norms.js";
import type { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";
import { copyArgument } from "../storage/transfer.js";

/**
 * Checks a caller's matrix and copies it into the current scope, with its Hermitian part in the lower triangle.
 * Products such as XᴴAX are Hermitian only up to rounding, so a difference of that size is accepted.
 */
export function copyHermitian(argument: string, input: MatrixLike): Block {
  const a = copyArgument(argument, input, "square");
  const { rows: n, gap } = a;
  const tolerance = 8 * Math.max(n, 16) * UNIT_ROUNDOFF * largestPart(a);
  const f64 = heap.f64;
  for (let j = 0; j < n; j++) {
    for (let i = j; i < n; i++) {
      const lower = a.position(i, j);
      const upper = a.position(j, i);
      const re = f64[lower] - f64[upper];
      const im = gap === 0 ? 0 : f64[lower + gap] + f64[upper + gap];
      if (Math.abs(re) + Math.abs(im) > tolerance) {
        throw new InputError(argument, `${describeMismatch(a, i, j)}, expected a Hermitian (or real symmetric) matrix`);
      }
      f64[lower] -= re / 2;
      if (gap !== 0) f64[lower + gap] -= im / 2;
    }
  }
  return a;
}

function describeMismatch(a: Block, i: number, j: number): string {
  return i === j ? describeEntry(a, i, i) : `${describeEntry(a, i, j)} but ${describeEntry(a, j, i)}`;
}

function describeEntry(a: Block, i: number, j: number): string {
  const { re, im } = a.get(i, j);
  return `row ${i + 1}, column ${j + 1} is ${re}${im === 0 ? "" : `${im > 0 ? "+" : ""}${im}i`}`;
}
