import type { Vector } from "@polyeig/core";
import type { GcdResult, MultipleRootsResult } from "@polyeig/gcd";
import { type GcdRun, gcdJson, multiplicitiesJson } from "../output/gcd.js";
import { column, type Savable } from "./save.js";

export function savableGcd(run: GcdRun, result: GcdResult): Savable {
  const { gcd, cofactors, degree, residuals, method } = result;
  const named: [string, Vector][] = [
    ["gcd", gcd],
    ...cofactors.map((p, k): [string, Vector] => [`cofactor${k + 1}`, p]),
  ];
  return {
    json: () => gcdJson(run, result),
    *csv() {
      yield ["power", ...named.flatMap(([name]) => [`${name}_re`, `${name}_im`])];
      const length = named.reduce((most, [, { re }]) => Math.max(most, re.length), 0);
      for (let k = 0; k < length; k++) yield [k, ...named.flatMap(([, { re, im }]) => [re[k] ?? 0, im?.[k] ?? 0])];
    },
    variables: () => ({
      ...Object.fromEntries(named.map(([name, { re, im }]) => [name, { rows: re.length, cols: 1, re, im }])),
      degree,
      residuals: { re: Float64Array.from(residuals) },
      method,
      converged: Number(result.converged),
    }),
  };
}

export function savableMultiplicities(run: GcdRun, result: MultipleRootsResult): Savable {
  const { roots, backwardError, converged } = result;
  const header = ["re", "im", "multiplicity", "conditionNumber"] as const;
  const [re, im, multiplicity, conditionNumber] = header.map((key) => column(roots, (root) => root[key]));
  return {
    json: () => multiplicitiesJson(run, result),
    csv: () => [[...header], ...roots.map((root) => header.map((key) => root[key]))],
    variables: () => ({
      roots: { re, im },
      multiplicity: { re: multiplicity },
      conditionNumber: { re: conditionNumber },
      backwardError,
      converged: Number(converged),
    }),
    plot: () => ({
      title: run.names[0],
      noun: "distinct roots",
      points: roots.map((root) => ({ ...root, converged })),
      equalAxes: true,
    }),
  };
}
