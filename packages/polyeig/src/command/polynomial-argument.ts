import { existsSync } from "node:fs";
import { describeValue } from "@polyeig/core";
import { type PolynomialReadOptions, parsePolynomial, readPolynomial, type WrittenPolynomial } from "@polyeig/io";
import { displayName, readBytes } from "./files.js";
import { warn } from "./status.js";

export interface NamedPolynomial {
  /** The file, or the start of the expression in quotes. */
  readonly name: string;
  readonly polynomial: WrittenPolynomial;
}

/** A letter that can only belong to a file's name: after a dot, or in a word after a folder. */
const LOOKS_LIKE_FILE = /\.[a-z]{2}|[/\\][a-z]{3}|^[.~]*[/\\]/i;

/**
 * Reads a FILE|EXPRESSION argument; "-" is standard input. A file of that name comes first.
 * @throws InputError naming the argument.
 */
export function loadPolynomial(argument: string, order?: PolynomialReadOptions["order"]): NamedPolynomial {
  if (argument !== "-" && !existsSync(argument) && !LOOKS_LIKE_FILE.test(argument)) {
    const name = describeValue(argument);
    return { name, polynomial: parsePolynomial(argument, { name: `${name} (no file has this name)` }) };
  }
  const name = displayName(argument);
  const polynomial = readPolynomial(readBytes(argument), { name, order });
  if (polynomial.truncated) warn(`${name} lists more numbers than its header calls for; they were not read`);
  if (polynomial.headings) {
    const skipped = polynomial.headings.slice(0, 3).map((line) => describeValue(line.trim()));
    warn(`${name}: the lines above the numbers were skipped as headings: ${skipped.join(", ")}`);
  }
  return { name, polynomial };
}
