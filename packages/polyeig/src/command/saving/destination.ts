import { accessSync, constants, statSync } from "node:fs";
import { dirname, extname } from "node:path";
import { InputError } from "@polyeig/core";
import type { Command } from "commander";

export const OUT_FORMATS = [".json", ".csv", ".mat", ".npz", ".mtx"] as const;

export interface SavingOptions {
  readonly out?: string;
  readonly plot?: string;
}

/** @param plotted What --plot draws, if the subcommand has it. */
export function defineSavingOptions(command: Command, plotted?: string): Command {
  command.option("--out <file>", `also save the result, as ${OUT_FORMATS.join(", ")}`);
  return plotted ? command.option("--plot <file.svg>", `draw ${plotted}`) : command;
}

export function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}

/** Refuses a destination before the work starts, so that no long solve is lost to a slip. */
export function checkDestinations({ out, plot }: SavingOptions, inputs: readonly string[]): void {
  if (out !== undefined) checkDestination("--out", out, OUT_FORMATS, inputs);
  if (plot !== undefined) checkDestination("--plot", plot, [".svg"], inputs);
}

export function checkDestination(
  option: string,
  path: string,
  formats: readonly string[],
  inputs: readonly string[],
): void {
  if (!formats.includes(extensionOf(path))) {
    throw new InputError(option, `got ${path}, expected a name that ends in ${formats.join(", ")}`);
  }
  if (identityOf(path) && !statSync(path).isFile()) throw new InputError(option, `${path} is not a regular file`);
  if (identityOf(path) && inputs.some((input) => identityOf(input) === identityOf(path))) {
    throw new InputError(option, `${path} is also an input, and would be lost; choose another name`);
  }
  try {
    accessSync(`${dirname(path)}/`, constants.W_OK);
    if (identityOf(path)) accessSync(path, constants.W_OK);
  } catch (error) {
    const missing = /ENOENT|ENOTDIR/.test((error as NodeJS.ErrnoException).code ?? "");
    throw new InputError(option, missing ? `there is no folder ${dirname(path)}` : `${path} may not be written`);
  }
}

/** The same for all names of one file, and undefined for what is no file, such as an expression. */
function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}
