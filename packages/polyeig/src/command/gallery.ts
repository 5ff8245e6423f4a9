import { InputError } from "@polyeig/core";
import { galleryProblem } from "@polyeig/gallery";
import { writeCsvMatrix, writeJsonMatrices, writeMat, writeMatrixMarket, writeNpz } from "@polyeig/io/write";
import type { Command } from "commander";
import { inUsersTerms, parseWholeNumber } from "./arguments.js";
import { writeOut } from "./output/write.js";
import { listGallery } from "./problem.js";
import { type OutputFile, writeAtomically } from "./saving/atomic.js";
import { checkDestinations, extensionOf, OUT_FORMATS } from "./saving/destination.js";
import { siblingOf } from "./saving/save.js";

const EXAMPLES = `
Examples:
  polyeig gallery
  polyeig gallery damped_beam --size 400
  polyeig gallery butterfly --out butterfly.mat
  polyeig gallery spring --out - | polyeig solve -

The coefficients are named A0, A1, … A .mtx or .csv file holds one of them, so beam.mtx gives beam_A0.mtx and so on.`;

export function define(command: Command): void {
  command
    .description("Writes a built-in test problem, or lists them all.")
    .argument("[name]", "the problem")
    .option("--size <n>", "its order", parseWholeNumber)
    .option("--out <file>", `${OUT_FORMATS.join(", ")}, or "-" for JSON on standard output; NAME.mtx by default`)
    .addHelpText("after", EXAMPLES)
    .action(writeProblem);
}

async function writeProblem(name: string | undefined, options: { size?: number; out?: string }): Promise<void> {
  if (name === undefined) {
    if (Object.keys(options).length > 0) throw new InputError("gallery", "name a problem; polyeig gallery lists them");
    return writeOut([listGallery(), "\n"]);
  }
  const { size, out = `${name}.mtx` } = options;
  const matrices = inUsersTerms(name, { name: "gallery", size: "--size" }, () => galleryProblem(name, { size }));
  const named = Object.fromEntries(matrices.map((matrix, k) => [`A${k}`, matrix]));
  if (out === "-") return writeOut([new TextDecoder().decode(writeJsonMatrices(named))]);

  checkDestinations({ out }, []);
  const format = extensionOf(out);
  const together = { ".mat": writeMat, ".npz": writeNpz, ".json": writeJsonMatrices }[format];
  const apart = format === ".csv" ? writeCsvMatrix : writeMatrixMarket;
  const files: OutputFile[] = together
    ? [{ path: out, contents: together(named) }]
    : matrices.map((matrix, k) => ({ path: siblingOf(out, `A${k}`), contents: apart(matrix) }));
  for (const { path } of files) checkDestinations({ out: path }, []);
  await writeAtomically(files);
  await writeOut(files.map(({ path }) => `${path}\n`));
}
