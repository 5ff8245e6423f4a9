import { InputError } from "@polyeig/core";
import type { ReadLimits } from "../options.js";

/** The variables in a file, the fields of a structure, or the matrices in a list. */
const MOST_ITEMS = 100_000;

export function requireFewItems(count: number, where: string): void {
  if (count > MOST_ITEMS) throw new InputError(where, `there are more matrices than the limit of ${MOST_ITEMS}`);
}

/** Holds all that is read from one file to the limits together. Each call comes before the allocation it pays for. */
export class Budget {
  private bytes = 0;
  private entries = 0;

  constructor(private readonly limits: ReadLimits) {}

  expand(bytes: number, where: string): void {
    this.bytes += bytes;
    if (this.bytes <= this.limits.bytes) return;
    throw new InputError(where, `the file expands past the limit of ${this.limits.bytes} bytes`);
  }

  matrix(rows: number, cols: number, entries: number, where: string): void {
    const { order, entries: most } = this.limits;
    if (Math.max(rows, cols) > order) {
      throw new InputError(where, `a ${rows}×${cols} matrix is over the limit of ${order} rows and columns`);
    }
    this.entries += entries;
    if (this.entries > most) throw new InputError(where, `${this.entries} entries are over the limit of ${most}`);
  }
}
