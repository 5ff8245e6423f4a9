import { CapacityError, InputError } from "@polyeig/core";
import { coloured, printable } from "./output/terminal.js";

export const STATUS = { done: 0, failed: 1, badInput: 2, notConverged: 3 } as const;

export function warn(message: string): void {
  process.stderr.write(`polyeig: ${coloured("warning:", "yellow")} ${printable(message)}\n`);
}

/** Prints one line, or the stack when POLYEIG_DEBUG is set, and returns the exit status. */
export function reportFailure(thrown: unknown): number {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  const text = (process.env.POLYEIG_DEBUG && error.stack) || error.message.replaceAll("\n", "\\n");
  process.stderr.write(`${coloured("polyeig:", "red")} ${printable(text)}\n`);
  return error instanceof InputError || error instanceof CapacityError ? STATUS.badInput : STATUS.failed;
}
