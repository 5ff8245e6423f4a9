import type { Dyadic } from "./arithmetic/dyadic.js";
import { logSum } from "./arithmetic/scaled.js";
import type { DecimalDisc } from "./types.js";

const LOG10_OF_TWO = Math.LN2 / Math.LN10;

/**
 * A disc in decimals that holds the given one. Lengths are log₂.
 * @param unit The centre moves by less than this.
 */
export function decimalDisc(centre: Dyadic, radius: number, unit: number): DecimalDisc {
  if (unit === -Infinity) return { re: "0", im: "0", radius: roundedUp(radius) };
  const place = Math.floor(unit * LOG10_OF_TWO);
  const five = 5n ** BigInt(Math.abs(place));
  const shift = BigInt(centre.exp - place + 1);
  const part = (x: bigint): string => {
    const size = (x < 0n ? -x : x) * (place < 0 ? five : 1n);
    const doubled = place > 0 ? (size << shift) / five : size << shift;
    return spell(x < 0n ? "-" : "", (doubled + 1n) >> 1n, place);
  };
  // Half a place in each part is 2^−0.5 places in all.
  const moved = place / LOG10_OF_TWO - 0.49;
  return { re: part(centre.re), im: part(centre.im), radius: roundedUp(logSum(radius, moved)) };
}

/** ±digits·10^place, in the notation that JavaScript uses for numbers. */
function spell(sign: string, digits: bigint, place: number): string {
  if (!digits) return "0";
  const all = digits.toString();
  let end = all.length;
  while (all[end - 1] === "0") end--;
  const text = all.slice(0, end);
  const point = all.length + place;
  if (point > 21 || point < -5)
    return `${sign}${text[0]}${end > 1 ? "." : ""}${text.slice(1)}e${point > 0 ? "+" : ""}${point - 1}`;
  if (point <= 0) return `${sign}0.${"0".repeat(-point)}${text}`;
  return sign + (end > point ? `${text.slice(0, point)}.${text.slice(point)}` : text.padEnd(point, "0"));
}

/** At least 2^log, in three digits. */
export function roundedUp(log: number): string {
  if (!Number.isFinite(log)) return log < 0 ? "0" : "Infinity";
  const place = Math.floor(log * LOG10_OF_TWO) - 2;
  return spell("", BigInt(Math.ceil(10 ** (log * LOG10_OF_TWO - place + 1e-7))), place);
}
