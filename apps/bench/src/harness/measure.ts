import type { Assessment, Case, Cost, Settings } from "../benchmark.js";
import { type PeerResult, runPeers } from "./peers.js";
import { jsonFrom } from "./process.js";

/** Tells a child process which case is its own. */
export interface Job {
  readonly benchmark: string;
  readonly index: number;
  readonly settings: Settings;
}

/** `firstSeconds` is the time of the first run, before anything is compiled. */
type Ours = Cost & Assessment & { readonly firstSeconds: number };

export type MeasuredRow = Ours & { readonly label: string; readonly peers: readonly PeerResult[] };
export type Row = MeasuredRow | { readonly label: string; readonly failed: string };

export async function measure(subject: Case, job: Job, paths: { child: string; peer: string }): Promise<Row> {
  const { label } = subject;
  const ours = jsonFrom<Ours>(process.execPath, [paths.child, JSON.stringify(job)]);
  return "failed" in ours
    ? { label, ...ours }
    : { label, ...ours, peers: await runPeers(subject, ours.seconds, paths.peer) };
}

/** Every check and target that a row misses. A missing peer is none. */
export function shortfalls(row: Row): string[] {
  if ("failed" in row) return [row.failed];
  const checks = Object.entries(row.checks ?? {}).flatMap(([check, holds]) => (holds ? [] : [`needs ${check}`]));
  const targets = row.peers.flatMap((peer) => {
    if ("failed" in peer) return [`${peer.name} failed: ${peer.failed}`];
    for (const [name, limit] of Object.entries(peer.limits ?? {})) {
      const theirs = "figures" in peer ? peer.figures?.[name] : undefined;
      if (theirs !== undefined && Number(row.figures?.[name]) > limit * theirs)
        return [`needs ${name} within ${limit}× ${peer.name}`];
    }
    if (row.seconds <= (peer.enoughSeconds ?? 0)) return [];
    return "ratio" in peer && peer.ratio < (peer.target ?? 0) ? [`needs ${peer.target}× ${peer.name}`] : [];
  });
  return [...checks, ...targets];
}
