import { InputError } from "@polyeig/core";
import { Inflate } from "fflate/browser";

/** The most that deflate can expand a byte. */
const EXPANSION = 1032;

/** The first `length` bytes of a raw deflate stream, or fewer if it ends before. It decompresses little more. */
export function inflateStart(packed: Uint8Array, length: number, where: string): Uint8Array {
  const plain = new Uint8Array(Math.min(length, EXPANSION * packed.length));
  const step = length > 65_536 ? 65_536 : 512;
  let filled = 0;
  const stream = new Inflate((piece) => {
    const wanted = piece.subarray(0, plain.length - filled);
    plain.set(wanted, filled);
    filled += wanted.length;
  });
  try {
    // Empty blocks are legal but no writer makes many, so a stream far longer than its output is damaged.
    for (let at = 0; at < packed.length && filled < plain.length && at < 2 * filled + 131_072; at += step) {
      stream.push(packed.subarray(at, at + step), at + step >= packed.length);
    }
  } catch (error) {
    throw damaged(where, (error as Error).message);
  }
  return plain.subarray(0, filled);
}

export function damaged(where: string, detail: string): InputError {
  return new InputError(where, `the file is damaged or cut short (${detail})`);
}

/** The checksum of zlib streams. */
export function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let at = 0; at < bytes.length; low %= 65_521, high %= 65_521) {
    for (const end = Math.min(bytes.length, at + 2048); at < end; at++) {
      low += bytes[at];
      high += low;
    }
  }
  return high * 65_536 + low;
}
