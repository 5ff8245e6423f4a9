import { existsSync, realpathSync, renameSync, rmSync, statSync } from "node:fs";
import { open, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { PolyeigError } from "@polyeig/core";
import { inBatches } from "../output/write.js";

export interface OutputFile {
  readonly path: string;
  readonly contents: Uint8Array | Iterable<string>;
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Writes every file under a temporary name, and only then renames them all. A failure or Ctrl-C before that leaves
 * earlier results as they were, and nothing behind.
 */
export async function writeAtomically(files: readonly OutputFile[]): Promise<void> {
  const pending: { temporary: string; target: string }[] = [];
  const cleanUp = (): void => {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    for (const { temporary } of pending) rmSync(temporary, { force: true });
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  let current = "";
  try {
    for (const { path, contents } of files) {
      current = path;
      // A link keeps pointing at the result, and a private file stays private.
      const [target, mode] = existsSync(path) ? [realpathSync(path), statSync(path).mode & 0o777] : [path, undefined];
      const temporary = join(dirname(target), `.polyeig-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
      pending.push({ temporary, target });
      const handle = await open(temporary, "wx", mode);
      try {
        if (mode !== undefined) await handle.chmod(mode).catch(() => {});
        await writeFile(handle, contents instanceof Uint8Array ? contents : inBatches(contents));
        await handle.sync();
      } finally {
        await handle.close();
      }
    }
    for (const { temporary, target } of pending) {
      current = target;
      renameSync(temporary, target);
    }
  } catch (error) {
    if (error instanceof PolyeigError) throw error;
    throw new Error(`${current} could not be written (${(error as Error).message})`);
  } finally {
    cleanUp();
  }
}
