import { InputError } from "@polyeig/core";
import { openZip } from "../binary/zip.js";
import type { ReadSettings } from "../options.js";
import { Budget } from "../variables/budget.js";
import { placeOf, type Variable } from "../variables/variable.js";
import { describeArray, isNumeric, LONGEST_HEADER, readNpy, readNpyHeader } from "./npy.js";
import { readScipySparse } from "./sparse.js";

/** Lists the arrays of `numpy.savez`, or the one matrix of `scipy.sparse.save_npz`. */
export function openNpz(bytes: Uint8Array, { name: file, limits }: ReadSettings): Variable[] {
  const budget = new Budget(limits);
  const members = openZip(bytes, file, budget);
  const arrays = new Map(members.flatMap((m) => (m.name.endsWith(".npy") ? [[m.name.slice(0, -4), m] as const] : [])));
  if (arrays.size === 0 && members.length > 0) {
    const workbook = members.some(({ name }) => name.startsWith("xl/") || name === "content.xml");
    const reason = workbook
      ? "a spreadsheet; save each matrix as CSV"
      : "a zip archive without NumPy arrays; unpack it";
    throw new InputError(file, `this is ${reason}`);
  }
  if (["format", "shape", "data"].every((name) => arrays.has(name))) {
    return [{ name: "", description: "a sparse matrix", read: () => [readScipySparse(arrays, file, budget)] }];
  }
  return Array.from(arrays, ([name, member]) => {
    const where = placeOf(file, name);
    const header = readNpyHeader(member.start(LONGEST_HEADER), where);
    const read = isNumeric(header) ? () => readNpy(member.whole(), where, budget) : undefined;
    return { name, description: describeArray(header), read };
  });
}
