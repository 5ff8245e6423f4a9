import { type Complex, describeValue, InputError } from "@polyeig/core";

const DECIMAL = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?`;
const REAL = `${DECIMAL}(?:/[+-]?${DECIMAL})?`;
const NUMBER = /* @__PURE__ */ new RegExp(`^([+-]?${REAL})?(?:((?:^[+-]?|[+-])(?:${REAL})?)\\*?[ij])?$`, "i");
/** Nearly every cell is of this kind, and needs no further look. */
const PLAIN = /^[+-]?\d+(?:\.\d*)?(?:e[+-]?\d+)?$/i;
/** 1,234 and 1.234 are a thousand times apart in different countries. */
const EITHER = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^[+-]?[1-9]\d{0,2}([.,' \u00a0\u2009\u202f\u2019])\d{3}(?:\1\d{3}){0,100}(?:(?!\1)([.,])\d+)?$/;
/** What programs write in place of a number. */
const MISSING =
  /^[+-]?(nan|inf|infinity|∞|n\.?\/?a\.?|null|none|nil|missing|true|false|err:\d+|#[\p{Lu}/0_]+[!?]|#n\/?[av]|#{3,})$/iu;

export function isMissingValue(cell: string): boolean {
  return MISSING.test(cell);
}

/** Undoes the spellings (1+2j), 1 + 2i, 1+-2j and 1+2im. */
function plainComplex(cell: string): string {
  return cell
    .replace(/^\((.*[ij]) ?\)$/i, "$1")
    .trim()
    .replace(/ ?([+\-/]) ?/g, "$1")
    .replace("+-", "-")
    .replace(/im$/, "i");
}

/** Whether a cell is a number under some convention. Only a semicolon leaves a plain space free to group digits. */
export function looksNumeric(cell: string, separator: string): boolean {
  if (PLAIN.test(cell)) return true;
  if (GROUPED.test(cell)) return separator === ";" || !cell.includes(" ");
  return (
    cell !== "" &&
    !/[^ ][+-] | [+-][^ ]*[^ij]$/.test(cell) &&
    NUMBER.test(plainComplex(cell).replace(/(?<=\d),(?=\d)/g, "."))
  );
}

/** A real or complex number with a decimal point, rounded to doubles. */
export function parseCell(cell: string): Complex | undefined {
  if (PLAIN.test(cell)) return { re: Number(cell), im: 0 };
  const [whole, re = "0", im = "0"] = NUMBER.exec(plainComplex(cell)) ?? [];
  const real = (text: string): number => {
    const [top, bottom = 1] = text.replace(/d/gi, "e").split("/").map(Number);
    return top / bottom;
  };
  return whole ? { re: real(re), im: real(/^[+-]?$/.test(im) ? `${im}1` : im) } : undefined;
}

interface Sighting {
  readonly cell: string;
  readonly line: number;
}

/** Learns from all cells of a file which sign is its decimal mark, and then rewrites them with a point. */
export class Notation {
  /** The first cell that proves each sign to be the decimal mark. */
  private readonly marks = new Map<string, Sighting>();
  /** The first cell in which each sign could be either. */
  private readonly doubts = new Map<string, Sighting>();
  private readonly grouping = new Set<string>();

  constructor(
    private readonly file: string,
    private readonly separator: string,
  ) {}

  observe(cell: string, line: number): void {
    const [point, comma] = [cell.includes("."), cell.includes(",")];
    if (!comma && (!point || (this.marks.has(".") && this.marks.size === 1 && cell.length > 8 && PLAIN.test(cell))))
      return;
    if (!looksNumeric(cell, this.separator)) return;
    const note = (seen: Map<string, Sighting>, sign: string): void => {
      if (!seen.has(sign)) seen.set(sign, { cell, line });
    };
    const [, group, mark] = GROUPED.exec(cell) ?? [];
    if (EITHER.test(cell)) note(this.doubts, group);
    else if (group) {
      this.grouping.add(group);
      const decimal = mark ?? { ".": ",", ",": "." }[group];
      if (decimal) note(this.marks, decimal);
    } else {
      if (point) note(this.marks, ".");
      if (comma) note(this.marks, ",");
    }
  }

  /** @throws InputError if the cells contradict each other, or leave the meaning of one open. */
  settle(): void {
    const [point, comma] = [this.marks.get("."), this.marks.get(",")];
    if (point && comma) {
      const reason = `${describeValue(comma.cell)} has a decimal comma, but ${describeValue(point.cell)} on line ${point.line} has a decimal point; use one of them throughout`;
      throw new InputError(`${this.file}, line ${comma.line}`, reason);
    }
    for (const [sign, { cell, line }] of this.doubts) {
      const usual = sign === "." && !comma && this.separator !== ";";
      if (usual || this.marks.has(sign) || this.grouping.has(sign)) continue;
      const reason = `the ${sign === "." ? "point" : "comma"} in ${describeValue(cell)} may be a decimal mark or a thousands separator; write ${cell}0 or ${cell.replace(sign, "")}`;
      throw new InputError(`${this.file}, line ${line}`, reason);
    }
  }

  /** The number with a decimal point and no grouping, or undefined if the cell is none. */
  plain(cell: string): string | undefined {
    const comma = this.marks.has(",");
    if (!comma && PLAIN.test(cell)) return cell;
    if (!looksNumeric(cell, this.separator)) return undefined;
    const [, group] = GROUPED.exec(cell) ?? [];
    const digits = group && group !== (comma ? "," : ".") ? cell.replaceAll(group, "") : plainComplex(cell);
    return digits.replaceAll(",", ".");
  }
}

/** Why a cell is not a number, and what to do. */
export function notANumber(cell: string): string {
  if (cell === "") return "the cell is empty; write 0 if it is zero";
  const accounting = /^(\([\d.,e+-]+\)|[\d.,]+-)$/i.test(cell)
    ? "; write a negative one with a minus sign in front"
    : "";
  return `got ${describeValue(cell)}, expected a finite number${accounting}`;
}
