import type { ProgressListener } from "@polyeig/core";
import { isInteractive } from "./output/terminal.js";

/** In milliseconds. Short work shows no stages. */
const DELAY = 500;
const INTERVAL = 100;

/**
 * Runs a computation with a progress line on a terminal, and wipes it afterwards. The cursor is never hidden and no
 * signal is caught, so Ctrl-C ends even a long kernel at once and leaves the terminal as it was.
 */
export function withProgress<T>(work: (onProgress: ProgressListener | undefined) => T): T {
  if (!isInteractive()) return work(undefined);
  const start = performance.now();
  let due = start + DELAY;
  let width = 0;
  const draw = (text: string, end: string): void => {
    const line = text.slice(0, (process.stderr.columns || 80) - 1);
    process.stderr.write(`\r${line.padEnd(width)}${end}`);
    width = line.length;
  };
  // No timer fires during a synchronous step, and the first one may be long.
  draw("working…", "");
  try {
    return work(({ stage, fraction }) => {
      const now = performance.now();
      if (now < due) return;
      due = now + INTERVAL;
      draw(`${stage}: ${Math.floor(100 * fraction)}% (${Math.round((now - start) / 1000)} s)`, "");
    });
  } finally {
    draw("", "\r");
  }
}
