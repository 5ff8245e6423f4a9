import { CapacityError, type Complex, InputError, roundFraction, toExact } from "@polyeig/core";
import { InvalidArgumentError } from "commander";

export function parseWholeNumber(text: string): number {
  if (/^\d+(e\d+)?$/i.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError("Expected a whole number.");
}

/** @throws InputError unless the text is a number such as 3, 1/2, 30i or -1.5+2e3i, within the range of doubles. */
export function parseComplex(text: string, option: string): Complex {
  const exact = toExact(text.trim(), option);
  const [re, im] = [exact.re, exact.im].map((part) => roundFraction(part).value);
  if (!Number.isFinite(re) || !Number.isFinite(im)) throw new InputError(option, `got ${text}, which is too large`);
  return { re, im };
}

export function parseTolerance(text: string): number {
  if (Number(text) > 0 && Number(text) < 1) return Number(text);
  throw new InvalidArgumentError("Expected a number between 0 and 1, such as 1e-10.");
}

/**
 * Runs a library call, and words its errors in terms of what the user typed.
 * @param source The files or the problem that the call works on.
 * @param typedAs What was typed for each of the call's arguments.
 */
export function inUsersTerms<T>(source: string, typedAs: Readonly<Record<string, string>>, call: () => T): T {
  try {
    return call();
  } catch (error) {
    if (error instanceof InputError) throw new InputError(typedAs[error.argument] ?? source, error.reason);
    if (error instanceof CapacityError) throw new InputError(source, error.message);
    if (error instanceof RangeError && /allocation failed|typed array length/.test(error.message)) {
      throw new InputError(source, "there is not enough memory for a problem of this size");
    }
    throw error;
  }
}
