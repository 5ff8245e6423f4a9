// From what was typed to numbers. Text is only ever parsed, never run.
import { type Complex, type ExactComplex, InputError, roundFraction } from "@polyeig/core";
import { readPolynomial, type WrittenPolynomial } from "@polyeig/io";

/** Undefined for an empty field. */
export function typedInteger(name: string, text: string): number | undefined {
  if (text.trim() === "") return undefined;
  if (/^\s*\d+\s*$/.test(text)) return Number(text);
  throw new InputError(name, `got "${text.slice(0, 40)}", expected a whole number`);
}

/** An expression, a list of coefficients or an MPSolve file. */
export function typedPolynomial(name: string, text: string): WrittenPolynomial {
  return readPolynomial(new TextEncoder().encode(text), { name });
}

export function toDoubles(name: string, exact: ExactComplex): Complex {
  const [re, im] = [exact.re, exact.im].map((part) => {
    const { value } = roundFraction(part);
    if (Number.isFinite(value) && (value !== 0 || !part.numerator)) return value;
    throw new InputError(name, "a number is outside the range of doubles");
  });
  return { re, im };
}
