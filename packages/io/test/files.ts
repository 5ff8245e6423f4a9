import { deflateSync } from "node:zlib";
import { toDense } from "@polyeig/core";
import { zipSync } from "fflate";

// Builds binary files from their specifications, independently of the package's writers.

/** Rows of numbers, with [re, im] for a complex entry. */
export function rowsOf(matrix) {
  const { rows, cols, re, im } = toDense(matrix);
  const entry = (k) => (im?.[k] ? [re[k], im[k]] : re[k]);
  return Array.from({ length: rows }, (_, i) => Array.from({ length: cols }, (_, j) => entry(i + j * rows)));
}

export function pack(List, values, little = true) {
  const size = List.BYTES_PER_ELEMENT;
  const bytes = Buffer.from(List.from(values).buffer);
  return little || size === 1 ? bytes : bytes[`swap${8 * size}`]();
}

export function npy(dtype, shape, data, fortran = "False") {
  const text = `{'descr': '${dtype}', 'fortran_order': ${fortran}, 'shape': (${shape}), }\n`;
  return Buffer.concat([
    Buffer.from("\x93NUMPY\x01\0", "latin1"),
    pack(Uint16Array, [text.length]),
    Buffer.from(text),
    data,
  ]);
}

export const doubles = (shape, values) => npy("<f8", shape, pack(Float64Array, values));

export function npz(arrays, level = 6) {
  const members = Object.entries(arrays).map(([name, bytes]) => [`${name}.npy`, bytes]);
  return zipSync(Object.fromEntries(members), { level, mtime: new Date(2000, 0, 1) });
}

export function scipySparse(format, data, lists) {
  const indices = Object.entries(lists).map(([name, list]) => [
    name,
    npy("<i4", `${list.length},`, pack(Int32Array, list)),
  ]);
  return npz({ format: npy("|S3", "", Buffer.from(format)), data, ...Object.fromEntries(indices) });
}

export function matlab(little) {
  const words = (...values) => pack(Uint32Array, values, little);
  const element = (type, data) =>
    data.length > 0 && data.length <= 4
      ? Buffer.concat([words(type + (data.length << 16)), data], 8)
      : Buffer.concat([words(type, data.length), data], 8 + 8 * Math.ceil(data.length / 8));
  const types = new Map([
    [Int8Array, 1],
    [Uint8Array, 2],
    [Int16Array, 3],
    [Int32Array, 5],
    [Float64Array, 9],
  ]);
  const numbers = (List, values) => element(types.get(List), pack(List, values, little));
  const text = (name) => element(1, Buffer.from(name));
  const array = (name, flags, shape, ...data) =>
    element(14, Buffer.concat([element(6, words(flags, 0)), numbers(Int32Array, shape), text(name), ...data]));
  return {
    numbers,
    text,
    array,
    scalar: (name, x) => array(name, 6, [1, 1], numbers(Uint8Array, [x])),
    compressed: (bytes) => Buffer.concat([words(15, deflateSync(bytes).length), deflateSync(bytes)]),
    file: (...variables) =>
      Buffer.concat([
        Buffer.from("MATLAB 5.0 MAT-file".padEnd(124) + (little ? "\0\x01IM" : "\x01\0MI")),
        ...variables,
      ]),
  };
}
