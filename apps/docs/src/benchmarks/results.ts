// What the page reads of the file that `npm run bench -- --json` writes. A figure that was not finite is null there.

export type Figures = Readonly<Record<string, number | string | null>>;

export interface Timing {
  readonly seconds: number;
  /** Of a peer, null also if it was not measured. */
  readonly error?: number | null;
  readonly figures?: Figures;
}

export interface TimedPeer extends Timing {
  readonly name: string;
  readonly version: string;
  /** Its time over ours. */
  readonly ratio: number;
}

export type Peer = TimedPeer | { readonly name: string; readonly missing?: string; readonly failed?: string };

export interface MeasuredRow extends Timing {
  readonly label: string;
  readonly peakBytes: number;
  readonly checks?: Readonly<Record<string, boolean>>;
  readonly peers: readonly Peer[];
}

export interface Benchmark {
  readonly name: string;
  readonly title: string;
  readonly skipped?: string;
  readonly rows: readonly (MeasuredRow | { readonly label: string; readonly failed: string })[];
}

export interface Report {
  readonly date: string;
  readonly machine: Readonly<Record<"cpu" | "cores" | "memoryGiB" | "system" | "node", string | number>>;
  readonly benchmarks: readonly Benchmark[];
}

export function timedPeers({ peers }: MeasuredRow): TimedPeer[] {
  return peers.filter((peer) => "seconds" in peer);
}

/** All that the table of measurements cannot show: what was skipped, what failed, and the peers' versions. */
export function notesOn({ skipped, rows }: Benchmark): string[] {
  const notes = rows.flatMap((row) => {
    if ("failed" in row) return [`${row.label} failed: ${row.failed}`];
    const missed = Object.entries(row.checks ?? {}).filter(([, holds]) => !holds);
    return [
      ...missed.map(([check]) => `${row.label} misses its check: ${check}`),
      ...row.peers.map((peer) =>
        "seconds" in peer
          ? `${peer.name}: ${peer.version}`
          : `${peer.name} gave no result: ${peer.missing ?? peer.failed}`,
      ),
    ];
  });
  return skipped ? [`Skipped: ${skipped}`] : [...new Set(notes)];
}
