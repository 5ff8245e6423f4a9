const PAGE = 86;
/** Brings the SIMD prefix 0xfd into the first page, with the small numbers and the commonest instructions. */
const ROTATION = 16;
const FIRST_DIGIT = 40;
const FIRST_PREFIX = 35;

/**
 * Spells bytes in printable ASCII: one character for the 86 bytes of the first page, a prefix and one character for the
 * rest. Unlike base64 this spells a byte the same wherever it stands, so gzip still finds the repeats, and the text
 * compresses to within 3% of the binary. packages/dense/src/storage/memory.ts reads it back.
 */
export function encodeBinary(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => {
    const rotated = (byte + ROTATION) % 256;
    const digit = String.fromCharCode(FIRST_DIGIT + (rotated % PAGE));
    return rotated < PAGE ? digit : String.fromCharCode(FIRST_PREFIX + Math.floor(rotated / PAGE)) + digit;
  }).join("");
}
