// Turns a caller's arguments into what can be copied to a worker.
import { describeValue, InputError, type ProgressListener, requireOptions, toMatrix } from "@polyeig/core";
import type { Request } from "./messages.js";
import { enqueue } from "./queue.js";

/** What every function of `polyeig/async` takes besides the options of its synchronous twin. */
export interface AsyncOptions {
  /** Aborting stops the computation at once, and rejects the call with the signal's reason. */
  readonly signal?: AbortSignal;
}

const UNSENDABLE = 'which cannot be sent to a worker; import the function from "polyeig" instead';

export async function callWorker<Result>(
  name: Request["name"],
  inputs: readonly unknown[],
  given: AsyncOptions & { readonly onProgress?: ProgressListener },
): Promise<Result> {
  requireOptions(given);
  const { signal, onProgress, ...options } = given;
  if (signal !== undefined && typeof signal?.addEventListener !== "function") {
    throw new InputError("signal", `got ${describeValue(signal)}, expected an AbortSignal`);
  }
  if (signal?.aborted) throw signal.reason;
  for (const [option, value] of Object.entries(options)) {
    if (typeof value === "function") throw new InputError(option, `got a function, ${UNSENDABLE}`);
  }
  if (hasMethod(inputs[0], "evaluate") || hasMethod(inputs[0], "evaluatePrecisely")) {
    throw new InputError("coefficients", `got an evaluator, ${UNSENDABLE}`);
  }
  try {
    return (await enqueue({ name, inputs, options, wantsProgress: !!onProgress }, onProgress, signal)) as Result;
  } catch (error) {
    if ((error as Error | undefined)?.name !== "DataCloneError") throw error;
    throw new InputError("arguments", `expected plain data to send to a worker: ${(error as Error).message}`);
  }
}

/** The problem with its matrices in our own types, since a copy of another library's matrix would lose its methods. */
export function withPlainMatrices(problem: unknown): unknown {
  const { coefficients = problem, basis } = (problem ?? {}) as { coefficients?: unknown; basis?: unknown };
  if (!Array.isArray(coefficients)) return problem;
  const plain = Array.from(coefficients, (a: unknown, k: number) => {
    const argument = `coefficients[${k}]`;
    if (hasMethod(a, "multiply") && !hasMethod(a, "to2DArray") && !hasMethod(a, "toArray")) {
      throw new InputError(argument, `got an operator, ${UNSENDABLE}`);
    }
    return toMatrix(a as never, argument);
  });
  return { coefficients: plain, basis };
}

function hasMethod(value: unknown, name: string): boolean {
  return typeof (value as Record<string, unknown> | undefined)?.[name] === "function";
}
