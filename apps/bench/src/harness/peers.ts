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
  if (peers.length === 0 || !existsSync(python))
    return peers.map((peer) => ({ ...peer, missing: `${python} is not installed` }));
  const folder = mkdtempSync(join(tmpdir(), "polyeig-bench-"));
  try {
    writeMatrices(
      folder,
      await subject.input(),
      peers.some((peer) => peer.sparse),
    );
    return peers.map((peer) => {
      const env = { OPENBLAS_NUM_THREADS: String(peer.threads ?? availableParallelism()) };
      const outcome = jsonFrom<Timing | Absent>(python, ["-B", script, peer.task, folder, String(repeats)], env);
      return "seconds" in outcome
        ? { ...peer, ...outcome, ratio: outcome.seconds / ourSeconds }
        : { ...peer, ...outcome };
    });
  } finally {
    rmSync(folder, { recursive: true });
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
