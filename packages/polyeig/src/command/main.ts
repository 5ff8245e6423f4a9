import { Command, CommanderError } from "commander";
import { printable } from "./output/terminal.js";
import { reportFailure, STATUS } from "./status.js";

interface Subcommand {
  readonly summary: string;
  /** Only the subcommand that was typed is loaded, with the solvers that it imports. */
  load(): Promise<{ define(command: Command): void }>;
}

const SUBCOMMANDS: Readonly<Record<string, Subcommand>> = {
  solve: { summary: "eigenvalues and eigenvectors of a matrix polynomial", load: () => import("./solve.js") },
  roots: { summary: "roots of a polynomial, to any number of digits", load: () => import("./roots.js") },
  info: { summary: "size, structure and norms of a problem, and the method for it", load: () => import("./info.js") },
  gallery: { summary: "write a built-in test problem", load: () => import("./gallery.js") },
  gcd: { summary: "approximate greatest common divisor of polynomials", load: () => import("./gcd.js") },
};

const EXAMPLES = `
Examples:
  polyeig solve K.mtx C.mtx M.mtx
  polyeig solve model.mat --near 300i --count 10 --modal
  polyeig roots "x^5 - 3x + 1/7" --digits 50
  polyeig help solve`;

function ignore(): void {}

/** Runs the command and sets the exit status. */
export async function main(args: readonly string[], version: string): Promise<void> {
  // A failed write is handled where it was made. Without a listener it would also end the process with a stack trace.
  for (const stream of [process.stdout, process.stderr]) stream.off("error", ignore).on("error", ignore);
  const program = new Command("polyeig")
    .description("Solves polynomial eigenvalue problems, and gives the backward error of every answer.")
    .version(version)
    // Otherwise a value such as -V^2+1 would be taken for the program's own option.
    .enablePositionalOptions()
    .addHelpText("after", EXAMPLES)
    .configureOutput({ outputError: (text, write) => write(printable(text).replace(/^error:/, "polyeig:")) })
    .exitOverride();
  try {
    const typed = args.find((word) => Object.hasOwn(SUBCOMMANDS, word));
    for (const [name, { summary, load }] of Object.entries(SUBCOMMANDS)) {
      const command = program.command(name).summary(summary);
      if (name === typed) (await load()).define(command);
    }
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? STATUS.done : STATUS.badInput;
    else process.exitCode = reportFailure(error);
  }
}
