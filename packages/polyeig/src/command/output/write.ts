import { printable } from "./terminal.js";

const BATCH_LENGTH = 65_536;

/** Writes to standard output no faster than it is read, so that long output is never whole in memory. */
export async function writeOut(pieces: Iterable<string>): Promise<void> {
  for (const batch of inBatches(pieces)) if (!(await write(printable(batch)))) return;
}

/** Joins short pieces, since every write costs a system call. */
export function* inBatches(pieces: Iterable<string>): Generator<string> {
  let batch = "";
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < BATCH_LENGTH) continue;
    yield batch;
    batch = "";
  }
  yield batch;
}

/** Resolves to false if the reader has gone, as `head` does, which is no failure. */
function write(text: string): Promise<boolean> {
  return new Promise((resolve, reject) => {
    process.stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
      if (!error || error.code === "EPIPE" || error.code === "ECONNRESET") resolve(!error);
      else reject(new Error(`the output could not be written (${error.message})`));
    });
  });
}
