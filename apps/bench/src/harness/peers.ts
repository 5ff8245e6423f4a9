import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { isSparse, type Matrix, toDense } from "@polyeig/core";
import type { Case, Peer } from "../benchmark.js";
import { jsonFrom } from "./process.js";

type Timing = {
  readonly seconds: number;
  readonly error: number | null;
  readonly version: string;
  readonly figures?: Readonly<Record<string, number>>;
};
type Absent = { readonly missing: string } | { readonly failed: string };

/** `ratio` is the peer's time over ours. */
export type PeerResult = Peer & ((Timing & { readonly ratio: number }) | Absent);

/** Runs each peer of a case on the case's own input. */
export async function runPeers(subject: Case, ourSeconds: number, script: string): Promise<PeerResult[]> {
  const { peers = [], repeats = 1 } = subject;
  const python = process.env.POLYEIG_PYTHON ?? "/usr/bin/python3";
  if (peers.length === 0) return [];
  const input = await subject.input();
  const folder = mkdtempSync(join(tmpdir(), "polyeig-bench-"));
  const inPython = (task: string, threads = availableParallelism()): Timing | Absent =>
    existsSync(python)
      ? jsonFrom(python, ["-B", script, task, folder, String(repeats)], { OPENBLAS_NUM_THREADS: String(threads) })
      : { missing: `${python} is not installed` };
  try {
    writeMatrices(
      folder,
      input,
      peers.some((peer) => peer.sparse),
    );
    const results: PeerResult[] = [];
    for (const peer of peers) {
      const { task } = peer;
      const outcome =
        typeof task === "string" ? inPython(task, peer.threads) : await inThisProcess(task, input, repeats);
      results.push(
        "seconds" in outcome ? { ...peer, ...outcome, ratio: outcome.seconds / ourSeconds } : { ...peer, ...outcome },
      );
    }
    return results;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function inThisProcess(
  task: Exclude<Peer["task"], string>,
  input: Matrix[],
  repeats: number,
): Promise<Timing | Absent> {
  try {
    const { work, version } = await task(input);
    let seconds = Infinity;
    for (let run = 0; run < repeats; run++) {
      const start = performance.now();
      work();
      seconds = Math.min(seconds, (performance.now() - start) / 1000);
    }
    return { seconds, error: null, version };
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    return code === "ERR_MODULE_NOT_FOUND" ? { missing: "it is not installed" } : { failed: message.slice(0, 100) };
  }
}

/** Raw doubles by columns, the real part and then any imaginary part. A sparse matrix adds its pattern. */
function writeMatrices(folder: string, matrices: readonly Matrix[], keepSparse: boolean): void {
  const shapes = matrices.map((matrix, k) => {
    const written = keepSparse ? matrix : toDense(matrix);
    const { rows, cols, re, im } = written;
    for (const list of isSparse(written) ? [written.columnStarts, written.rowIndices] : [])
      writeFileSync(join(folder, `${k}.i32`), list, { flag: "a" });
    const parts = im ? [re, im] : [re];
    for (const part of parts) writeFileSync(join(folder, `${k}.f64`), part, { flag: "a" });
    return [rows, cols, parts.length];
  });
  writeFileSync(join(folder, "shapes.json"), JSON.stringify(shapes));
}
