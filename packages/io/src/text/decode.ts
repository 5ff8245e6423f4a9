import { InputError } from "@polyeig/core";
import { encodingOf } from "../signatures.js";

/** Just under the longest string that JavaScript engines allow. */
const MOST_BYTES = 500_000_000;
const MOST_LINES = 5_000_000;

/** Text in UTF-8 or UTF-16. The letters of a legacy code page become U+FFFD, which no number can contain. */
export function decodeText(bytes: Uint8Array, name: string): string {
  if (bytes.length > MOST_BYTES) {
    const advice = "use Matrix Market, .mat or .npy";
    throw new InputError(name, `${bytes.length} bytes are over the limit of ${MOST_BYTES} for this format; ${advice}`);
  }
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  if (!text.includes("\0")) return text;
  throw new InputError(name, "the file holds binary data (NUL bytes), expected text in UTF-8 or UTF-16");
}

/** Lines with typographic minus signs and full-width characters made plain. */
export function decodeLines(bytes: Uint8Array, name: string): string[] {
  const lines = decodeText(bytes, name).split(/\r\n?|\n/, MOST_LINES + 1);
  if (lines.length > MOST_LINES) throw new InputError(name, `there are more lines than the limit of ${MOST_LINES}`);
  return lines.map((line) =>
    line.replace(/[\u2010-\u2013\u2212\uff01-\uff5e]/g, (sign) =>
      sign < "\uff01" ? "-" : String.fromCharCode(sign.charCodeAt(0) - 0xfee0),
    ),
  );
}
