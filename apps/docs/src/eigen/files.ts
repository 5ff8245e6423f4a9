import type { ComplexVector, DenseMatrix, EigenResult } from "@polyeig/core";
import { writeCsv, writeMat } from "@polyeig/io/write";
import { toJson } from "../download.js";

function asColumns(vectors: readonly ComplexVector[] = []): DenseMatrix {
  const [re, im] = (["re", "im"] as const).map((part) =>
    Float64Array.from(vectors.flatMap((vector) => [...vector[part]])),
  );
  return { rows: vectors[0]?.re.length ?? 0, cols: vectors.length, re, im };
}

/** The files that a result can be saved as, under the names that the command uses. CSV has no vectors. */
export function eigenFiles(result: EigenResult): Record<string, () => string | Uint8Array> {
  const { eigenvalues, method } = result;
  const keys = ["re", "im", "backwardError", "conditionNumber", "converged"] as const;
  const column = (key: (typeof keys)[number]): Float64Array =>
    Float64Array.from(eigenvalues, (value) => Number(value[key]));
  return {
    "eigenvalues.json": () => toJson(result),
    "eigenvalues.csv": () => writeCsv([keys, ...eigenvalues.map((value) => keys.map((key) => Number(value[key])))]),
    "eigenvalues.mat": () =>
      writeMat({
        eigenvalues: { re: column("re"), im: column("im") },
        ...Object.fromEntries(keys.slice(2).map((key) => [key, { re: column(key) }])),
        rightVectors: asColumns(result.rightVectors),
        leftVectors: asColumns(result.leftVectors),
        method,
      }),
  };
}
