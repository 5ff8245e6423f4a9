import type { ComplexVector, DenseMatrix, EigenResult } from "@polyeig/core";
import { modalValues } from "../modal.js";
import { eigenJson } from "../output/eigen-json.js";
import type { Run } from "../output/run.js";
import { column, type Savable } from "./save.js";

const MEASURES = ["backwardError", "leftBackwardError", "conditionNumber"] as const;

export function savableEigen(run: Run, result: EigenResult): Savable {
  const { eigenvalues, rightVectors, leftVectors, method } = result;
  const modes = run.stability ? eigenvalues.map(modalValues) : undefined;
  const columns: [string, Float64Array][] = MEASURES.filter((key) =>
    eigenvalues.some((value) => value[key] !== undefined),
  ).map((key) => [key, column(eigenvalues, (value) => value[key])]);
  for (const key of ["frequency", "dampedFrequency", "dampingRatio"] as const) {
    if (modes) columns.push([key, column(modes, (mode) => mode?.[key])]);
  }
  columns.push(["converged", column(eigenvalues, (value) => value.converged)]);
  const sides = [
    { name: "rightVectors", letter: "x", vectors: rightVectors, length: run.cols },
    { name: "leftVectors", letter: "y", vectors: leftVectors, length: run.rows },
  ].flatMap(({ vectors, ...side }) => (vectors ? [{ ...side, vectors }] : []));

  return {
    json: () => eigenJson(run, result),
    *csv() {
      const entries = sides.flatMap(({ letter, length }) =>
        Array.from({ length }, (_, i) => [`${letter}${i + 1}_re`, `${letter}${i + 1}_im`]).flat(),
      );
      yield ["re", "im", ...columns.map(([name]) => name), ...entries];
      for (const [k, { re, im }] of eigenvalues.entries()) {
        const parts = sides.flatMap(({ vectors }) => [...vectors[k].re].flatMap((x, i) => [x, vectors[k].im[i]]));
        yield [re, im, ...columns.map(([, values]) => values[k]), ...parts];
      }
    },
    variables: () => ({
      eigenvalues: { re: column(eigenvalues, ({ re }) => re), im: column(eigenvalues, ({ im }) => im) },
      ...Object.fromEntries(columns.map(([name, re]) => [name, { re }])),
      ...Object.fromEntries(sides.map(({ name, vectors, length }) => [name, asColumns(vectors, length)])),
      method,
      singular: Number(result.singular),
      ...(run.stability && { stability: run.stability.verdict }),
    }),
    plot: () => ({ title: run.problem, noun: "eigenvalues", points: eigenvalues, equalAxes: false }),
  };
}

function asColumns(vectors: readonly ComplexVector[], rows: number): DenseMatrix {
  const [re, im] = [new Float64Array(rows * vectors.length), new Float64Array(rows * vectors.length)];
  for (const [k, vector] of vectors.entries()) {
    re.set(vector.re, k * rows);
    im.set(vector.im, k * rows);
  }
  return { rows, cols: vectors.length, re, im };
}
