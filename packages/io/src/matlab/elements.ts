import { damaged } from "../binary/inflate.js";
import { countOf, decodeNumbers, type NumberType, type StoredNumbers, viewOf } from "../binary/numbers.js";

/** The data types of a level 5 MAT-file that are named in this package. */
export const TYPE = { int8: 1, int32: 5, uint32: 6, double: 9, matrix: 14, compressed: 15, utf16: 17 } as const;
/** Array classes. Those from `double` to `uint64` are numeric. */
export const CLASS = { cell: 1, struct: 2, char: 4, sparse: 5, double: 6, uint64: 15, opaque: 17 } as const;
export const FLAG = { logical: 0x200, complex: 0x800 } as const;
export const HEADER_LENGTH = 128;

const NUMBER_TYPES: Readonly<Record<number, NumberType>> = {
  1: "i1",
  2: "u1",
  3: "i2",
  4: "u2",
  5: "i4",
  6: "u4",
  7: "f4",
  9: "f8",
  12: "i8",
  13: "u8",
};

export interface Element {
  readonly type: number;
  readonly bytes: Uint8Array;
}

/** Walks over tagged data elements. */
export class Elements {
  private position = 0;
  private readonly view: DataView;

  constructor(
    private readonly bytes: Uint8Array,
    readonly littleEndian: boolean,
    public where: string,
  ) {
    this.view = viewOf(bytes);
  }

  get done(): boolean {
    return this.position >= this.bytes.length;
  }

  next(): Element {
    const { position, bytes, view, littleEndian } = this;
    if (position + 8 > bytes.length) throw damaged(this.where, "a data element is missing");
    const word = view.getUint32(position, littleEndian);
    // Up to four bytes of data share eight bytes with their tag.
    const small = word >>> 16;
    const start = position + (small ? 4 : 8);
    const length = small || view.getUint32(position + 4, littleEndian);
    if (small > 4 || start + length > bytes.length) throw damaged(this.where, "a data element is incomplete");
    const type = word & 0xffff;
    this.position = small ? position + 8 : start + (type === TYPE.compressed ? length : 8 * Math.ceil(length / 8));
    return { type, bytes: bytes.subarray(start, start + length) };
  }

  /** The next element as numbers. MATLAB stores them in the narrowest type that loses nothing, whatever their class. */
  numbers(): StoredNumbers {
    const { type, bytes } = this.next();
    if (!NUMBER_TYPES[type]) throw damaged(this.where, `numbers have the unknown type ${type}`);
    return { bytes, type: NUMBER_TYPES[type], littleEndian: this.littleEndian };
  }

  /** The next element as a short list of sizes or flags. */
  wholeNumbers(least: number, most: number): number[] {
    const stored = this.numbers();
    const count = countOf(stored);
    const list = count >= least && count <= most ? [...decodeNumbers(stored, count)] : [-1];
    if (list.every((x) => Number.isInteger(x) && x >= 0)) return list;
    throw damaged(this.where, "an array's header is malformed");
  }
}
