import { describeValue, InputError } from "@polyeig/core";
import { encodingOf } from "../signatures.js";
import { parseDecimal } from "./decimal.js";

const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const PERCENT = 37;
const ZERO = 48;
/** Only the start of a line is ever decoded, so that a file with no line ends costs nothing. */
const LONGEST_DECODED = 1024;

/** Reads lines of fields, separated by blanks, straight from bytes. Lines are counted only for an error. */
export class Scanner {
  position = 0;
  readonly end: number;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  /** Receives an index that is not plain digits. */
  private readonly spare = new Float64Array(1);

  constructor(
    file: Uint8Array,
    readonly name: string,
  ) {
    const text = withoutByteOrderMark(file);
    this.bytes = new Uint8Array(text.buffer, text.byteOffset, text.length);
    this.view = new DataView(text.buffer, text.byteOffset, text.length);
    this.end = text.length;
  }

  /** Moves over blanks and line ends. Returns whether anything is left. */
  skipSpace(): boolean {
    const { bytes, end } = this;
    let at = this.position;
    while (at < end && isSpace(bytes[at])) at++;
    this.position = at;
    return at < end;
  }

  /** Moves over blank lines and % comments to the next field. Returns whether there is one. */
  nextRecord(): boolean {
    while (this.skipSpace()) {
      if (this.bytes[this.position] !== PERCENT) return true;
      this.skipLine();
    }
    return false;
  }

  skipLine(): void {
    while (this.position < this.end && !isLineEnd(this.bytes[this.position])) this.position++;
  }

  /** The rest of the line, without moving. */
  peekLine(): string {
    const start = this.bytes.subarray(this.position, this.position + LONGEST_DECODED);
    return new TextDecoder().decode(start).split(/[\r\n]/, 1)[0];
  }

  /** Reads a nonnegative whole number. `what` names it in an error. */
  wholeNumber(what: string): number {
    const { bytes, end } = this;
    const start = this.skipBlanks();
    let value = 0;
    let at = start;
    for (; at < end && at < start + 9; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 > 9) break;
      value = (value * 10 + digit) | 0;
    }
    if (at === start || !this.endsField(at)) return this.wholeNumberInAnySpelling(what);
    this.position = at;
    return value;
  }

  /** Reads a finite number into `target[index]`. */
  finiteNumber(target: Float64Array, index: number, what: string): void {
    const after = parseDecimal(this.view, this.end, this.skipBlanks(), target, index);
    if (after < 0 || !this.endsField(after) || !Number.isFinite(target[index])) {
      throw this.unexpected(`a finite number for ${what}`);
    }
    this.position = after;
  }

  /** Requires that only blanks or a comment remain on the line. */
  endRecord(after: string): void {
    const at = this.skipBlanks();
    if (at === this.end || isLineEnd(this.bytes[at]) || this.bytes[at] === PERCENT) return;
    throw this.unexpected(`the end of the line after ${after}`);
  }

  lineAt(position: number): number {
    const { bytes } = this;
    let line = 1;
    for (let at = 0; at < position; at++) {
      if (bytes[at] === LINE_FEED || (bytes[at] === RETURN && bytes[at + 1] !== LINE_FEED)) line++;
    }
    return line;
  }

  /** An error at the current line, or at the last line with text if the file has ended. */
  error(reason: string): InputError {
    let at = this.position;
    if (at === this.end) while (at > 0 && isSpace(this.bytes[at - 1])) at--;
    return new InputError(`${this.name}, line ${this.lineAt(at)}`, reason);
  }

  /** MATLAB's `save -ascii` and NumPy's `savetxt` write the index 1 as 1.0000000e+00. */
  private wholeNumberInAnySpelling(what: string): number {
    const after = parseDecimal(this.view, this.end, this.position, this.spare, 0);
    const value = this.spare[0];
    if (after < 0 || !this.endsField(after) || !Number.isInteger(value) || value < 0) {
      throw this.unexpected(`a whole number for ${what}`);
    }
    this.position = after;
    return Math.abs(value);
  }

  private skipBlanks(): number {
    const { bytes, end } = this;
    let at = this.position;
    while (at < end && (bytes[at] === SPACE || bytes[at] === TAB)) at++;
    this.position = at;
    return at;
  }

  private endsField(at: number): boolean {
    return at === this.end || isSpace(this.bytes[at]) || this.bytes[at] === PERCENT;
  }

  private unexpected(expected: string): InputError {
    const [field] = this.peekLine().split(/[ \t]/, 1);
    const nothing = this.position === this.end ? "the end of the file" : "the end of the line";
    return this.error(`got ${field ? describeValue(field) : nothing}, expected ${expected}`);
  }
}

function isSpace(byte: number): boolean {
  return byte === SPACE || (byte >= TAB && byte <= RETURN);
}

function isLineEnd(byte: number): boolean {
  return byte === LINE_FEED || byte === RETURN;
}

/** UTF-16, which PowerShell writes, is narrowed to one byte a character. */
function withoutByteOrderMark(bytes: Uint8Array): Uint8Array {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return bytes.subarray(3);
  const encoding = encodingOf(bytes);
  if (encoding === "utf-8") return bytes;
  const units = bytes.subarray(bytes[0] + bytes[1] === 0xff + 0xfe ? 2 : 0);
  // Every character that means something is ASCII, so the others need only stay visibly wrong.
  const low = encoding === "utf-16le" ? 0 : 1;
  const narrow = new Uint8Array(units.length >> 1);
  for (let k = 0; k < narrow.length; k++) narrow[k] = units[2 * k + 1 - low] === 0 ? units[2 * k + low] : 0xff;
  return narrow;
}
