import { InputError } from "@polyeig/core";
import { crc32 } from "../crc32.js";
import { type Budget, requireFewItems } from "../variables/budget.js";
import { damaged, inflateStart } from "./inflate.js";
import { viewOf } from "./numbers.js";

export interface ZipMember {
  readonly name: string;
  /** The first bytes, unverified. */
  start(length: number): Uint8Array;
  /** All bytes, verified against the checksum. */
  whole(): Uint8Array;
}

const SIGNATURE = { member: 0x04034b50, entry: 0x02014b50, end: 0x06054b50, locator: 0x07064b50 } as const;
const STORED = 0;
const DEFLATED = 8;
/** A 32-bit field with this value is continued in the Zip64 extra field. */
const WIDE = 0xffffffff;

/** Lists an archive. fflate's own reader verifies no checksums, and can neither stop early nor be held to a limit. */
export function openZip(bytes: Uint8Array, file: string, budget: Budget): ZipMember[] {
  const view = viewOf(bytes);
  const field = (at: number, size: 2 | 4 | 8): number => {
    if (at < 0 || at + size > bytes.length) throw damaged(file, "the zip directory points outside the file");
    if (size === 8) return Number(view.getBigUint64(at, true));
    return size === 2 ? view.getUint16(at, true) : view.getUint32(at, true);
  };
  let end = bytes.length - 22;
  const earliest = Math.max(0, end - 65_535);
  while (end >= earliest && field(end, 4) !== SIGNATURE.end) end--;
  if (end < earliest) throw damaged(file, "the zip directory is missing");
  const wideEnd = end >= 20 && field(end - 20, 4) === SIGNATURE.locator ? field(end - 12, 8) : undefined;
  const count = wideEnd === undefined ? field(end + 10, 2) : field(wideEnd + 32, 8);
  let at = wideEnd === undefined ? field(end + 16, 4) : field(wideEnd + 48, 8);
  requireFewItems(count, file);

  const members: ZipMember[] = [];
  for (let k = 0; k < count; k++) {
    if (field(at, 4) !== SIGNATURE.entry) throw damaged(file, "the zip directory is malformed");
    const [flags, method, checksum] = [field(at + 8, 2), field(at + 10, 2), field(at + 16, 4)];
    const extras = at + 46 + field(at + 28, 2);
    const extrasEnd = extras + field(at + 30, 2);
    const name = new TextDecoder().decode(bytes.subarray(at + 46, extras));
    let wide = extras;
    while (wide + 4 <= extrasEnd && field(wide, 2) !== 1) wide += 4 + field(wide + 2, 2);
    const [size, packedSize, header] = [24, 20, 42].map((offset) => {
      if (field(at + offset, 4) !== WIDE) return field(at + offset, 4);
      wide += 8;
      return field(wide - 4, 8);
    });
    at = extrasEnd + field(at + 32, 2);

    const where = `${file}, member ${name.slice(0, 80)}`;
    const start = (length: number): Uint8Array => {
      if (flags & 1 || (method !== STORED && method !== DEFLATED)) {
        throw new InputError(where, "it is encrypted, or compressed by another method than deflate");
      }
      if (field(header, 4) !== SIGNATURE.member) throw damaged(where, "its header is missing");
      const from = header + 30 + field(header + 26, 2) + field(header + 28, 2);
      const packed = bytes.subarray(from, from + packedSize);
      return method === STORED ? packed.subarray(0, length) : inflateStart(packed, Math.min(length, size), where);
    };
    const whole = (): Uint8Array => {
      budget.expand(size, where);
      const plain = start(size);
      if (plain.length !== size || crc32(plain, 0) >>> 0 !== checksum) throw damaged(where, "the checksum differs");
      return plain;
    };
    members.push({ name, start, whole });
  }
  if (field(at, 4) === SIGNATURE.entry) throw damaged(file, "the zip directory is longer than it says");
  return members;
}
