import { UNIT_ROUNDOFF } from "@polyeig/core";
import { polyeig } from "polyeig";
import { largestBackwardError } from "../accuracy/backward-error.js";
import { type Benchmark, defineCase } from "../benchmark.js";
import { randomMatrices } from "../inputs.js";

const N = 500;

export const randomQuadratic: Benchmark = {
  name: "random-quadratic",
  title: "a dense real quadratic with right vectors; the error is the largest backward error",
  cases: () => [
    defineCase({
      label: `quadeig, n = ${N}`,
      repeats: 2,
      peers: [
        { name: "dggev", task: "scipy_eig", target: 1.5 },
        { name: "dggev3", task: "dggev3" },
      ],
      input: () => randomMatrices(3, N),
      run: (input) => polyeig(input, { method: "quadeig", vectors: "right" }),
      assess(input, result, { peakBytes }) {
        const error = largestBackwardError(input, result);
        const matrices = peakBytes / (8 * (2 * N) ** 2);
        return {
          error,
          figures: { "in matrices of order 2n": matrices },
          checks: {
            "2n eigenvalues": result.eigenvalues.length === 2 * N,
            "an error under 2nu": error <= 2 * N * UNIT_ROUNDOFF,
            "memory under 12 matrices of order 2n": matrices < 12,
          },
        };
      },
    }),
  ],
};
