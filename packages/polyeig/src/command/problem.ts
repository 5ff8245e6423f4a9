import { InputError, type Matrix, toMatrixPolynomial } from "@polyeig/core";
import { GALLERY, galleryProblem } from "@polyeig/gallery";
import { readCoefficients } from "@polyeig/io/matrices";
import type { Command } from "commander";
import { inUsersTerms, parseWholeNumber } from "./arguments.js";
import { displayName, readBytes } from "./files.js";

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
  readonly variables?: string;
  readonly mass?: string;
  readonly damping?: string;
  readonly stiffness?: string;
}

interface Coefficient {
  readonly label: string;
  readonly matrix: Matrix;
}

/** Adds the arguments that say which matrix polynomial a subcommand works on. */
export function defineProblemArguments(command: Command): Command {
  return command
    .argument(
      "[files...]",
      'Matrix Market, .mat, .npy, .npz, JSON, CSV or text, or "-" for standard input; ascending, so K C M means K + λC + λ²M',
    )
    .option("--variables <names>", "the matrices inside a file, ascending, such as K,C,M; 0 is a zero matrix")
    .option("--mass <file>", "M, in place of ordered files")
    .option("--damping <file>", "C; zero if left out")
    .option("--stiffness <file>", "K")
    .option("--gallery <name>", "a built-in problem in place of files")
    .option("--size <n>", "the order of the built-in problem", parseWholeNumber)
    .addHelpText("after", `\nBuilt-in problems:\n${listGallery()}`);
}

export function listGallery(): string {
  const width = Math.max(...Object.keys(GALLERY).map(({ length }) => length)) + 2;
  return Object.entries(GALLERY)
    .map(([name, { description }]) => `  ${name.padEnd(width)}${description}`)
    .join("\n");
}

/** The files that a problem is read from, ascending. @throws InputError for options that contradict each other. */
export function problemFiles(files: readonly string[], { mass, damping, stiffness }: ProblemOptions): string[] {
  const parts = [stiffness, damping, mass].filter((file) => file !== undefined);
  if (parts.length === 0) return [...files];
  if (files.length > 0) throw new InputError(files[0], "give ordered files or --mass and --stiffness, not both");
  if (mass !== undefined && stiffness !== undefined) return parts;
  const missing = mass === undefined ? "--mass" : "--stiffness";
  throw new InputError(missing, "this option is missing; of the three, only --damping may be left out");
}

export async function loadProblem(ordered: readonly string[], options: ProblemOptions): Promise<Problem> {
  const { gallery, size } = options;
  const files = problemFiles(ordered, options);
  if (gallery !== undefined) {
    if (files.length > 0)
      throw new InputError("--gallery", `give a built-in problem or files such as ${files[0]}, not both`);
    if (options.variables !== undefined) throw new InputError("--variables", "this option needs a file");
    const coefficients = inUsersTerms(gallery, { name: "--gallery", size: "--size" }, () =>
      galleryProblem(gallery, { size }),
    );
    return { name: gallery, coefficients, typedAs: {} };
  }
  if (size !== undefined) throw new InputError("--size", "this option needs --gallery");
  if (files.length === 0) {
    throw new InputError("no problem given", "name its files, such as K.mtx C.mtx M.mtx, or try --gallery damped_beam");
  }
  if (files.indexOf("-") !== files.lastIndexOf("-")) throw new InputError("-", "standard input can be read only once");

  const variables = options.variables?.split(",").map((name) => name.trim());
  const found = await (files.length === 1 ? fromOneFile(files[0], variables) : fromEachFile(files, variables));
  const name = found.map(({ label }) => label).join(", ");
  if (options.mass !== undefined && options.damping === undefined) {
    const { rows, cols } = found[0].matrix;
    const empty = { columnStarts: new Int32Array(cols + 1), rowIndices: new Int32Array(0), re: new Float64Array(0) };
    found.splice(1, 0, { label: "no damping", matrix: { rows, cols, ...empty } });
  }
  const matrices = found.map(({ matrix }) => matrix);
  return {
    name: files.length === 1 ? displayName(files[0]) : name,
    coefficients: toMatrixPolynomial(matrices, (k) => found[k].label).coefficients,
    typedAs: Object.fromEntries(found.map(({ label }, k) => [`coefficients[${k}]`, label])),
  };
}

async function fromOneFile(file: string, variables?: readonly string[]): Promise<Coefficient[]> {
  const name = displayName(file);
  const found = await readCoefficients(readBytes(file), { name, variables });
  return found.map(({ name: variable, matrix }) => ({ label: variable ? `${name}:${variable}` : name, matrix }));
}

async function fromEachFile(files: readonly string[], variables?: readonly string[]): Promise<Coefficient[]> {
  if (variables && variables.length !== files.length) {
    throw new InputError("--variables", `got ${variables.length} names for ${files.length} files, expected one each`);
  }
  const coefficients: Coefficient[] = [];
  for (const [k, file] of files.entries()) {
    const found = await fromOneFile(file, variables?.[k] ? [variables[k]] : undefined);
    if (found.length > 1) {
      const advice = "name this file alone, or one matrix for each file with --variables";
      throw new InputError(displayName(file), `got ${found.length} matrices, expected one; ${advice}`);
    }
    coefficients.push(found[0]);
  }
  return coefficients;
}
