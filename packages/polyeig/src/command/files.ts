import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { InputError } from "@polyeig/core";

const MOST_BYTES = 2 ** 31 - 1;
const TOO_LARGE = "the file is over the limit of 2 GiB";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "this is a folder; name the files in it",
  EACCES: "permission to read it was denied",
  ERR_FS_FILE_TOO_LARGE: TOO_LARGE,
};

/** What messages call a file argument. */
export function displayName(path: string): string {
  return path === "-" ? "standard input" : path;
}

/** "-" is standard input. @throws InputError naming the file if it cannot be read. */
export function readBytes(path: string): Uint8Array {
  let file = 0;
  try {
    if (path !== "-") file = openSync(path, "r");
    return fstatSync(file).isFile() ? readFileSync(file) : readStream(file);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError(displayName(path), REASONS[code] ?? message);
  } finally {
    if (file !== 0) closeSync(file);
  }
}

/** Unlike `readFileSync`, this stops at the limit, and waits on a pipe that another process left non-blocking. */
function readStream(file: number): Uint8Array {
  const buffer = Buffer.allocUnsafe(65_536);
  const pieces: Uint8Array[] = [];
  for (let total = 0; total <= MOST_BYTES; ) {
    try {
      const length = readSync(file, buffer);
      if (length === 0) return Buffer.concat(pieces);
      pieces.push(Buffer.from(buffer.subarray(0, length)));
      total += length;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") return Buffer.concat(pieces);
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
  throw new Error(TOO_LARGE);
}
