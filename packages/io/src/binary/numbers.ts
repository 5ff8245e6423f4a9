/** NumPy's names: a kind, and a size in bytes. */
export type NumberType = `${"i" | "u"}${1 | 2 | 4 | 8}` | `f${2 | 4 | 8}`;

/** Numbers as a file stores them. */
export interface StoredNumbers {
  readonly bytes: Uint8Array;
  readonly type: NumberType;
  readonly littleEndian: boolean;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function countOf({ bytes, type }: StoredNumbers): number {
  return Math.floor(bytes.length / Number(type[1]));
}

/** Gives a function from an index to the number there. Integers past 2⁵³ are rounded. */
export function numberAt({ bytes, type, littleEndian: little }: StoredNumbers): (index: number) => number {
  const view = viewOf(bytes);
  const readers: Record<NumberType, (index: number) => number> = {
    i1: (k) => view.getInt8(k),
    u1: (k) => view.getUint8(k),
    i2: (k) => view.getInt16(2 * k, little),
    u2: (k) => view.getUint16(2 * k, little),
    i4: (k) => view.getInt32(4 * k, little),
    u4: (k) => view.getUint32(4 * k, little),
    i8: (k) => Number(view.getBigInt64(8 * k, little)),
    u8: (k) => Number(view.getBigUint64(8 * k, little)),
    f2: (k) => fromHalf(view.getUint16(2 * k, little)),
    f4: (k) => view.getFloat32(4 * k, little),
    f8: (k) => view.getFloat64(8 * k, little),
  };
  return readers[type];
}

/** `count` numbers, from index `first` in steps of `step`. */
export function decodeNumbers(stored: StoredNumbers, count: number, first = 0, step = 1): Float64Array {
  const at = numberAt(stored);
  const numbers = new Float64Array(count);
  for (let k = 0; k < count; k++) numbers[k] = at(first + k * step);
  return numbers;
}

function fromHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const special = fraction ? Number.NaN : Infinity;
  const size = exponent === 31 ? special : (fraction + (exponent ? 1024 : 0)) / 2 ** (25 - Math.max(1, exponent));
  return bits >> 15 ? -size : size;
}
