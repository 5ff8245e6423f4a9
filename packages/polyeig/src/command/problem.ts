import { InputError, type Matrix, toMatrixPolynomial } from "@polyeig/core";
import { GALLERY, galleryProblem } from "@polyeig/gallery";
import { readMatrix } from "@polyeig/io";
import type { Command } from "commander";
import { inUsersTerms, parseWholeNumber } from "./arguments.js";
import { readBytes } from "./files.js";

/** A matrix polynomial, and what the user calls it. */
export interface Problem {
  readonly name: string;
  readonly coefficients: readonly Matrix[];
  /** The file behind each of the library's names for a coefficient. */
  readonly typedAs: Readonly<Record<string, string>>;
}

export interface ProblemOptions {
  readonly gallery?: string;
  readonly size?: number;
}

/** Adds the arguments that say which matrix polynomial a subcommand works on. */
export function defineProblemArguments(command: Command): Command {
  const problems = Object.entries(GALLERY).map(([name, { description }]) => `  ${name.padEnd(14)}${description}`);
  return command
    .argument("[files...]", "Matrix Market files, gzipped or not, ascending: K C M means K + λC + λ²M")
    .option("--gallery <name>", "a built-in problem in place of files")
    .option("--size <n>", "the order of the built-in problem", parseWholeNumber)
    .addHelpText("after", `\nBuilt-in problems:\n${problems.join("\n")}`);
}

export async function loadProblem(files: readonly string[], { gallery, size }: ProblemOptions): Promise<Problem> {
  if (gallery !== undefined) {
    if (files.length > 0)
      throw new InputError("--gallery", `give a built-in problem or files such as ${files[0]}, not both`);
    const coefficients = inUsersTerms(gallery, { name: "--gallery", size: "--size" }, () =>
      galleryProblem(gallery, { size }),
    );
    return { name: gallery, coefficients, typedAs: {} };
  }
  if (size !== undefined) throw new InputError("--size", "this option needs --gallery");
  if (files.length === 0) {
    throw new InputError("no problem given", "name its files, such as K.mtx C.mtx M.mtx, or try --gallery damped_beam");
  }
  const matrices: Matrix[] = [];
  for (const name of files) matrices.push(await readMatrix(readBytes(name), { name }));
  return {
    name: files.join(", "),
    coefficients: toMatrixPolynomial(matrices, (k) => files[k]).coefficients,
    typedAs: Object.fromEntries(files.map((file, k) => [`coefficients[${k}]`, file])),
  };
}
