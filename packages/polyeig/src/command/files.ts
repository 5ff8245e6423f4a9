import { readFileSync } from "node:fs";
import { InputError } from "@polyeig/core";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "this is a folder; name the files in it",
  EACCES: "permission to read it was denied",
  ERR_FS_FILE_TOO_LARGE: "the file is over the limit of 2 GiB",
};

/** 0 is standard input. @throws InputError naming the file if it cannot be read. */
export function readBytes(path: string | 0): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError(path === 0 ? "standard input" : path, REASONS[code] ?? message);
  }
}
