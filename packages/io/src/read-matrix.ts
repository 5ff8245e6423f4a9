import type { Matrix } from "@polyeig/core";
import { readMatrixMarket } from "./matrix-market/read.js";
import { checkInput, type ReadOptions } from "./options.js";
import { isGzip } from "./signatures.js";

/**
 * Reads a matrix from a Matrix Market file, gzipped or not. The contents decide, not the name. The call is
 * asynchronous so that the decompressor is loaded only for a file that needs it.
 * @throws InputError naming the file, and the line where there is one.
 * @example const K = await readMatrix(await readFile("K.mtx.gz"), { name: "K.mtx.gz" });
 */
export async function readMatrix(bytes: Uint8Array, options: ReadOptions = {}): Promise<Matrix> {
  checkInput(bytes, options);
  const plain = isGzip(bytes) ? (await import("./gzip.js")).gunzip(bytes, options) : bytes;
  return readMatrixMarket(plain, options);
}
