import { InputError, toDense } from "@polyeig/core";
import { zipSync } from "fflate/browser";
import { DEFAULT_LIMITS } from "../options.js";
import { bytesOf, checkedEntries, joinBytes, requireDenseSize, type Saved, type SavedVariables } from "./values.js";

/**
 * Writes what `numpy.savez` would. Sparse matrices become dense, a vector has one dimension, and nothing is pickled.
 * @throws InputError for a malformed name, or a file over 2 GiB.
 * @example writeFileSync("model.npz", writeNpz({ K, C, M }))
 */
export function writeNpz(variables: SavedVariables): Uint8Array {
  let total = 0;
  const members = checkedEntries(variables).map(([name, value]) => {
    const bytes = npy(name, value);
    total += bytes.length;
    if (total > DEFAULT_LIMITS.bytes) throw new InputError(name, "the file would be over the limit of 2 GiB");
    return [`${name}.npy`, bytes];
  });
  // A fixed date makes equal results equal files.
  return zipSync(Object.fromEntries(members), { level: 0, mtime: new Date(2000, 0, 1) });
}

function npy(name: string, value: Saved): Uint8Array {
  if (typeof value === "number") return withHeader("<f8", "", Float64Array.of(value));
  if (typeof value === "string") {
    const letters = Uint32Array.from([...(value || "\0")], (letter) => letter.codePointAt(0) ?? 0);
    return withHeader(`<U${letters.length}`, "", letters);
  }
  if ("rows" in value) requireDenseSize(value, name);
  const { re, im } = "rows" in value ? toDense(value) : value;
  const shape = "rows" in value ? `${value.rows}, ${value.cols}` : `${re.length},`;
  if (!im) return withHeader("<f8", shape, re);
  const pairs = new Float64Array(2 * re.length);
  for (let k = 0; k < re.length; k++) {
    pairs[2 * k] = re[k];
    pairs[2 * k + 1] = im[k];
  }
  return withHeader("<c16", shape, pairs);
}

function withHeader(dtype: string, shape: string, data: ArrayBufferView): Uint8Array {
  const fields = `{'descr': '${dtype}', 'fortran_order': True, 'shape': (${shape}), }`;
  // The numbers start at a multiple of 64, after ten bytes of preamble.
  const text = `${fields}${" ".repeat(-(fields.length + 11) & 63)}\n`;
  const header = Uint8Array.from(`\x93NUMPY\x01\0${String.fromCharCode(text.length)}\0${text}`, (c) => c.charCodeAt(0));
  return joinBytes([header, bytesOf(data)]);
}
