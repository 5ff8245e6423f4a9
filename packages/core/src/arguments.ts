import { InputError } from "./errors.js";

/** A short rendering of any value, for the "what came" part of an error. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (Array.isArray(value)) return `an array of length ${value.length}`;
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** @throws InputError unless the value is one of the choices. */
export function requireChoice<const T extends string>(argument: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw new InputError(argument, `got ${describeValue(value)}, expected one of ${choices.join(", ")}`);
}

/** @throws InputError unless the value is a whole number in [least, most]. */
export function requireInteger(argument: string, value: unknown, least: number, most = Infinity): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
  const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
  throw new InputError(argument, `got ${describeValue(value)}, expected a whole number ${range}`);
}

/** @throws InputError unless the value is a finite number in [least, most]. */
export function requireNumber(argument: string, value: unknown, least = -Infinity, most = Infinity): number {
  if (typeof value === "number" && Number.isFinite(value) && value >= least && value <= most) return value;
  const bounds = [least > -Infinity && `at least ${least}`, most < Infinity && `at most ${most}`].filter(Boolean);
  const range = bounds.length > 0 ? ` of ${bounds.join(" and ")}` : "";
  throw new InputError(argument, `got ${describeValue(value)}, expected a finite number${range}`);
}
