import { InputError } from "@polyeig/core";

/** What went wrong, and the id of the input that caused it, if one did. */
export interface Failure {
  readonly field?: string;
  readonly message: string;
}

class FieldError extends Error {
  constructor(
    readonly field: string,
    message: string,
  ) {
    super(message);
  }
}

/** Runs `work` and lays its error at an input: the one that `byArgument` has for the argument named, or `field`. */
export async function atField<T>(
  field: string,
  work: () => T | Promise<T>,
  byArgument: Readonly<Record<string, string>> = {},
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof FieldError) throw error;
    const named = error instanceof InputError && Object.hasOwn(byArgument, error.argument);
    throw new FieldError(named ? byArgument[error.argument] : field, toFailure(error).message);
  }
}

export function toFailure(error: unknown): Failure {
  const message = error instanceof Error ? error.message : String(error);
  return error instanceof FieldError ? { field: error.field, message } : { message };
}
