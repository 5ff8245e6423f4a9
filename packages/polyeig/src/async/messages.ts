// What passes between the calling thread and the worker.
import { CapacityError, InputError, PolyeigError, type Progress } from "@polyeig/core";

export interface Request {
  readonly name: "polyeig" | "polyeigs" | "roots" | "approximateGcd";
  /** The arguments before the options. */
  readonly inputs: readonly unknown[];
  readonly options: object;
  readonly wantsProgress: boolean;
}

/** Cloning an error loses its class and its own fields, so the fields travel beside it. */
export interface Failure {
  readonly error: unknown;
  readonly fields: { readonly name?: string };
}

export type Reply = { readonly progress: Progress } | { readonly result: unknown } | Failure;

/** A running worker, as each host gives it. */
export interface Connection {
  send(request: Request): void;
  /** Whether the worker keeps the process alive. */
  hold(busy: boolean): void;
  stop(): void;
}

export interface Listeners {
  onReply(reply: Reply): void;
  /** The worker could not start, or died. */
  onLoss(reason: string): void;
}

export function packError(error: unknown): Failure {
  return { error, fields: error instanceof PolyeigError ? { ...error } : {} };
}

export function unpackError({ error, fields }: Failure): unknown {
  if (fields.name === undefined) return error;
  const kind = { InputError, CapacityError }[fields.name] ?? PolyeigError;
  return Object.assign(Object.setPrototypeOf(error, kind.prototype), fields);
}
