import { CapacityError, type MatrixPolynomial } from "@polyeig/core";
import type { Command } from "commander";
import { firstMethod } from "../automatic.js";
import { minusIdentityLike } from "../polyeig.js";
import { inUsersTerms } from "./arguments.js";
import { BASIS_TYPED_AS, type BasisOptions, basisOf, defineBasisOptions } from "./basis.js";
import { alignColumns, formatReal } from "./output/layout.js";
import { writeOut } from "./output/write.js";
import { defineProblemArguments, loadProblem, type ProblemOptions } from "./problem.js";
import { summarize } from "./structure.js";

interface InfoOptions extends ProblemOptions, BasisOptions {
  readonly json?: boolean;
}

const EXAMPLES = `
Examples:
  polyeig info K.mtx C.mtx M.mtx
  polyeig info model.mat --json
  polyeig info --gallery power_plant`;

const REASONS: Readonly<Record<string, string>> = {
  hermitian: "the pencil is Hermitian and definite",
  proportional: "the damping is a combination of stiffness and mass",
  hyperbolic: "the quadratic is hyperbolic, so every eigenvalue is real",
  "companion-qr": "an end coefficient is well conditioned, and the norms are close",
  companion: "QZ on the companion pencil needs no structure",
  staircase: "there are zero or infinite eigenvalues to deflate",
  "gaubert-sharify": "the norms are too far apart for one scaling",
  tropical: "the norms are too far apart for one scaling",
  singular: "P(λ) has no inverse at any λ, and is first projected to a regular problem",
};

export function define(command: Command): void {
  defineBasisOptions(defineProblemArguments(command))
    .description(
      "Shows how a problem was read: its size, structure and norms, and the method that solve would try first.",
    )
    .option("--json", "print one JSON object")
    .addHelpText("after", EXAMPLES)
    .action(describe);
}

async function describe(files: string[], options: InfoOptions): Promise<void> {
  const basis = basisOf(options);
  const { name, coefficients: matrices, typedAs } = await loadProblem(files, options);
  const { rows, cols } = matrices[0];
  const degree = Math.max(1, matrices.length - 1);
  const coefficients = matrices.map((matrix, k) => ({
    name: typedAs[`coefficients[${k}]`] ?? `A${k}`,
    ...summarize(matrix),
  }));
  const findMethod = (): string | null =>
    inUsersTerms(name, { ...typedAs, ...BASIS_TYPED_AS }, () =>
      methodOrNull({
        coefficients: matrices.length > 1 ? matrices : [matrices[0], minusIdentityLike(matrices[0])],
        basis,
      }),
    );
  if (options.json) {
    return writeOut([JSON.stringify({ problem: name, rows, cols, degree, coefficients, method: findMethod() }), "\n"]);
  }

  // The table goes out first, since choosing a method for a large problem takes a while.
  await writeOut([
    `${name}: ${rows}×${cols}, degree ${degree}${matrices.length === 1 ? " (Ax = λx)" : ""}\n\n`,
    ...alignColumns([
      ["k", "matrix", "structure", "nonzeros", "bandwidth", "Frobenius norm", "1-norm"],
      ...coefficients.map((a, k) => [
        `${k}`,
        a.name,
        a.nonzeros === 0 ? "zero" : `${a.storage} ${a.field} ${a.symmetry}`,
        `${a.nonzeros}`,
        `${a.bandwidth}`,
        formatReal(a.frobeniusNorm, 4),
        formatReal(a.oneNorm, 4),
      ]),
    ]),
  ]);
  const method = findMethod();
  await writeOut([
    method === null
      ? "\nThere is no room to find every eigenvalue; ask for a few with --near and --count.\n"
      : `\nMethod for every eigenvalue: ${method}${REASONS[method] ? ` (${REASONS[method]})` : ""}.\n`,
  ]);
}

function methodOrNull(problem: MatrixPolynomial): string | null {
  try {
    return firstMethod(problem);
  } catch (error) {
    if (error instanceof CapacityError) return null;
    throw error;
  }
}
