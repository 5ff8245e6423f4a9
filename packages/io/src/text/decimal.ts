import { computePower, LARGEST_POWER, POWERS, SPLITTER } from "./powers-of-ten.js";

const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
/** Below these, one or four more digits keep an integer under 2⁵³. */
const ROOM_FOR_ONE = 9e14;
const ROOM_FOR_FOUR = 9e11;
/** 2⁻⁹⁰, far above the relative error of about 2⁻⁹⁸ that dropped digits and rounding leave in the product. */
const DOUBT = 8.077935669463161e-28;

/**
 * Reads a decimal number at `start` into `target[index]`, rounded as `Number()` would. The exponent may be written
 * with E or D, or as Fortran writes three digits: 0.1-100. The result goes into an array since a returned double
 * would be allocated.
 * @returns The position after the number, or −1 if there is none.
 */
export function parseDecimal(text: DataView, end: number, start: number, target: Float64Array, index: number): number {
  if (start >= end) return -1;
  let at = start;
  const first = text.getUint8(at);
  // Signs are often random, so they are handled without a branch.
  const negative = +(first === MINUS);
  at += negative | +(first === PLUS);

  // The number is (head + tail/tailScale) · 10^exponent, where head holds as many digits as a double does exactly.
  let head = 0;
  let tail = 0;
  let tailScale = 1;
  let exponent = 0;
  let fractional = 0;
  const digitsStart = at;
  for (; at < end; at++) {
    const digit = text.getUint8(at) - ZERO;
    if (digit >>> 0 <= 9) {
      if (head < ROOM_FOR_ONE) {
        head = head * 10 + digit;
        exponent -= fractional;
      } else {
        exponent += 1 - fractional;
        if (tailScale < 1e15) {
          tail = tail * 10 + digit;
          tailScale *= 10;
        }
      }
    } else if (digit === POINT - ZERO && fractional === 0) {
      fractional = 1;
      for (; at + 4 < end && head < ROOM_FOR_FOUR; at += 4) {
        const four = text.getInt32(at + 1, true) ^ 0x30303030;
        if ((four | (four + 0x06060606)) & 0xf0f0f0f0) break;
        const pairs = (Math.imul(four, 10) + (four >>> 8)) & 0x00ff00ff;
        head = head * 10_000 + ((pairs & 255) * 100 + (pairs >>> 16));
        exponent -= 4;
      }
    } else {
      break;
    }
  }
  if (at - digitsStart === fractional) return -1;

  const digitsEnd = at;
  let written = 0;
  if (at + 1 < end) {
    const lettered = +((text.getUint8(at) | 33) === 101);
    const sign = text.getUint8(at + lettered);
    const signed = +(sign === MINUS) | +(sign === PLUS);
    if (lettered | (signed & fractional)) {
      const from = at + lettered + signed;
      for (at = from; at < end; at++) {
        const digit = text.getUint8(at) - ZERO;
        if (digit >>> 0 > 9) break;
        if (written < 1e10) written = written * 10 + digit;
      }
      if (lettered ? at === from : at - from !== 3) at = digitsEnd;
      written = at === digitsEnd ? 0 : written * (1 - 2 * +(sign === MINUS));
    }
  }

  let value = Number.NaN;
  const power = exponent + written;
  if (head === 0) {
    value = 0;
  } else if (Math.abs(power) <= LARGEST_POWER) {
    const slot = 4 * ((power | 0) + LARGEST_POWER);
    if (POWERS[slot] === 0) computePower(power);
    // Dekker's exact product, then the small terms. The rounding is certain if both ends of the error interval agree.
    const product = head * POWERS[slot];
    const spread = SPLITTER * head;
    const upper = spread - (spread - head);
    const lower = head - upper;
    const powerUpper = POWERS[slot + 1];
    const powerLower = POWERS[slot + 2];
    const error = upper * powerUpper - product + upper * powerLower + lower * powerUpper + lower * powerLower;
    const rest = error + head * POWERS[slot + 3] + (tail / tailScale) * POWERS[slot];
    const above = product + (rest + product * DOUBT);
    if (above === product + (rest - product * DOUBT)) value = above;
  }
  if (Number.isNaN(value)) value = parseSlowly(text, digitsStart, digitsEnd, written);
  target[index] = value * (1 - 2 * negative);
  return at;
}

const decoder = /* @__PURE__ */ new TextDecoder();

/** For ties, near ties and extreme exponents. */
function parseSlowly(text: DataView, start: number, end: number, exponent: number): number {
  return Number(`${decoder.decode(new Uint8Array(text.buffer, text.byteOffset + start, end - start))}e${exponent}`);
}
