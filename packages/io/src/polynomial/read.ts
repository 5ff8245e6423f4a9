import { describeValue, InputError, requireChoice } from "@polyeig/core";
import { checkInput } from "../options.js";
import { parsePolynomial } from "./expression.js";
import { readMpsolve } from "./mpsolve.js";
import {
  numberReader,
  type PolynomialReadOptions,
  polynomialLimits,
  requireDegree,
  type WrittenPolynomial,
} from "./written.js";

/**
 * Reads a polynomial exactly from a list of coefficients, an expression or an MPSolve file, told apart by content.
 * @param bytes The file, in UTF-8 or in UTF-16 with a byte-order mark.
 * @throws InputError naming the file and the line, also when a limit is passed.
 * @example readPolynomial(new TextEncoder().encode("2\n-3\n1\n")) // 2 − 3x + x²
 */
export function readPolynomial(bytes: Uint8Array, options: PolynomialReadOptions = {}): WrittenPolynomial {
  const { name } = checkInput(bytes, { name: options.name, limits: { bytes: 2 ** 28 } });
  const order = requireChoice("order", options.order ?? "ascending", ["ascending", "descending"]);
  const limits = polynomialLimits(options);
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  const text = new TextDecoder(encoding).decode(bytes).replaceAll("−", "-");
  if (text.includes("\0") || text.startsWith("%%MatrixMarket")) {
    const what = text.includes("\0") ? "binary data" : "a matrix";
    throw new InputError(name, `the file holds ${what}, expected one coefficient a line or an MPSolve file`);
  }
  const lines = text.split(/\r\n?|\n/).map((line) => line.replace(/[!#%].*/, "").trim());
  const filled = lines.filter(Boolean);
  if (filled.length === 0) throw new InputError(name, "the file holds no coefficients");
  if (/^([dsu][rc][iqf](\s|$)|[a-z]{4,}\s*(=[^;]*)?;)/i.test(filled[0])) return readMpsolve(lines, name, limits);
  if (filled.some((line) => /(?<![a-z])[xzstλ](?![a-z])/i.test(line))) {
    return parsePolynomial(filled.join(" "), { ...options, name });
  }

  const read = numberReader(limits);
  requireDegree(filled.length - 1, limits, name);
  const coefficients = lines.flatMap((line, k) => {
    const where = `${name}, line ${k + 1}`;
    const words = splitNumbers(line);
    if (words.length > 1 && filled.length > 1) {
      throw new InputError(where, `got ${describeValue(line)}, expected one coefficient; write a complex one as 1+2i`);
    }
    requireDegree(words.length - 1, limits, where);
    return words.map((word) => read(word, where));
  });
  return { format: "text", coefficients: order === "descending" ? coefficients.reverse() : coefficients };
}

/** Brackets go, as NumPy and JSON write them. A sign with a space after it joins the two parts of a complex number. */
function splitNumbers(line: string): string[] {
  return line
    .replace(/\s+/g, " ")
    .replace(/ ?([+-]) /g, "$1")
    .replace(/ ?\/ ?/g, "/")
    .replace("+-", "-")
    .split(/[ ,;()[\]"]+/)
    .filter(Boolean);
}
