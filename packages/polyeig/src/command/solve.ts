import { VECTOR_CHOICES, type VectorChoice } from "@polyeig/core";
import { type Command, Option } from "commander";
import { DENSE_METHODS, type DenseMethod, polyeig, polyeigs, SPARSE_METHODS } from "../index.js";
import { inUsersTerms, parseWholeNumber } from "./arguments.js";
import { BASIS_TYPED_AS, type BasisOptions, basisOf, defineBasisOptions } from "./basis.js";
import { judgeStability, withAskedVectors } from "./modal.js";
import { eigenJson } from "./output/eigen-json.js";
import { eigenTable } from "./output/eigen-table.js";
import { writeOut } from "./output/write.js";
import { defineProblemArguments, loadProblem, type ProblemOptions, problemFiles } from "./problem.js";
import { withProgress } from "./progress.js";
import { checkDestinations, defineSavingOptions, type SavingOptions } from "./saving/destination.js";
import { defineSelectionOptions, SELECTION_TYPED_AS, type SelectionOptions, selectionOf } from "./selection.js";
import { STATUS, warn } from "./status.js";

interface SolveOptions extends ProblemOptions, BasisOptions, SelectionOptions, SavingOptions {
  readonly method: string;
  readonly vectors?: VectorChoice;
  readonly modal?: boolean;
  readonly threads?: number;
  readonly json?: boolean;
  readonly all?: boolean;
}

const EXAMPLES = `
Examples:
  polyeig solve K.mtx C.mtx M.mtx
  polyeig solve K.mtx C.mtx M.mtx --near 300i --count 20
  polyeig solve K.mtx C.mtx M.mtx --band 20,500 --modal
  polyeig solve K.mtx C.mtx M.mtx --interval=-13,-12.9
  polyeig solve K.mtx C.mtx M.mtx --vectors both --json > modes.json
  polyeig solve --mass M.csv --damping C.csv --stiffness K.csv --modal
  polyeig solve model.mat --variables K,D,M --out modes.mat --plot spectrum.svg
  polyeig solve P0.mtx P1.mtx P2.mtx --basis lagrange --nodes 0,1,2+3i
  polyeig solve --gallery damped_beam --size 400

Exit status: 0 done, 2 bad input, 3 not converged (what was found is still printed), 1 any other failure.`;

export function define(command: Command): void {
  defineSelectionOptions(defineBasisOptions(defineProblemArguments(command)))
    .description(
      "Finds every λ and x, or a selected few, with (A₀ + λA₁ + λ²A₂ + …)x = 0. One matrix alone means Ax = λx.",
    )
    .addOption(
      new Option("--method <name>", "the algorithm")
        .choices([...new Set([...DENSE_METHODS, ...SPARSE_METHODS])])
        .default("auto"),
    )
    .addOption(
      new Option("--vectors <which>", "eigenvectors to print; none also skips the backward errors").choices(
        VECTOR_CHOICES,
      ),
    )
    .option("--modal", "frequencies in Hz, damping ratios, and whether the model is stable")
    .option("--threads <n>", "the most threads to use; by default one for each core", parseWholeNumber)
    .option("--json", "print one JSON object, with every digit")
    .option("--all", "print the whole table, however long")
    .addHelpText("after", EXAMPLES)
    .action(solve);
  defineSavingOptions(command, "the spectrum");
}

async function solve(files: string[], options: SolveOptions): Promise<void> {
  const selection = selectionOf(options.method, options);
  const inputs = problemFiles(files, options);
  checkDestinations(options, inputs);
  const { name, coefficients, typedAs } = await loadProblem(files, options);
  const { method, threads, modal } = options;
  // The verdict on stability needs condition numbers, and they need the vectors of both sides.
  const vectors = modal ? "both" : options.vectors;
  const basis = basisOf(options);
  const start = performance.now();
  const terms = { ...typedAs, ...BASIS_TYPED_AS, ...SELECTION_TYPED_AS, method: "--method", threads: "--threads" };
  const solved = inUsersTerms(name, terms, () =>
    withProgress((onProgress) => {
      const common = { vectors, basis, threads, onProgress };
      return selection
        ? polyeigs(coefficients, { ...selection, ...common })
        : polyeig(coefficients, { method: method as DenseMethod, ...common });
    }),
  );
  const result = modal ? withAskedVectors(solved, options.vectors) : solved;
  const seconds = (performance.now() - start) / 1000;

  const { rows, cols } = coefficients[0];
  const stability = modal ? judgeStability(result, !selection) : undefined;
  const run = { problem: name, rows, cols, degree: Math.max(1, coefficients.length - 1), seconds, stability };
  await writeOut(options.json ? eigenJson(run, result) : eigenTable(run, result, options.all ?? false));
  for (const warning of result.warnings ?? []) warn(warning);
  if (!result.converged) {
    warn("the iteration did not converge; the values that it gave up on are marked");
    process.exitCode = STATUS.notConverged;
  }
  if (options.out ?? options.plot) {
    const { save, savableEigen } = await import("./saving/results.js");
    await save(savableEigen(run, result), options, inputs);
  }
}
