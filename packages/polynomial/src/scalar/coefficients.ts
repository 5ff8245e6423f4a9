import { type Complex, describeValue, InputError, requireChoice, type Scalar, type Vector } from "@polyeig/core";

/** A list of real or complex numbers, a typed array, or real and imaginary parts apart. */
export type CoefficientsLike = ArrayLike<Scalar> | Vector;

/** "ascending" (the default) has the constant first; "descending" is the order of `numpy.roots`. */
export type CoefficientOrder = "ascending" | "descending";

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));
}

/**
 * Checks a caller's list of numbers and copies it. `im` is present only if some imaginary part is not zero.
 * @param argument The name that errors use.
 * @throws InputError if the input is no list, or an entry is not a finite real or complex number.
 */
export function toScalars(input: CoefficientsLike, argument: string): Vector {
  const parts = isList(input) ? { re: input, im: undefined } : (input as Vector | undefined);
  const list: unknown = parts?.re;
  if (!isList(list)) {
    throw new InputError(argument, `got ${describeValue(input)}, expected a list of numbers such as [2, -3, 1]`);
  }
  const apart: unknown = parts?.im;
  if (apart !== undefined && !(isList(apart) && apart.length === list.length)) {
    throw new InputError(`${argument}.im`, `got ${describeValue(apart)}, expected ${list.length} numbers, as in re`);
  }
  const re = new Float64Array(list.length);
  let im: Float64Array | undefined;
  for (let k = 0; k < list.length; k++) {
    const entry = list[k];
    const paired = typeof entry === "object" && entry !== null && "re" in entry && apart === undefined;
    const x: unknown = paired ? (entry as Complex).re : entry;
    const y: unknown = paired ? (entry as Complex).im : apart ? apart[k] : 0;
    if (!Number.isFinite(x) || !Number.isFinite(y)) {
      const got = Number.isFinite(x) ? `the imaginary part ${describeValue(y)}` : describeValue(x);
      throw new InputError(`${argument}[${k}]`, `got ${got}, expected a finite number or { re, im }`);
    }
    re[k] = x as number;
    if (y !== 0) {
      im ??= new Float64Array(list.length);
      im[k] = y as number;
    }
  }
  return im ? { re, im } : { re };
}

/**
 * Checks a caller's scalar coefficients and returns an ascending copy. Zeros at either end are kept.
 * @param argument The name that errors use.
 * @throws InputError if there is no coefficient, one is not finite, or `order` is unknown.
 */
export function toCoefficients(input: CoefficientsLike, order?: CoefficientOrder, argument = "coefficients"): Vector {
  const coefficients = toScalars(input, argument);
  if (coefficients.re.length === 0) {
    throw new InputError(argument, "got an empty list, expected numbers such as [2, -3, 1]");
  }
  if (order !== undefined && requireChoice("order", order, ["ascending", "descending"]) === "descending") {
    coefficients.re.reverse();
    coefficients.im?.reverse();
  }
  return coefficients;
}

/** The indices of the first and last coefficients that are not zero; `last` is −1 for the zero polynomial. */
export function nonzeroRange({ re, im }: Vector): { readonly first: number; readonly last: number } {
  let last = re.length - 1;
  while (last >= 0 && re[last] === 0 && !im?.[last]) last--;
  let first = 0;
  while (first < last && re[first] === 0 && !im?.[first]) first++;
  return { first, last };
}
