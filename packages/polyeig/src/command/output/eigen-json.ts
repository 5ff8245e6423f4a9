import type { ComplexVector, EigenResult, Eigenvalue } from "@polyeig/core";
import { modalValues } from "../modal.js";
import type { Run } from "./run.js";

/** One JSON object in pieces, since the vectors of a large problem exceed the longest string. */
export function* eigenJson(run: Run, result: EigenResult): Generator<string> {
  const { eigenvalues, rightVectors, leftVectors, ...summary } = result;
  yield JSON.stringify({ ...run, ...summary }).slice(0, -1);
  const values = run.stability ? eigenvalues.map((value) => ({ ...value, ...modalValues(value) })) : eigenvalues;
  yield* list("eigenvalues", values, eigenvalueJson);
  if (rightVectors) yield* list("rightVectors", rightVectors, vectorJson);
  if (leftVectors) yield* list("leftVectors", leftVectors, vectorJson);
  yield "}\n";
}

function* list<T>(key: string, items: readonly T[], toJson: (item: T) => string): Generator<string> {
  yield `,\n"${key}":[`;
  for (const [k, item] of items.entries()) yield `${k > 0 ? "," : ""}\n${toJson(item)}`;
  yield "]";
}

/** JSON has no infinity: an infinite eigenvalue has no parts, and an infinite condition number becomes null. */
function eigenvalueJson({ re, im, infinite, ...rest }: Eigenvalue): string {
  return JSON.stringify(infinite ? { infinite, ...rest } : { re, im, ...rest });
}

function vectorJson({ re, im }: ComplexVector): string {
  return JSON.stringify({ re: Array.from(re), im: Array.from(im) });
}
