import type { ProgressListener } from "@polyeig/core";
import { type PreciseRootsResult, type RootsResult, roots } from "polyeig";
import { atField } from "./failure.js";
import { typedInteger, typedPolynomial } from "./typed.js";

export interface RootsAnswer {
  readonly seconds: number;
  readonly result: RootsResult | PreciseRootsResult;
}

export async function findRoots(
  request: { readonly polynomial: string; readonly digits: string },
  onProgress: ProgressListener,
): Promise<RootsAnswer> {
  const polynomial = await atField("polynomial", () => typedPolynomial("polynomial", request.polynomial));
  const digits = await atField("digits", () => typedInteger("digits", request.digits));
  const start = performance.now();
  const solve = (): RootsAnswer["result"] =>
    digits === undefined ? roots(polynomial, { onProgress }) : roots(polynomial, { digits, onProgress });
  const result = await atField("polynomial", solve, { digits: "digits" });
  return { seconds: (performance.now() - start) / 1000, result };
}
